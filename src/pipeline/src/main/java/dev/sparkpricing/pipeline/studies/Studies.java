package dev.sparkpricing.pipeline.studies;

import static java.util.Objects.requireNonNull;

import dev.sparkpricing.api.spec.Study;
import dev.sparkpricing.pipeline.listings.Listings;
import dev.sparkpricing.pipeline.session.ConcurrentTasks;
import dev.sparkpricing.pipeline.session.FitFailures;
import dev.sparkpricing.pipeline.session.Seconds;
import dev.sparkpricing.pipeline.stages.ModelFiles;
import dev.sparkpricing.store.format.RunFolder;
import dev.sparkpricing.store.result.StudyReport;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.ml.PipelineModel;
import org.jspecify.annotations.Nullable;

/** The studies of a spec. Making this checks their parameters, which needs no data. */
public final class Studies {
  private final List<Study> studies;

  public Studies(List<Study> studies) {
    this.studies = studies;
    for (int i = 0; i < studies.size(); i++) {
      Study.Classifier classifier = studies.get(i).classifier();
      if (classifier != null) {
        Classifiers.estimator(classifier, 0, field(i));
        if (classifier.classWeightsOrDefault().values().stream().anyMatch(weight -> weight <= 0)) {
          throw StudyColumns.invalid(
              field(i)
                  + ".classifier.classWeights: a weight must be above 0. To leave a class out, use"
                  + " a filter.");
        }
      }
    }
  }

  /** Finds every study's columns, so that a mistake shows before anything is trained. */
  public void checkColumns(Listings listings) {
    analyses(listings);
  }

  /** Studies that have run, and whose models are still to be stored. */
  public static final class Done {
    private final List<Outcome> outcomes;

    private Done(List<Outcome> outcomes) {
      this.outcomes = outcomes;
    }

    public List<StudyReport> store(RunFolder folder) {
      for (Outcome outcome : outcomes) {
        if (outcome.model() != null) {
          ModelFiles.write(outcome.model(), folder.studyModel(outcome.report().name()));
        }
      }
      return outcomes.stream().map(Outcome::report).toList();
    }
  }

  private record Outcome(StudyReport report, @Nullable PipelineModel model) {}

  /** Runs the studies side by side. One that fails is reported, and ends nothing. */
  public Done run(Listings listings) {
    List<Analysis> analyses = analyses(listings);
    StudyRows rows =
        FetchedRows.of(listings, analyses.stream().map(Analysis::needs).toList())
            .orElse(new QueriedRows(listings));
    try (ConcurrentTasks threads = new ConcurrentTasks(listings.rows().sparkSession())) {
      return new Done(
          IntStream.range(0, studies.size())
              .mapToObj(i -> threads.start(() -> run(studies.get(i).name(), analyses.get(i), rows)))
              .toList()
              .stream()
              .map(ConcurrentTasks::await)
              .toList());
    }
  }

  private static Outcome run(String name, Analysis analysis, StudyRows rows) {
    long started = System.nanoTime();
    List<String> notes = new ArrayList<>();
    try {
      Analysis.Finding finding = analysis.run(rows, notes);
      return new Outcome(
          new StudyReport(
              name,
              finding.summary(),
              Seconds.since(started),
              notes,
              finding.classifier(),
              finding.segments(),
              finding.inference(),
              null),
          finding.model());
    } catch (Exception e) {
      String error = FitFailures.describe(e);
      return new Outcome(
          new StudyReport(
              name, "Failed: " + error, Seconds.since(started), notes, null, null, null, error),
          null);
    }
  }

  private List<Analysis> analyses(Listings listings) {
    return IntStream.range(0, studies.size())
        .mapToObj(
            i -> analysis(studies.get(i), StudyColumns.of(listings, studies.get(i), field(i))))
        .toList();
  }

  private static Analysis analysis(Study study, StudyColumns columns) {
    if (study.classifier() != null) {
      return new Classification(columns, requireNonNull(study.target()), study.classifier());
    }
    return study.segments() != null
        ? new Segmentation(columns, study.segments())
        : new Regression(columns, study.target(), requireNonNull(study.inference()));
  }

  private static String field(int index) {
    return "spec.studies[" + index + "]";
  }
}
