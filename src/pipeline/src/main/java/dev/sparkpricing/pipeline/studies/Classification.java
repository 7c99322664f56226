package dev.sparkpricing.pipeline.studies;

import dev.sparkpricing.api.spec.Study;
import dev.sparkpricing.model.cells.ColumnType;
import dev.sparkpricing.model.features.Encoder;
import dev.sparkpricing.model.features.Scaler;
import dev.sparkpricing.model.metrics.ClassReport;
import dev.sparkpricing.pipeline.features.Examples;
import dev.sparkpricing.pipeline.listings.ListingColumn;
import dev.sparkpricing.pipeline.listings.Listings;
import dev.sparkpricing.pipeline.mllib.Estimators;
import dev.sparkpricing.pipeline.mllib.TrainingTable;
import dev.sparkpricing.pipeline.stages.ListingEncoder;
import dev.sparkpricing.pipeline.stages.StoredStage;
import dev.sparkpricing.store.result.ClassifierReport;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.apache.spark.ml.Estimator;
import org.apache.spark.ml.Model;
import org.apache.spark.ml.PipelineModel;
import org.apache.spark.ml.Transformer;
import org.apache.spark.ml.feature.IndexToString;

/** A classifier, trained on the training rows and judged on the test rows. */
final class Classification implements Analysis {
  private static final int MAX_CLASSES = 50;

  private final StudyColumns columns;
  private final Listings listings;
  private final Study.Classifier spec;
  private final ListingColumn target;

  Classification(StudyColumns columns, String target, Study.Classifier spec) {
    this.columns = columns;
    this.listings = columns.listings();
    this.spec = spec;
    this.target =
        columns.other(
            target, ".target", ColumnType.CATEGORY, ColumnType.BOOLEAN, ColumnType.NUMBER);
  }

  @Override
  public StudyRows.Needs needs() {
    return new StudyRows.Needs(columns.features(), List.of(target));
  }

  @Override
  public Finding run(StudyRows rows, List<String> notes) {
    Map<String, Long> trainingCounts = new TreeMap<>();
    List<String> labels = countClasses(rows, trainingCounts, notes);
    List<String> classes = labels.subList(0, trainingCounts.size());
    Map<String, Double> weights = weights(trainingCounts);
    Encoder encoder = columns.encoder(rows.training(columns.features()), notes);
    try (Examples examples = rows.examples(encoder, target, labels)) {
      Scaler scaler =
          TrainingTable.scaler(
              Examples.features(examples.onDriver(fold -> fold != Listings.TEST)),
              encoder.width(),
              spec.scalingOrDefault());
      double[] weightOfClass =
          classes.stream().mapToDouble(label -> weights.getOrDefault(label, 1.0)).toArray();
      Estimator<?> estimator = Classifiers.estimator(spec, listings.seed(), columns.field());
      Classifiers.checkInput(
          estimator,
          examples.onDriver(fold -> fold != Listings.TEST).stream()
              .map(example -> scaler.apply(example.features())),
          encoder.names());
      Model<?> model =
          Estimators.fit(
              estimator,
              table(examples, false, scaler, example -> weightOfClass[(int) example.extras()[0]]));
      ClassReport scores = judge(model, table(examples, true, scaler, example -> 1), labels);
      String majority =
          Collections.max(trainingCounts.entrySet(), Map.Entry.comparingByValue()).getKey();
      ClassifierReport report =
          new ClassifierReport(
              spec.algorithm(),
              target.name(),
              trainingCounts.values().stream().mapToLong(Long::longValue).sum(),
              scores.classes().stream().mapToLong(ClassReport.ClassScores::support).sum(),
              weights,
              majority,
              scores.shareOf(majority),
              scores,
              Classifiers.importances(model, encoder.names()),
              Classifiers.coefficients(model, encoder.names(), classes),
              Classifiers.tree(model, encoder.names(), classes, scaler));
      Transformer[] stages = {
        new ListingEncoder(listings.catalog().lineageOf(encoder.columns()), encoder, scaler),
        model,
        named(classes)
      };
      return new Finding(
          new PipelineModel("classifier", stages),
          String.format(
              Locale.ROOT,
              "Accuracy %.3f, against %.3f for the commonest class; macro F1 %.3f",
              scores.accuracy(),
              report.majorityAccuracy(),
              scores.macroF1()),
          report,
          null,
          null);
    }
  }

  /** The stage that turns a model's output, an index, into its name. */
  static IndexToString named(List<String> names) {
    return new IndexToString()
        .setInputCol(StoredStage.OUTPUT)
        .setOutputCol(StoredStage.PREDICTED)
        .setLabels(names.toArray(String[]::new));
  }

  private static ClassReport judge(Model<?> model, TrainingTable test, List<String> labels) {
    return ClassReport.of(
        test.confusion(Classifiers.prediction(model)).entrySet().stream()
            .map(
                cell ->
                    new ClassReport.Count(
                        labels.get(cell.getKey().get(0)),
                        labels.get(cell.getKey().get(1)),
                        cell.getValue()))
            .toList());
  }

  private static TrainingTable table(
      Examples examples, boolean test, Scaler scaler, TrainingTable.Measure weight) {
    return new TrainingTable(
        examples,
        example -> (example.fold() == Listings.TEST) == test && example.extras()[0] >= 0,
        scaler,
        example -> example.extras()[0],
        weight);
  }

  /**
   * Fills in the training counts, and returns their classes followed by any that only test rows
   * have.
   */
  private List<String> countClasses(
      StudyRows rows, Map<String, Long> training, List<String> notes) {
    int enough = 2 * MAX_CLASSES + 3;
    Map<StudyRows.Side, Long> counts = rows.count(target, enough);
    Set<String> tested = new TreeSet<>();
    long blank = 0;
    for (Map.Entry<StudyRows.Side, Long> count : counts.entrySet()) {
      String label = count.getKey().label();
      if (label == null) {
        blank += count.getValue();
      } else if (count.getKey().test()) {
        tested.add(label);
      } else {
        training.put(label, count.getValue());
      }
    }
    if (counts.size() >= enough || training.size() > MAX_CLASSES) {
      throw new IllegalStateException(
          "\"%s\" has more than %d classes; derive bands of it"
              .formatted(target.name(), MAX_CLASSES));
    }
    if (training.size() < 2 || tested.isEmpty()) {
      throw new IllegalStateException(
          "\"%s\" needs two classes among the training rows, and a value in some test rows"
              .formatted(target.name()));
    }
    if (blank > 0) {
      notes.add(
          String.format(
              Locale.ROOT,
              "%,d rows were left out, because \"%s\" is blank in them.",
              blank,
              target.name()));
    }
    return Stream.concat(training.keySet().stream(), tested.stream()).distinct().toList();
  }

  private Map<String, Double> weights(Map<String, Long> counts) {
    for (String label : spec.classWeightsOrDefault().keySet()) {
      if (!counts.containsKey(label)) {
        throw new IllegalStateException(
            "classWeights names \"%s\", which is not one of the classes %s"
                .formatted(label, counts.keySet()));
      }
    }
    double even = counts.values().stream().mapToLong(Long::longValue).average().orElseThrow();
    Map<String, Double> weights = new TreeMap<>();
    counts.forEach(
        (label, rows) ->
            weights.put(
                label,
                (spec.balanceClassesOrDefault() ? even / rows : 1)
                    * spec.classWeightsOrDefault().getOrDefault(label, 1.0)));
    return weights;
  }
}
