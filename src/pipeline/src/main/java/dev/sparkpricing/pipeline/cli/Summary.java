package dev.sparkpricing.pipeline.cli;

import static java.util.Objects.requireNonNull;

import dev.sparkpricing.api.outcome.Success;
import dev.sparkpricing.api.outcome.SuccessWords;
import dev.sparkpricing.api.status.MlflowRun;
import dev.sparkpricing.api.status.Reason;
import dev.sparkpricing.api.status.Rows;
import dev.sparkpricing.api.status.Scored;
import dev.sparkpricing.api.text.Texts;
import dev.sparkpricing.pipeline.report.aggregates.Importance;
import dev.sparkpricing.pipeline.report.sections.Aim;
import dev.sparkpricing.pipeline.run.FinishedRun;
import dev.sparkpricing.pipeline.run.RunOutcome;
import dev.sparkpricing.serving.cli.Terminal;
import dev.sparkpricing.store.drift.DriftWords;
import dev.sparkpricing.store.io.Location;
import dev.sparkpricing.store.result.Assessment;
import dev.sparkpricing.store.result.CandidateReport;
import dev.sparkpricing.store.result.Explanation;
import dev.sparkpricing.store.result.InputFile;
import dev.sparkpricing.store.result.RunRecord;
import dev.sparkpricing.store.result.SearchReport;
import dev.sparkpricing.store.result.Weight;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A finished run in plain words. */
final class Summary {
  private static final int FEATURES_SHOWN = 5;

  private Summary() {}

  static String of(RunOutcome outcome, String output) {
    Success success = outcome.success();
    List<String> lines = new ArrayList<>();
    Scored scored = outcome.scored();
    if (success.trained()) {
      FinishedRun run = requireNonNull(outcome.latest());
      lines.addAll(training(run));
      lines.addAll(decision(run.record(), success));
      lines.add("");
      lines.addAll(
          files(
              run,
              outcome.reason() == Reason.HELD_BACK ? run.folder().path() : Location.of(output)));
      lines.addAll(mlflow(outcome.mlflow()));
      if (scored != null) {
        lines.add(
            line(
                "Scores",
                format("%,d rows in %s", scored.rows(), Location.of(scored.path()).near())));
      }
    } else {
      lines.add(SuccessWords.of(success));
    }
    lines.addAll(
        section(
            "Warnings from scoring", Stream.ofNullable(scored == null ? null : scored.message())));
    lines.addAll(section("Removed by spec.retention", outcome.removed().stream()));
    return Terminal.plain(String.join("\n", lines));
  }

  private static List<String> decision(RunRecord record, Success success) {
    List<String> lines = new ArrayList<>();
    if (record.drift() != null) {
      lines.addAll(
          section(
              "Drift since run " + record.drift().against(),
              DriftWords.sentences(record.drift()).stream()));
    }
    lines.add("");
    lines.add(
        success.reasonOrDefault().equals(Reason.HELD_BACK.code())
            ? "Held back. " + SuccessWords.heldBack(success, record.run())
            : "Promoted. " + requireNonNull(record.promotion()).reason());
    return lines;
  }

  private static List<String> learnedFrom(RunRecord record) {
    List<String> lines = new ArrayList<>();
    lines.add(
        format(
            "Trained %s on %,d listings, and tested it on %,d others.",
            record.search().blend() == null ? record.search().winner() : "a blend of models",
            record.test().trainingRows(),
            record.test().testRows()));
    if (record.refit() != null) {
      lines.add(
          format("The stored model then learned from both: %,d listings.", record.refit().rows()));
    }
    if (record.market() != null) {
      lines.add(
          format(
              "It knows the market from %s to %s.",
              record.market().earliest(), record.market().latest()));
    }
    return lines;
  }

