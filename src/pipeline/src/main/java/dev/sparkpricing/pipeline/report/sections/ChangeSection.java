package dev.sparkpricing.pipeline.report.sections;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.sparkpricing.pipeline.report.page.Axis;
import dev.sparkpricing.pipeline.report.page.Card;
import dev.sparkpricing.pipeline.report.page.Chart;
import dev.sparkpricing.pipeline.report.page.Content;
import dev.sparkpricing.pipeline.report.page.DataTable;
import dev.sparkpricing.pipeline.report.page.Part;
import dev.sparkpricing.pipeline.report.page.Section;
import dev.sparkpricing.pipeline.upload.UploadWords;
import dev.sparkpricing.store.drift.DriftWords;
import dev.sparkpricing.store.result.ColumnDrift;
import dev.sparkpricing.store.result.Drift;
import dev.sparkpricing.store.result.EarlierRun;
import dev.sparkpricing.store.result.Promotion;
import dev.sparkpricing.store.result.RunRecord;
import dev.sparkpricing.store.result.UploadCheck;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** The new model against the one before it, the drift of the data, and the runs so far. */
public final class ChangeSection {
  private static final int MAX_BARS = 15;
  private static final double MIN_DISTANCE = 0.005;

  private ChangeSection() {}

  public static Section of(RunRecord run, Money money) {
    List<Card> cards = new ArrayList<>();
    Promotion promotion = run.promotion();
    if (promotion != null && promotion.upload() != null) {
      cards.addAll(upload(promotion.upload()));
    }
    Promotion.Comparison comparison = promotion == null ? null : promotion.deciding();
    if (comparison != null) {
      cards.add(comparer(comparison, requireNonNull(promotion), money));
    }
    List<EarlierRun> runs = run.runsSoFar();
    if (runs.size() > 1) {
      cards.add(errors(runs));
    }
    Drift drift = run.drift();
    if (drift != null) {
      cards.add(
          Card.half(
              "What changed in the data",
              "Against the data of run " + drift.against() + ".",
              new Content.Notes(DriftWords.sentences(drift), false)));
      cards.add(distances(drift));
      cards.add(columns(drift));
    }
    String lead =
        promotion == null || cards.isEmpty()
            ? ""
            : (promotion.promoted() ? "Promoted. " : "Held back. ")
                + promotion.reason()
                + Phrases.staying(promotion);
    return new Section(
        "change",
        "Change",
        "What changed since the last model?",
        List.of(new Part("", lead, List.of(), cards)));
  }

  private static List<Card> upload(UploadCheck check) {
    if (check.findings().isEmpty()) {
      return List.of(
          Card.full(
              "Checks on the data",
              "",
              new Content.Notes(
                  List.of(UploadWords.verdict(check), UploadWords.recurrence(check)), false)));
    }
    return List.of(
        Card.full(
            "Suspect changes in the data",
            UploadWords.recurrence(check) + " suspect-rows.csv in the run's folder lists the rows.",
            DataTable.of(check.findings())
                .text("Columns", finding -> String.join(", ", finding.columns()))
                .text("What changed", UploadCheck.Finding::message)
                .number("Rows", finding -> Figures.fixed((double) finding.rows(), 0))
                .text("Accepted", finding -> finding.accepted() ? "yes" : "no")),
        Card.full("Suspect files", "", new Content.Notes(check.files(), true)));
  }

  private static Card comparer(Promotion.Comparison comparison, Promotion promotion, Money money) {
    ErrorMeasure measure = ErrorMeasure.of(Stream.of(comparison.candidate(), comparison.current()));
    return Card.half(
        "Against the earlier model",
        "Both on the same %s, which neither was trained on. Shorter is better. The earlier one is that of run %s."
            .formatted(Figures.count(comparison.rows(), "listing"), promotion.against()),
        new Chart.Bars(
            measure.axis(),
            List.of(
                measure.bar("This model", comparison.candidate(), false, money),
                measure.bar("The earlier model", comparison.current(), true, money))));
  }

  private static Card errors(List<EarlierRun> runs) {
    ErrorMeasure measure =
        ErrorMeasure.of(runs.stream().flatMap(run -> Stream.of(run.metrics(), run.baseline())));
    List<Chart.Point> points = new ArrayList<>();
    for (EarlierRun run : runs) {
      String note =
          "%s, %s, %s. Baseline: %s"
              .formatted(
                  run.run(),
                  Figures.count(run.rows(), "row"),
                  run.promoted() ? "promoted" : "held back",
                  measure.written(run.baseline()));
      points.add(
          new Chart.Point(points.size() + 1, measure.share(run.metrics()), null, null, note));
    }
    return Card.half(
        "Error over the runs",
        "Each run on its own test listings, so a change may lie in the data as well as in the"
            + " model. This run is the last.",
        new Chart.Line(
            Axis.of("Run, from the oldest", Axis.Unit.COUNT), measure.axis(), "", false, points));
  }

  private static Card distances(Drift drift) {
    return Card.half(
        "Drift of the price and the features",
        "The price, then the features that moved most: 0 is no change, and 1 is no value in common. Grey is no marked change. It has at most %d bars, and none under %s; result.json has every column."
            .formatted(MAX_BARS, MIN_DISTANCE),
        new Chart.Bars(
            Axis.number("Jensen-Shannon distance"),
            Stream.concat(
                    Stream.of(drift.price()),
                    drift.columns().stream()
                        .filter(
                            column ->
                                column.watched() && column.change() != ColumnDrift.Change.VANISHED)
                        .sorted(
                            Comparator.comparing(
                                column -> -requireNonNullElse(column.jensenShannon(), 0.0))))
                .filter(column -> requireNonNullElse(column.jensenShannon(), 0.0) >= MIN_DISTANCE)
                .limit(MAX_BARS)
                .map(
                    column ->
                        new Chart.Bar(
                            Phrases.name(column.name()),
                            requireNonNull(column.jensenShannon()),
                            DriftWords.detail(column),
                            column.change() == null))
                .toList()));
  }

  private static Card columns(Drift drift) {
    return Card.full(
        "Columns that changed markedly",
        "PSI is the population stability index, where over 0.25 is a large shift. Wasserstein is in"
            + " standard deviations.",
        DataTable.of(
                Stream.concat(Stream.of(drift.price()), drift.columns().stream())
                    .filter(column -> column.change() != null)
                    .toList())
            .text("Column", ColumnDrift::name)
            .text("Change", column -> requireNonNull(column.change()).words())
            .text("Detail", DriftWords::detail)
            .text(
                "Read by that model",
                column -> column.feature() && !column.equals(drift.price()) ? "yes" : "")
            .number("PSI", column -> Figures.fixed(column.psi(), 2))
            .number("Jensen-Shannon", column -> Figures.fixed(column.jensenShannon(), 2))
            .number("Wasserstein", column -> Figures.fixed(column.wasserstein(), 2)));
  }
}
