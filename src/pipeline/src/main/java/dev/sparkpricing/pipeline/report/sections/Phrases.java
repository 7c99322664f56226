package dev.sparkpricing.pipeline.report.sections;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sparkpricing.model.cells.ColumnType;
import dev.sparkpricing.store.charts.Aggregates;
import dev.sparkpricing.store.charts.Breakdown;
import dev.sparkpricing.store.charts.Histogram;
import dev.sparkpricing.store.result.Promotion;
import dev.sparkpricing.store.result.RunRecord;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Names and phrases that several sections share. */
final class Phrases {
  private static final Pattern HUMP = Pattern.compile("(?<=\\p{Ll})(?=\\p{Lu})");

  private Phrases() {}

  /** "room_type: Private_room" as "Room type: Private_room". */
  static String name(String feature) {
    int end = feature.contains(": ") ? feature.indexOf(": ") : feature.length();
    return capital(feature.substring(0, end).replace('_', ' ').strip() + feature.substring(end));
  }

  /** One of the project's own names, such as "randomForest", as "random forest". */
  static String term(String camelCase) {
    return switch (camelCase) {
      case "gbt" -> "gradient-boosted trees";
      case "glm" -> "generalised linear";
      case "xgboost" -> "XGBoost";
      case "linearSvm" -> "linear SVM";
      case "naiveBayes" -> "naive Bayes";
      default -> HUMP.matcher(camelCase).replaceAll(" ").toLowerCase(Locale.ROOT);
    };
  }

  static String capital(String text) {
    return text.isEmpty() ? text : Character.toUpperCase(text.charAt(0)) + text.substring(1);
  }

  /** A sentence that begins with a space, or nothing if every row was looked at. */
  static String sampled(RunRecord run, Aggregates aggregates) {
    return aggregates.rows() >= run.rows().used()
        ? ""
        : " From a sample of %s of the %s listings."
            .formatted(Figures.count(aggregates.rows()), Figures.count(run.rows().used()));
  }

  /** Likewise, about the groups that a chart leaves out. */
  static String others(Breakdown breakdown) {
    return breakdown.others() == 0
        ? ""
        : " Left out: " + Figures.count(breakdown.others(), "group") + " with fewer listings.";
  }

  /** Likewise, about a list that was cut. */
  static String first(int shown, int all) {
    return all <= shown
        ? ""
        : " The first %d of %s; result.json has them all.".formatted(shown, Figures.count(all));
  }

  /** Such as "2 lower and 34 higher", without a side that has none. */
  static String beyond(Histogram histogram, String below, String above) {
    return Stream.of(Map.entry(histogram.below(), below), Map.entry(histogram.above(), above))
        .filter(side -> side.getKey() > 0)
        .map(side -> Figures.count(side.getKey()) + " " + side.getValue())
        .collect(Collectors.joining(" and "));
  }

  static String settings(@Nullable Map<String, ?> values) {
    return values == null
        ? ""
        : values.entrySet().stream()
            .map(
                setting ->
                    setting.getKey()
                        + " "
                        + (setting.getValue() instanceof JsonNode node
                            ? node.asText()
                            : setting.getValue()))
            .collect(Collectors.joining(", "));
  }

  /** A column's name for people. That of a text says so, since "Name" would be a riddle. */
  static String column(RunRecord run, String column) {
    boolean text =
        run.profile().stream()
            .anyMatch(own -> own.name().equals(column) && own.type() == ColumnType.TEXT);
    return text ? name(column) + " (its words)" : name(column);
  }

  /** A sentence that begins with a space, or nothing if no model was kept in use. */
  static String staying(Promotion promotion) {
    return promotion.promoted() || promotion.against() == null
        ? ""
        : " Run " + promotion.against() + " stays in use.";
  }

  /** Likewise, about a chart that has only the worst of a list. */
  static String worst(int shown, int all, String thing) {
    return all <= shown
        ? ""
        : " These are the worst %d of %s.".formatted(shown, Figures.count(all, thing));
  }
}
