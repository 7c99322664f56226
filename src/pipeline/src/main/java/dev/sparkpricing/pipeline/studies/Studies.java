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

  /**
   * Runs the studies side by side and stores their models. One that fails is reported, and ends
   * nothing.
   */
  public List<StudyReport> run(Listings listings, RunFolder folder) {
    List<Analysis> analyses = analyses(listings);
    StudyRows rows =
        FetchedRows.of(listings, analyses.stream().map(Analysis::needs).toList())
            .orElse(new QueriedRows(listings));
    try (ConcurrentTasks threads = new ConcurrentTasks(listings.rows().sparkSession())) {
      return IntStream.range(0, studies.size())
          .mapToObj(
              i -> threads.start(() -> run(studies.get(i).name(), analyses.get(i), rows, folder)))
          .toList()
          .stream()
          .map(ConcurrentTasks::await)
          .toList();
    }
  }

  private static StudyReport run(String name, Analysis analysis, StudyRows rows, RunFolder folder) {
    long started = System.nanoTime();
    List<String> notes = new ArrayList<>();
    Analysis.Finding finding;
    try {
      finding = analysis.run(rows, notes);
    } catch (Exception e) {
      String error = FitFailures.describe(e);
      return new StudyReport(
          name, "Failed: " + error, Seconds.since(started), notes, null, null, null, error);
    }
    double seconds = Seconds.since(started);
    ModelFiles.write(finding.model(), folder.studyModel(name));
    return new StudyReport(
        name,
        finding.summary(),
        seconds,
        notes,
        finding.classifier(),
        finding.segments(),
        finding.inference(),
        null);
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
