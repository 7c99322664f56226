package dev.sparkpricing.pipeline.report.sections;

import static dev.sparkpricing.pipeline.report.sections.Figures.count;

import dev.sparkpricing.pipeline.report.page.Axis;
import dev.sparkpricing.pipeline.report.page.Card;
import dev.sparkpricing.pipeline.report.page.Chart;
import dev.sparkpricing.pipeline.report.page.Part;
import dev.sparkpricing.pipeline.report.page.Section;
import dev.sparkpricing.store.charts.Aggregates;
import dev.sparkpricing.store.charts.Atlas;
import dev.sparkpricing.store.result.RunRecord;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Prices and errors by place. */
public final class MapsSection {
  private MapsSection() {}

  public static Section of(RunRecord run, Aggregates aggregates, Money money) {
    Atlas atlas = aggregates.atlas();
    String unit = atlas.files().isEmpty() ? "hexagon" : "area";
    List<Card> cards = new ArrayList<>();
    if (atlas.points().length > 0) {
      cards.add(
          Card.half(
              "Listings by price",
              "A dot for each of "
                  + count(atlas.points().length, "listing")
                  + (atlas.points().length < run.rows().used()
                      ? ", drawn from " + count(run.rows().used()) + "."
                      : "."),
              new Chart.DotMap(money.axis("Price", false), atlas.points())));
    }
    map(
            atlas,
            money.axis("Median price", false),
            Atlas.Area::price,
            area -> count(area.rows(), "listing"))
        .ifPresent(
            map ->
                cards.add(
                    Card.half("Price by " + unit, "Blank where there are under 3 listings.", map)));
    Function<Atlas.Area, String> tested = area -> count(area.testRows(), "test listing");
    map(
            atlas,
            Axis.of("Median error, in per cent of the price", Axis.Unit.SHARE),
            Atlas.Area::error,
            tested)
        .ifPresent(
            map ->
                cards.add(
                    Card.half(
                        "Error by " + unit, "Blank where there are under 3 test listings.", map)));
    map(
            atlas,
            Axis.of("Median prediction against the actual price", Axis.Unit.CHANGE),
            Atlas.Area::bias,
            tested)
        .ifPresent(
            map ->
                cards.add(
                    Card.half(
                        "Too low or too high",
                        "Blue where the model asks too little, orange where too much.",
                        map)));
    return new Section(
        "maps",
        "Maps",
        "Maps",
        List.of(new Part("", lead(atlas) + Phrases.sampled(run, aggregates), List.of(), cards)));
  }

  private static String lead(Atlas atlas) {
    String source =
        atlas.files().isEmpty()
            ? "Listings are grouped in hexagons. For real areas, name a GeoJSON file in"
                + " input.boundaries."
            : "The areas are those of %s."
                .formatted(
                    atlas.files().stream()
                        .map(file -> file.substring(file.lastIndexOf('/') + 1))
                        .distinct()
                        .collect(Collectors.joining(", ")));
    return source
        + (atlas.unplaced() == 0
            ? ""
            : " In none of them, or without a place: %s."
                .formatted(count(atlas.unplaced(), "listing")))
        + " Move a map by dragging or with the arrow keys, and zoom with + and −, or Ctrl and the"
        + " wheel.";
  }

  private static Optional<Chart> map(
      Atlas atlas,
      Axis axis,
      Function<Atlas.Area, @Nullable Double> value,
      Function<Atlas.Area, String> note) {
    List<@Nullable Double> values = atlas.areas().stream().<@Nullable Double>map(value).toList();
    return values.stream().allMatch(Objects::isNull)
        ? Optional.empty()
        : Optional.of(new Chart.AreaMap(axis, values, atlas.areas().stream().map(note).toList()));
  }
}
