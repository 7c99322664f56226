package dev.sparkpricing.model.blend;

import dev.sparkpricing.model.features.AreaTrend;
import dev.sparkpricing.model.features.Encoder;
import dev.sparkpricing.model.features.Encoding;
import dev.sparkpricing.model.features.InteractionTerm;
import dev.sparkpricing.model.features.LinearTerm;
import dev.sparkpricing.model.features.Monotone;
import dev.sparkpricing.model.features.SpatialEncoding;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The layout of an encoder's feature vector: which features are plain, linear terms, residuals or
 * offsets.
 *
 * @param terms the linear terms, the interactions, and the areas' trends
 * @param residuals the neighbours' residuals
 * @param offsets what is added to the log price as it is
 * @param plain what trees see when they work alone
 * @param rich what trees see beside a line: also the interactions, and the terms that sum up text
 *     and lists
 * @param owners for each feature, the user's column; the two coordinates count as one
 * @param monotone the columns that may move the price in one way only
 */
public record FeatureLayout(
    int[] terms,
    int[] residuals,
    int[] offsets,
    int[] plain,
    int[] rich,
    List<String> owners,
    Map<String, Monotone> monotone) {
  public static FeatureLayout of(Encoder encoder) {
    List<String> columns = new ArrayList<>();
    IntStream.Builder residuals = IntStream.builder();
    Map<String, String> joined = new HashMap<>();
    for (Encoding encoding : encoder.encodings()) {
      if (encoding instanceof SpatialEncoding) {
        SpatialEncoding.RESIDUALS.forEach(feature -> residuals.add(columns.size() + feature));
        encoding
            .reads()
            .forEach(column -> joined.put(column, String.join(" and ", encoding.reads())));
      }
      columns.addAll(Collections.nCopies(encoding.width(), encoding.column()));
    }
    int[] plain =
        encoder.featuresOf(
            writer -> !(writer instanceof LinearTerm || writer instanceof InteractionTerm));
    int[] rich =
        encoder.featuresOf(writer -> !(writer instanceof LinearTerm term) || term.summarises());
    return new FeatureLayout(
        encoder.featuresOf(
            writer ->
                writer instanceof LinearTerm
                    || writer instanceof InteractionTerm
                    || writer instanceof AreaTrend),
        residuals.build().toArray(),
        encoder.featuresOf(Encoding::addsToPrice),
        plain.length > 0 ? plain : rich,
        rich,
        columns.stream().map(column -> joined.getOrDefault(column, column)).toList(),
        encoder.monotone());
  }

  /** The sum of a row's offsets. */
  public double offset(double[] row) {
    return Arrays.stream(pick(row, offsets)).sum();
  }

  /** For features that trees see: 1 or -1 if the price may only rise or fall with it, else 0. */
  public int[] directions(int[] features) {
    return Arrays.stream(features)
        .mapToObj(owners::get)
        .mapToInt(column -> monotone.containsKey(column) ? monotone.get(column).sign() : 0)
        .toArray();
  }

  /** Those of the features that no monotone column goes into. */
  public int[] unconstrained(int[] features) {
    return Arrays.stream(features)
        .filter(feature -> !monotone.containsKey(owners.get(feature)))
        .toArray();
  }

  static double[] pick(double[] row, int[] features) {
    double[] picked = new double[features.length];
    for (int i = 0; i < features.length; i++) {
      picked[i] = row[features[i]];
    }
    return picked;
  }
}
