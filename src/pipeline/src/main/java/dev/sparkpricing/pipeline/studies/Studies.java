package dev.sparkpricing.pipeline.studies;

import static java.util.Objects.requireNonNull;

import dev.sparkpricing.api.spec.Study;
import dev.sparkpricing.pipeline.listings.Listings;
import dev.sparkpricing.pipeline.session.ConcurrentTasks;
import dev.sparkpricing.pipeline.session.FitFailures;
import dev.sparkpricing.pipeline.session.Seconds;
import dev.sparkpricing.store.format.RunFolder;
import dev.sparkpricing.store.result.StudyReport;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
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

  /**
   * Runs the studies side by side and stores their models. One that fails is reported, and ends
   * nothing.
   */
  public List<StudyReport> run(Listings listings, RunFolder folder) {
    List<Analysis> analyses = analyses(listings);
    try (ConcurrentTasks threads = new ConcurrentTasks(listings.rows().sparkSession())) {
      Map<Integer, Future<StudyReport>> running = new TreeMap<>();
      for (int i : startingOrder()) {
        running.put(i, threads.start(() -> run(studies.get(i).name(), analyses.get(i), folder)));
      }
      return running.values().stream().map(ConcurrentTasks::await).toList();
    }
  }

  /**
   * An SVM mostly waits between its hundreds of jobs, so it starts first and the others fill in.
   */
  private List<Integer> startingOrder() {
    return IntStream.range(0, studies.size())
        .boxed()
        .sorted(Comparator.comparing(i -> !isSvm(studies.get(i).classifier())))
        .toList();
  }

  private static boolean isSvm(Study.@Nullable Classifier classifier) {
    return classifier != null && classifier.algorithm() == Study.Algorithm.LINEAR_SVM;
  }

  private static StudyReport run(String name, Analysis analysis, RunFolder folder)
      throws IOException {
    long started = System.nanoTime();
    List<String> notes = new ArrayList<>();
    Analysis.Finding finding;
    try {
      finding = analysis.run(notes);
    } catch (Exception e) {
      String error = FitFailures.describe(e);
      return new StudyReport(
          name, "Failed: " + error, Seconds.since(started), notes, null, null, null, error);
    }
    double seconds = Seconds.since(started);
    finding.model().save(folder.studyModel(name).toString());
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