  private static List<String> training(FinishedRun run) {
    RunRecord record = run.record();
    Rows rows = record.rows();
    List<String> lines = learnedFrom(record);
    lines.add("");
    lines.addAll(errors(record));
    Optional.ofNullable(record.predicts())
        .ifPresent(aim -> lines.add(line("Predicts", Aim.inWords(aim))));

    lines.add(
        line(
            "Price range",
            format(
                "holds %.0f%% of the test prices, aiming at %.0f%%",
                100 * record.test().coverage(), 100 * record.test().range().level())));
    lines.add(
        line(
            "Rows",
            format("%,d read, %,d used", rows.read(), rows.used())
                + (rows.dropped() == 0
                    ? ""
                    : format(", %,d dropped (%s)", rows.dropped(), rows.reasons()))));
    lines.addAll(sources(record));
    mainFeatures(record.search()).ifPresent(names -> lines.add(line("Main features", names)));
    if (!record.features().leaks().isEmpty()) {
      lines.add(
          line(
              "Left out",
              String.join(", ", record.features().leaks()) + ", which would give the price away"));
    }
    record.markets().map(MarketLines::of).ifPresent(lines::addAll);
    lines.addAll(
        section(
            "Studies",
            record.studies().stream().map(study -> study.name() + ": " + study.summary())));
    lines.addAll(section("Warnings", record.warnings().stream()));
    return lines;
  }

  private static List<String> sources(RunRecord record) {
    Stream<String> tables =
        record.allInputs().stream()
            .map(InputFile::table)
            .filter(Objects::nonNull)
            .distinct()
            .map(
                table ->
                    line(
                        "Table",
                        Location.of(table.path()).near() + ", version " + table.version()));
    Stream<String> joins =
        record.joinsOrNone().stream()
            .map(
                join ->
                    line(
                        "Joined",
                        format(
                            "%s matched %,d of %,d rows, by %s",
                            Location.of(join.path()).near(),
                            join.matched(),
                            join.rows(),
                            String.join("; ", join.keys()))));
    return Stream.concat(tables, joins).toList();
  }

  private static List<String> mlflow(@Nullable MlflowRun run) {
    return run == null
        ? List.of()
        : Stream.of(run.url(), run.message())
            .filter(Objects::nonNull)
            .map(text -> line("MLflow", text))
            .toList();
  }

  private static List<String> files(FinishedRun run, Location model) {
    return List.of(
        line(
            "Report",
            run.record().lists(run.folder().report())
                ? run.folder().report().near()
                : "none; see the warnings"),
        line("Model", run.folder().model().near()),
        line("Full results", run.folder().result().near()),
        line(
            "To use it",
            "pricing score FILE --model " + quoted(model.near()) + " --out prices.csv"),
        line("To try it", "pricing serve --model " + quoted(model.near())));
  }

  private static List<String> errors(RunRecord record) {
    Assessment assessment = requireNonNull(record.assessment());
    List<String> lines = new ArrayList<>();
    lines.add(
        line(
            "Median error",
            Texts.percent(assessment.overall().accuracy().medianError())
                + ": half of the test prices were predicted at least that closely"));
    String baseline =
        Optional.ofNullable(record.baseline().medianError())
            .map(share -> Texts.percent(share) + ", by always")
            .orElse("always");
    lines.add(line("Baseline", baseline + " guessing " + Aim.baseline(record)));
    if (!assessment.beatsTheBaseline()) {
      lines.add(line("", "The model is not clearly better than that."));
    }
    // Money is not averaged over markets.
    if (record.markets().isEmpty()) {
      lines.add(
          line(
              "Mean error",
              money(record.metrics().mae())
                  + " in money, against "
                  + money(record.baseline().mae())
                  + (assessment.withoutJunk() == null
                      ? ""
                      : "; "
                          + money(assessment.withoutJunk().accuracy().mae())
                          + " without the junk prices")));
    }
    return lines;
  }

  private static String money(double amount) {
    return amount < 100 ? format("%.2f", amount) : format("%,.0f", amount);
  }

  /** Only by importance: coefficients of features in different units cannot be ranked. */
  private static Optional<String> mainFeatures(SearchReport search) {
    return Importance.winner(search)
        .map(CandidateReport::explanation)
        .map(Explanation::importances)
        .map(
            weights ->
                weights.stream()
                    .limit(FEATURES_SHOWN)
                    .map(Weight::feature)
                    .collect(Collectors.joining("; ")));
  }

  private static List<String> section(String title, Stream<String> items) {
    List<String> indented = items.map(item -> "  - " + item).toList();
    return indented.isEmpty()
        ? List.of()
        : Stream.concat(Stream.of("", title), indented.stream()).toList();
  }

  private static String quoted(String word) {
    return word.matches("[\\w@%+=:,./-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
  }

  private static String line(String label, String text) {
    return format("  %-14s %s", label, text);
  }

  @com.google.errorprone.annotations.FormatMethod
  private static String format(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }
}
