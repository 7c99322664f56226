package dev.sparkpricing.model.marginal;

import dev.sparkpricing.model.cache.Lazy;
import dev.sparkpricing.model.reference.ReferenceSet;
import java.util.BitSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** A cache of the subsets of fields that were asked about last. Thread-safe. */
public final class Subsets {
  /** About 64 MB of floats. */
  private static final long MAX_COST = 16_000_000;

  private static final int MAX_SUBSETS = 1000;

  private final ReferenceSet reference;
  private final double level;
  private final Supplier<List<Variable>> variables;
  private final Supplier<double[][]> associations;
  private final Map<BitSet, Subset> recent = new LinkedHashMap<>(16, 0.75f, true);
  private long cost;

  /** For ranges that hold that share of prices. Nothing is computed until it is needed. */
  public Subsets(ReferenceSet reference, double level) {
    this.reference = reference;
    this.level = level;
    Supplier<List<Variable>> all = new Lazy<>(() -> Variable.allOf(reference));
    variables = all;
    associations = new Lazy<>(() -> Associations.of(all.get()));
  }

  /** The subset of all the fields but these. */
  public synchronized Subset without(BitSet unknownFields) {
    Subset subset = recent.get(unknownFields);
    if (subset == null) {
      subset = new Subset(reference, variables.get(), associations.get(), unknownFields, level);
      cost += subset.cost();
      Iterator<Subset> oldest = recent.values().iterator();
      while (oldest.hasNext() && (cost > MAX_COST || recent.size() >= MAX_SUBSETS)) {
        cost -= oldest.next().cost();
        oldest.remove();
      }
      recent.put((BitSet) unknownFields.clone(), subset);
    }
    return subset;
  }
}
