package dev.sparkpricing.pipeline.report.sections;

import static dev.sparkpricing.pipeline.report.sections.Figures.fixed;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.sparkpricing.api.spec.Training;
import dev.sparkpricing.api.status.Metrics;
import dev.sparkpricing.pipeline.report.page.Axis;
import dev.sparkpricing.pipeline.report.page.Card;
import dev.sparkpricing.pipeline.report.page.Chart;
import dev.sparkpricing.pipeline.report.page.Content;
import dev.sparkpricing.pipeline.report.page.DataTable;
import dev.sparkpricing.pipeline.report.page.Part;
import dev.sparkpricing.pipeline.report.page.Section;
import dev.sparkpricing.store.result.CandidateReport;
import dev.sparkpricing.store.result.RunRecord;
import dev.sparkpricing.store.result.SearchReport;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The models that were tried. */
public final class SearchSection {
  private static final int MAX_TRIALS = 60;

  /** A line of a leaderboard. */
  private record Entry(
      String name,
      String note,
      @Nullable Metrics scores,
      @Nullable Metrics test,
      @Nullable Double weight,
      double seconds) {}

  private SearchSection() {}

  public static Section of(RunRecord run, Money money) {
    SearchReport search = run.search();
    Training.Metric metric = search.metric();
    List<Entry> entries = ranked(entries(search), metric);
    List<Card> cards = new ArrayList<>();
    if (entries.stream().filter(entry -> entry.scores() != null).count() > 1) {
      cards.add(
          Card.full(
              "Scores",
              "By the measure that chose the model. "
                  + (metric == Training.Metric.R2 ? "Longer is better." : "Shorter is better."),
              chart(entries, search, money)));
    }
    cards.add(Card.full("Leaderboard", "", table("Model", entries, money)));
    for (CandidateReport candidate : search.candidates()) {
      if (candidate.trials().size() > 1) {
        Stream<Entry> trials =
            candidate.trials().stream()
                .map(
                    trial ->
                        new Entry(
                            Phrases.settings(trial.params()),
                            failure(trial.error()),
                            trial.crossValidated(),
                            null,
                            null,
                            trial.seconds()));
        cards.add(
            Card.full(
                "Settings tried for " + candidate.name(),
                "",
                table("Settings", ranked(trials, metric), money)));
      }
    }
    String lead =
        "Each model was cross-validated: scored on training listings that it had not learned from. "
            + (search.blend() == null
                ? "The best became the price model: %s.".formatted(search.winner())
                : "The price model is a blend of them, by the weights below.")
            + " The test listings had no say."
            + (run.refit() == null
                ? ""
                : " Once it was judged, it was trained again with them too. That model is the one"
                    + " in use, and every error in this report is the first one's.");
    return new Section(
        "search",
        "Search",
        "The models that were tried",
        List.of(new Part("", lead, List.of(), cards)));
  }

  private static Stream<Entry> entries(SearchReport search) {
    Stream<Entry> candidates =
        search.candidates().stream()
            .map(
                candidate ->
                    new Entry(
                        candidate.name(),
                        candidate.error() == null
                            ? Phrases.settings(candidate.params())
                            : failure(candidate.error()),
                        candidate.crossValidated(),
                        candidate.test(),
                        null,
                        candidate.seconds()));
    Stream<Entry> parts =
        Stream.ofNullable(search.blend())
            .flatMap(blend -> blend.parts().stream())
            .map(
                part ->
                    new Entry(
                        part.name(),
                        "",
                        part.crossValidated(),
                        null,
                        part.weight(),
                        part.seconds()));
    return Stream.concat(candidates, parts);
  }

  private static String failure(@Nullable String error) {
    return error == null ? "" : "Failed: " + error;
  }

  private static List<Entry> ranked(Stream<Entry> entries, Training.Metric metric) {
    double sign = metric == Training.Metric.R2 ? -1 : 1;
    return entries
        .sorted(
            Comparator.comparingDouble(
                entry ->
                    entry.scores() == null
                        ? Double.POSITIVE_INFINITY
                        : sign * score(entry.scores(), metric)))
        .toList();
  }

  private static double score(Metrics scores, Training.Metric metric) {
    return switch (metric) {
      case LOG_MAE -> scores.logMae();
      case MAE -> scores.mae();
      case RMSE -> scores.rmse();
      case R2 -> requireNonNullElse(scores.r2(), 0.0);
    };
  }

  private static Chart chart(List<Entry> entries, SearchReport search, Money money) {
    Axis axis =
        switch (search.metric()) {
          case LOG_MAE -> Axis.number("Mean absolute error of the log price (logMae)");
          case MAE -> money.axis("Mean error", false);
          case RMSE -> money.axis("Root mean squared error", false);
          case R2 ->
              Axis.of("Share of the prices' variance that is explained (R²)", Axis.Unit.SHARE);
        };
    return new Chart.Bars(
        axis,
        entries.stream()
            .filter(entry -> entry.scores() != null)
            .map(
                entry ->
                    new Chart.Bar(
                        entry.name(),
                        score(requireNonNull(entry.scores()), search.metric()),
                        entry.note(),
                        !entry.name().equals(search.winner())))
            .toList());
  }

  private static Content table(String title, List<Entry> entries, Money money) {
    return DataTable.of(entries, MAX_TRIALS)
        .cells(title, entry -> new DataTable.Cell(entry.name(), entry.note(), List.of()))
        .number("Weight", entry -> entry.weight() == null ? "" : Figures.percent(entry.weight()))
        .number("Median error", entry -> median(entry.scores()))
        .number("logMae", entry -> entry.scores() == null ? "" : fixed(entry.scores().logMae(), 4))
        .number(
            "Mean error", entry -> entry.scores() == null ? "" : money.amount(entry.scores().mae()))
        .number("RMSE", entry -> entry.scores() == null ? "" : money.amount(entry.scores().rmse()))
        .number("R²", entry -> entry.scores() == null ? "" : fixed(entry.scores().r2(), 3))
        .number("Median test error", entry -> median(entry.test()))
        .number("Seconds", entry -> fixed(entry.seconds(), 1));
  }

  private static String median(@Nullable Metrics scores) {
    return scores == null || scores.medianError() == null
        ? ""
        : Figures.finePercent(scores.medianError());
  }
}
