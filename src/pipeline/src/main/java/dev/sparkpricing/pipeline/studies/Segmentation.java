package dev.sparkpricing.pipeline.studies;

import dev.sparkpricing.api.spec.Study;
import dev.sparkpricing.model.features.Encoder;
import dev.sparkpricing.model.features.Scaler;
import dev.sparkpricing.pipeline.features.Examples;
import dev.sparkpricing.pipeline.listings.Listings;
import dev.sparkpricing.pipeline.mllib.Parameters;
import dev.sparkpricing.pipeline.mllib.Segments;
import dev.sparkpricing.pipeline.mllib.TrainingTable;
import dev.sparkpricing.pipeline.stages.ListingEncoder;
import dev.sparkpricing.store.result.SegmentsReport;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.spark.ml.PipelineModel;
import org.apache.spark.ml.Transformer;
import org.apache.spark.ml.clustering.KMeans;
import org.apache.spark.ml.clustering.KMeansModel;
import org.apache.spark.ml.linalg.Vector;

/** K-means over all the rows. */
record Segmentation(StudyColumns columns, Study.Segments spec) implements Analysis {
  /** MLlib's 20 can stop short of where the centres settle. */
  private static final int MAX_ITERATIONS = 100;

  @Override
  public StudyRows.Needs needs() {
    return new StudyRows.Needs(columns.features(), List.of());
  }

  @Override
  public Finding run(StudyRows rows, List<String> notes) {
    Listings listings = columns.listings();
    Encoder encoder = columns.encoder(rows.all(columns.features()), notes);
    try (Examples examples = rows.examples(encoder)) {
      Scaler scaler =
          TrainingTable.scaler(
              Examples.features(examples.onDriver(fold -> true)),
              encoder.width(),
              spec.scalingOrDefault());
      Segments fitted =
          Segments.fit(
              Parameters.wire(
                  new KMeans().setK(spec.k()).setMaxIter(MAX_ITERATIONS), listings.seed()),
              new TrainingTable(examples, example -> true, scaler, example -> 0, example -> 1));
      KMeansModel model = fitted.model();
      Vector[] centres = model.clusterCenters();
      if (centres.length < spec.k()) {
        throw new IllegalStateException(
            "the rows form only %d different points, fewer than k; lower k or add features"
                .formatted(centres.length));
      }
      List<Integer> inOrder =
          IntStream.range(0, centres.length)
              .boxed()
              .sorted(Comparator.comparing(index -> centres[index].toArray(), Arrays::compare))
              .toList();
      List<String> labels =
          IntStream.range(0, centres.length)
              .mapToObj(index -> spec.labelsOrDefault().get(inOrder.indexOf(index)))
              .toList();
      long[] sizes = fitted.sizes();
      List<SegmentsReport.Segment> segments =
          inOrder.stream()
              .map(
                  index ->
                      new SegmentsReport.Segment(
                          labels.get(index),
                          sizes[index],
                          restore(centres[index], encoder.names(), scaler)))
              .toList();
      double silhouette = fitted.silhouette().getAsDouble();
      Transformer[] stages = {
        new ListingEncoder(listings.catalog().lineageOf(encoder.columns()), encoder, scaler),
        model,
        Classification.named(labels)
      };
      return new Finding(
          new PipelineModel("segments", stages),
          String.format(
              Locale.ROOT,
              "Silhouette %.3f with %d segments: %s",
              silhouette,
              segments.size(),
              shares(segments, listings.count())),
          null,
          new SegmentsReport(silhouette, segments),
          null);
    }
  }

  private static String shares(List<SegmentsReport.Segment> segments, long rows) {
    return segments.stream()
        .map(
            segment ->
                String.format(
                    Locale.ROOT, "%s %.0f%%", segment.label(), 100.0 * segment.rows() / rows))
        .collect(Collectors.joining(", "));
  }

  private static Map<String, Double> restore(Vector centre, List<String> features, Scaler scaler) {
    Map<String, Double> values = new LinkedHashMap<>();
    for (int i = 0; i < features.size(); i++) {
      values.put(features.get(i), scaler.restore(i, centre.apply(i)));
    }
    return values;
  }
}
