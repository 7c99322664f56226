package dev.sparkpricing.model.price;

import dev.sparkpricing.model.features.Encoder;
import dev.sparkpricing.model.features.Encoding;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Which of a model's fields each feature is made from, through any derive and fill steps. */
final class FeatureSources {
  private final List<BitSet> byFeature = new ArrayList<>();
  private final Map<String, BitSet> byColumn = new HashMap<>();

  FeatureSources(Lineage lineage, Encoder encoder) {
    for (int field = 0; field < lineage.readers().size(); field++) {
      BitSet own = new BitSet();
      own.set(field);
      byColumn.put(lineage.readers().get(field).name(), own);
    }
    lineage.derivations().forEach(step -> byColumn.put(step.column(), fieldsOf(step.reads())));
    for (Encoding encoding : encoder.encodings()) {
      byFeature.addAll(Collections.nCopies(encoding.width(), fieldsOf(encoding.reads())));
    }
  }

  /** The features that need any of these fields. */
  int[] featuresOf(BitSet fields) {
    return IntStream.range(0, byFeature.size())
        .filter(feature -> byFeature.get(feature).intersects(fields))
        .toArray();
  }

  IntStream fieldsOf(int feature) {
    return byFeature.get(feature).stream();
  }

  private BitSet fieldsOf(List<String> columns) {
    BitSet fields = new BitSet();
    columns.forEach(column -> fields.or(byColumn.getOrDefault(column, new BitSet())));
    return fields;
  }
}
