package dev.sparkpricing.pipeline.report.sections;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.sparkpricing.api.outcome.Step;
import dev.sparkpricing.api.spec.PricingJobSpec;
import dev.sparkpricing.api.spec.Spelling;
import dev.sparkpricing.pipeline.report.page.Axis;
import dev.sparkpricing.pipeline.report.page.Card;
import dev.sparkpricing.pipeline.report.page.Chart;
import dev.sparkpricing.pipeline.report.page.Content;
import dev.sparkpricing.pipeline.report.page.DataTable;
import dev.sparkpricing.pipeline.report.page.Part;
import dev.sparkpricing.pipeline.report.page.Section;
import dev.sparkpricing.store.format.PublicSpec;
import dev.sparkpricing.store.result.Execution;
import dev.sparkpricing.store.result.InputFile;
import dev.sparkpricing.store.result.RunRecord;
import dev.sparkpricing.store.result.SplitReport;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What ran, on what, and for how long. */
public final class RunSection {
  private static final int MAX_INPUTS = 50;

  private RunSection() {}

  public static Section of(RunRecord run, PricingJobSpec spec) {
    Execution execution = run.execution();
    double seconds =
        Duration.between(
                    Instant.parse(execution.startedAt()), Instant.parse(execution.finishedAt()))
                .toMillis()
            / 1000.0;
    List<Card> cards = new ArrayList<>();
    cards.add(
        Card.half(
            "Time by step",
            Figures.number(seconds)
                + " seconds in all, after Spark had started. Profile and features run side by"
                + " side, as do judge and refit unless the data is large.",
            steps(execution.steps())));
    List<Execution.Executors> executors = requireNonNullElse(execution.executors(), List.of());
    if (!executors.isEmpty()) {
      cards.add(
          Card.half(
              "Executors over time",
              "The pods that did the work. They come when tasks wait, and leave when idle.",
              executors(executors, seconds)));
    }
    cards.add(
        Card.half(
            "Settings and versions",
            "With the defaults and the automatic choices filled in.",
            new Content.Facts(settings(run, spec))));
    cards.add(
        Card.full(
            "Inputs",
            "",
            DataTable.of(run.allInputs(), MAX_INPUTS)
                .text("File", InputFile::path)
                .text(
                    "Format",
                    file ->
                        Stream.of(
                                file.dialect().format(),
                                file.dialect().compression(),
                                file.dialect().encoding())
                            .filter(Objects::nonNull)
                            .collect(Collectors.joining(", ")))
                .text(
                    "ETag or version",
                    file ->
                        file.table() == null
                            ? requireNonNullElse(file.etag(), "")
                            : file.table().version())
                .number("Bytes", file -> Figures.count(file.size()))
                .number("Rows", file -> Figures.count(file.rows()))));
    cards.add(
        Card.full(
            "The spec",
            "As it ran, without anything that could be a secret.",
            new Content.Code(PublicSpec.of(spec).shown())));
    return new Section("run", "Run", "The run", List.of(Part.of(cards)));
  }

  private static Chart steps(Map<String, Double> seconds) {
    return new Chart.Bars(
        Axis.number("Seconds"),
        Stream.of(Step.values())
            .filter(step -> seconds.containsKey(step.label()))
            .map(
                step ->
                    new Chart.Bar(
                        Phrases.capital(step.label()),
                        requireNonNull(seconds.get(step.label())),
                        step.description(),
                        false))
            .toList());
  }

  private static Chart executors(List<Execution.Executors> changes, double seconds) {
    List<Chart.Point> points = new ArrayList<>(List.of(Chart.Point.of(0, 0)));
    changes.forEach(change -> points.add(Chart.Point.of(change.second(), change.count())));
    Execution.Executors last = changes.get(changes.size() - 1);
    points.add(Chart.Point.of(Math.max(seconds, last.second()), last.count()));
    return new Chart.Line(
        Axis.number("Seconds since the start"),
        Axis.of("Executors", Axis.Unit.COUNT),
        "",
        true,
        points);
  }

  private static Map<String, String> settings(RunRecord run, PricingJobSpec spec) {
    Map<String, String> facts = new LinkedHashMap<>();
    Execution execution = run.execution();
    facts.put("Started", execution.startedAt().replaceFirst("T(\\d\\d:\\d\\d).*", " $1 UTC"));
    facts.put("Price column", run.target());
    facts.put(
        "Model",
        Phrases.term(run.algorithm())
            + (run.search().blend() == null
                ? ""
                : ", effort " + Spelling.of(run.search().blend().effort())));
    facts.put(
        "Chosen by",
        "%s, over %d folds"
            .formatted(Spelling.of(run.search().metric()), spec.splitOrDefault().foldsOrDefault()));
    facts.put(
        "Test listings", split(run.split()) + ", seed " + spec.splitOrDefault().seedOrDefault());
    if (execution.executors() != null && execution.executors().isEmpty()) {
      facts.put("Executors", "none: it ran in one process");
    }
    facts.put(
        "Spark's work",
        Figures.count(execution.sparkJobs(), "job")
            + " in "
            + Figures.count(execution.sparkStages(), "stage"));
    facts.put("Versions", Phrases.settings(execution.versions()));
    return facts;
  }

  private static String split(SplitReport split) {
    return switch (split.by()) {
      case GROUP -> "whole groups by " + split.column();
      case TIME -> "those with %s from %s on".formatted(split.column(), split.testFrom());
      case COLUMN -> "as the column " + split.column() + " says";
      default -> "drawn at random";
    };
  }
}
