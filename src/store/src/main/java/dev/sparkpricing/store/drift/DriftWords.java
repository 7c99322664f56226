package dev.sparkpricing.store.drift;

import dev.sparkpricing.api.status.DriftSummary;
import dev.sparkpricing.api.text.Texts;
import dev.sparkpricing.store.result.ColumnDrift;
import dev.sparkpricing.store.result.Drift;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Drift in a few sentences, with what is likeliest to be a fault of the data first. */
public final class DriftWords {
  private static final int NAMED = 3;
  private static final int MAX_NAME_LENGTH = 40;
  private static final List<ColumnDrift.Change> ORDER =
      List.of(
          ColumnDrift.Change.RESCALED,
          ColumnDrift.Change.WENT_BLANK,
          ColumnDrift.Change.RETYPED,
          ColumnDrift.Change.VANISHED,
          ColumnDrift.Change.SHIFTED,
          ColumnDrift.Change.APPEARED,
          ColumnDrift.Change.FILLED);

  private DriftWords() {}

  public static List<String> sentences(Drift drift) {
    List<String> sentences = new ArrayList<>(List.of(price(drift)));
    for (ColumnDrift.Change change : ORDER) {
      List<ColumnDrift> columns =
          drift.columns().stream().filter(column -> column.change() == change).toList();
      if (!columns.isEmpty()) {
        sentences.add(
            change.words()
                + ": "
                + columns.stream()
                    .limit(NAMED)
                    .map(DriftWords::named)
                    .collect(Collectors.joining(", "))
                + (columns.size() > NAMED ? " and " + (columns.size() - NAMED) + " more." : "."));
      }
    }
    if (sentences.size() == 1) {
      sentences.add("No feature changed markedly.");
    }
    return sentences;
  }

  /** What the column was and is, where two figures can say it; otherwise empty. */
  public static String detail(ColumnDrift column) {
    ColumnDrift.State before = column.before();
    ColumnDrift.State after = column.after();
    if (before == null || after == null) {
      return "";
    }
    if (column.change() == ColumnDrift.Change.WENT_BLANK
        || column.change() == ColumnDrift.Change.FILLED) {
      return String.format(
          Locale.ROOT, "%.0f%% to %.0f%% blank", 100 * before.blank(), 100 * after.blank());
    }
    if (before.type() != after.type()) {
      return before.type().label() + " to " + after.type().label();
    }
    if (before.label() != null && before.share() != null && after.share() != null) {
      return String.format(
          Locale.ROOT,
          "\"%s\" in %.0f%% of the rows, then %.0f%%",
          Texts.cut(before.label(), MAX_NAME_LENGTH),
          100 * before.share(),
          100 * after.share());
    }
    return before.median() == null
            || after.median() == null
            || before.median().equals(after.median())
        ? ""
        : "median " + measure(before.median()) + " to " + measure(after.median());
  }

  /** Four digits have no comma, since they may be a year. */
  private static String measure(double value) {
    return Math.abs(value) < 10_000 ? Texts.number(value).replace(",", "") : Texts.number(value);
  }

  private static String price(Drift drift) {
    if (!drift.comparesPrices()) {
      return "Only one of the two runs has markets, so their prices are not compared.";
    }
    String subject =
        Stream.ofNullable(drift.markets())
            .flatMap(List::stream)
            .filter(
                market ->
                    market.medianBefore() == drift.medianBefore()
                        && market.medianAfter() == drift.medianAfter())
            .findFirst()
            .map(
                market ->
                    "In %s, the market that moved most, the median price"
                        .formatted(Texts.cut(market.name(), MAX_NAME_LENGTH)))
            .orElse("The median price");
    return drift.medianBefore() == drift.medianAfter()
        ? subject + " is still " + Texts.number(drift.medianAfter()) + "."
        : String.format(
            Locale.ROOT,
            "%s went from %s to %s (%+,.0f%%).",
            subject,
            Texts.number(drift.medianBefore()),
            Texts.number(drift.medianAfter()),
            100 * (drift.priceFactor() - 1));
  }

  private static String named(ColumnDrift column) {
    String detail = detail(column);
    return Texts.cut(column.name(), MAX_NAME_LENGTH)
        + (detail.isEmpty() ? "" : " (" + detail + ")");
  }

  /** For a job's status. */
  public static DriftSummary headline(Drift drift) {
    return new DriftSummary(
        drift.priceFactor(),
        drift.price().psi(),
        drift.columns().stream()
            .filter(ColumnDrift::watched)
            .map(ColumnDrift::psi)
            .filter(Objects::nonNull)
            .max(Comparator.naturalOrder())
            .orElse(null),
        (int)
            drift.columns().stream()
                .filter(column -> column.watched() && column.change() != null)
                .count(),
        Texts.cut(String.join(" ", sentences(drift)), DriftSummary.MAX_SUMMARY));
  }
}
