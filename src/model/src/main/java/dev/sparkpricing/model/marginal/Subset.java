package dev.sparkpricing.model.marginal;

import dev.sparkpricing.model.cache.Lazy;
import dev.sparkpricing.model.cells.ColumnType;
import dev.sparkpricing.model.cells.Role;
import dev.sparkpricing.model.reference.Field;
import dev.sparkpricing.model.reference.ReferenceSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** One choice of known fields, and what the reference rows can say from them. Thread-safe. */
public final class Subset {
  private static final int MAX_REGRESSORS = 16;
  private static final int MAX_MATCHED_ON = 8;
  private static final int MAX_CANDIDATES = 24;

  /** From this association on, a known variable is credited with an unknown one's part. */
  private static final double STANDS_IN = 0.5;

  private final ReferenceSet reference;
  private final List<Variable> variables;
  private final double[][] associations;
  private final double level;
  private final int[] known;
  private final int[] unknown;
  private final double unknownShare;
  private final double unexplainedVariance;
  private final Supplier<SubsetRegression> regression = new Lazy<>(this::regress);
  private final Supplier<NearestRows> donors = new Lazy<>(this::indexDonors);
  private final Supplier<List<Gain>> errorGains = new Lazy<>(this::tryUnknown);

  Subset(
      ReferenceSet reference,
      List<Variable> variables,
      double[][] associations,
      BitSet unknownFields,
      double level) {
    this.reference = reference;
    this.variables = variables;
    this.associations = associations;
    this.level = level;
    known =
        IntStream.range(0, variables.size())
            .filter(i -> !variables.get(i).isIn(unknownFields))
            .toArray();
    unknown =
        IntStream.range(0, variables.size())
            .filter(i -> variables.get(i).isIn(unknownFields))
            .toArray();
    double total = Arrays.stream(reference.importances()).sum();
    unknownShare =
        total > 0
            ? Arrays.stream(unknown).mapToDouble(i -> variables.get(i).importance()).sum() / total
            : 0;
    unexplainedVariance = Arrays.stream(unknown).mapToDouble(this::unexplained).sum();
  }

  /** The share of the model's importance that lies in the unknown fields. */
  public double unknownShare() {
    return known.length == 0 ? 1 : unknownShare;
  }

  /** The importance of the unknown fields, as far as no known one stands in for them. */
  public double unexplainedVariance() {
    return unexplainedVariance;
  }

  public SubsetRegression regression() {
    return regression.get();
  }

  /**
   * For hot-deck imputation: the donors most like a listing in what tells of its unknown fields.
   */
  public int[] donors(float[] listing, int count) {
    return donors.get().nearest(listing, count).rows();
  }

  /** The known field that stands in for an unknown one, or -1. */
  public int standIn(int field) {
    for (int missing : unknown) {
      if (Arrays.stream(variables.get(missing).fields()).anyMatch(own -> own == field)) {
        return best(known, 1, other -> associations[missing][other])
            .filter(other -> associations[missing][other] >= STANDS_IN)
            .map(other -> variables.get(other).fields()[0])
            .findFirst()
            .orElse(-1);
      }
    }
    return -1;
  }

  /** How much each of the most useful unknown fields would take off the regression's error. */
  public List<Gain> errorGains() {
    return errorGains.get();
  }

  /** Each unknown field's share of the importance that no known one stands in for. */
  public List<Gain> varianceGains() {
    return best(askable(), unknown.length, this::unexplained)
        .mapToObj(
            i ->
                new Gain(
                    variables.get(i).fields()[0],
                    unexplainedVariance > 0 ? unexplained(i) / unexplainedVariance : 0))
        .toList();
  }

  /** About how many numbers it holds once it has been used. */
  long cost() {
    return (long) reference.size() * (2L * Math.min(MAX_REGRESSORS, known.length) + 8);
  }

  private double unexplained(int missing) {
    return variables.get(missing).importance()
        * (1
            - Arrays.stream(known)
                .mapToDouble(other -> associations[missing][other])
                .max()
                .orElse(0));
  }

  /** How much of the unknown variables' importance another one tells of. */
  private double relevance(int given) {
    return Arrays.stream(unknown)
        .mapToDouble(missing -> variables.get(missing).importance() * associations[missing][given])
        .sum();
  }

  /** A variable's own importance, and that of the unknown ones for which it could stand in. */
  private double promise(int variable) {
    return variables.get(variable).importance() + relevance(variable);
  }

  private List<Variable> regressors() {
    return best(known, MAX_REGRESSORS, this::promise).mapToObj(variables::get).toList();
  }

  private SubsetRegression regress() {
    return new SubsetRegression(reference, regressors(), level);
  }

  private NearestRows indexDonors() {
    List<Term> terms = new ArrayList<>();
    DoubleStream.Builder scales = DoubleStream.builder();
    best(known, MAX_MATCHED_ON, this::relevance)
        .forEach(
            given -> {
              List<Term> own = variables.get(given).marginals();
              double variance = Floats.variance(own.get(0).values());
              terms.addAll(own);
              own.forEach(term -> scales.add(variance > 1e-12 ? relevance(given) / variance : 0));
            });
    // A home with the very same floor area or year is often in the same building, and shares the
    // rest.
    return new NearestRows(terms, scales.build().toArray(), reference.features().length, true);
  }

  private List<Gain> tryUnknown() {
    return new ForwardSelection(reference)
        .gains(
            regressors(),
            best(askable(), MAX_CANDIDATES, this::promise).mapToObj(variables::get).toList());
  }

  /** Free text and the name of a file are no facts that someone could be asked for. */
  private int[] askable() {
    return Arrays.stream(unknown)
        .filter(
            i -> {
              Field field = reference.fields().get(variables.get(i).fields()[0]);
              return field.type() != ColumnType.TEXT && field.role() != Role.SOURCE;
            })
        .toArray();
  }

  private static IntStream best(int[] among, int most, IntToDoubleFunction score) {
    double[] scores = Arrays.stream(among).mapToDouble(score).toArray();
    return IntStream.range(0, among.length)
        .boxed()
        .sorted(Comparator.comparingDouble(i -> -scores[i]))
        .limit(most)
        .mapToInt(i -> among[i]);
  }
}
