package dev.sparkpricing.pipeline.report.sections;

import static dev.sparkpricing.pipeline.report.sections.Figures.count;
import static dev.sparkpricing.pipeline.report.sections.Figures.percent;

import dev.sparkpricing.api.text.Texts;
import dev.sparkpricing.model.metrics.Accuracy;
import dev.sparkpricing.pipeline.report.aggregates.Importance;
import dev.sparkpricing.pipeline.report.page.Card;
import dev.sparkpricing.pipeline.report.page.Chart;
import dev.sparkpricing.pipeline.report.page.Content;
import dev.sparkpricing.pipeline.report.page.Part;
import dev.sparkpricing.pipeline.report.page.Section;
import dev.sparkpricing.store.result.Assessment;
import dev.sparkpricing.store.result.Promotion;
import dev.sparkpricing.store.result.RunRecord;
import dev.sparkpricing.store.result.TestDetails;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/** Whether the model can be trusted, on one screen or one sheet. */
public final class AnswerSection {
  private static final int FEW_TEST_ROWS = 100;
  private static final int NAMED = 3;

  private AnswerSection() {}

  public static Section of(RunRecord run, Money money) {
    ErrorMeasure measure = ErrorMeasure.of(run);
    return new Section(
        "answer",
        "Summary",
        "Can you trust this model?",
        List.of(
            new Part(
                "",
                evaluation(run, measure),
                tiles(run, measure, money),
                List.of(
                    Card.half(
                        "Against simple guesses",
                        "On the same test listings. Shorter is better.",
                        comparison(run, measure, money)),
                    Card.half("What to expect", "", new Content.Facts(expectations(run, measure))),
                    Card.full("In brief", "", new Content.Facts(findings(run))),
                    Card.full("Warnings", "", new Content.Notes(warnings(run), true))))));
  }

  private static String evaluation(RunRecord run, ErrorMeasure measure) {
    boolean better =
        run.assessment() == null
            ? run.metrics().logMae() < run.baseline().logMae()
            : run.assessment().beatsTheBaseline();
    String tested =
        (measure == ErrorMeasure.MEDIAN
                ? "On %s that it had never seen, half of the model's prices were within %s."
                : "On %s that it had never seen, the model's mean log error is %s.")
            .formatted(count(run.test().testRows(), "listing"), measure.written(run.metrics()));
    return better
        ? tested
            + " Always guessing %s gives %s."
                .formatted(Aim.baseline(run), measure.written(run.baseline()))
        : tested
            + " That is not clearly better than always guessing the median price, so do not rely on"
            + " it.";
  }

  private static List<Part.Tile> tiles(RunRecord run, ErrorMeasure measure, Money money) {
    Assessment.Slice sound = run.assessment() == null ? null : run.assessment().withoutJunk();
    List<Part.Tile> tiles = new ArrayList<>();
    tiles.add(
        new Part.Tile(
            measure.label(),
            measure.written(run.metrics()),
            "Against %s for the baseline, which always guesses %s."
                .formatted(
                    measure.written(run.baseline()),
                    run.markets().isPresent()
                        ? Aim.baseline(run)
                        : money.signed(Figures.money(run.test().medianPrice())) + money.unit())));
    tiles.add(
        new Part.Tile(
            money.meanError(),
            money.amount(run.metrics().mae()),
            "In %s, against %s for the baseline."
                    .formatted(money.inWords(), money.amount(run.baseline().mae()))
                + (sound == null
                    ? ""
                    : " Without junk prices: %s."
                        .formatted(money.amount(sound.accuracy().mae())))));
    tiles.add(
        new Part.Tile(
            "Inside their range",
            percent(run.test().coverage()),
            "Each prediction has a low and a high end, meant to hold %s of prices."
                .formatted(percent(run.test().range().level()))));
    Promotion promotion = run.promotion();
    if (promotion != null) {
      tiles.add(
          new Part.Tile(
              "Put to use",
              promotion.promoted() ? "Yes" : "No",
              Texts.cut(promotion.reason().replaceFirst("(?s)(?<=\\.) (?=\\p{Lu}).*", ""), 160)
                  + Phrases.staying(promotion)));
    }
    return tiles;
  }

  private static Chart comparison(RunRecord run, ErrorMeasure measure, Money money) {
    List<Chart.Bar> bars =
        new ArrayList<>(List.of(measure.bar("This model", run.metrics(), false, money)));
    Assessment.LocalBaseline local =
        run.assessment() == null ? null : run.assessment().localBaseline();
    if (local != null) {
      bars.add(
          measure.bar(
              "Median by " + String.join(" and ", local.columns()).replace('_', ' '),
              local.metrics(),
              true,
              money));
    }
    bars.add(
        measure.bar(
            run.markets().isPresent() ? "Median of the market" : "Median of all prices",
            run.baseline(),
            true,
            money));
    return new Chart.Bars(measure.axis(), bars);
  }

  private static Map<String, String> expectations(RunRecord run, ErrorMeasure measure) {
    Map<String, String> facts = new LinkedHashMap<>();
    Assessment assessment = run.assessment();
    if (assessment != null) {
      Accuracy accuracy = assessment.overall().accuracy();
      facts.put(
          "Near misses",
          "%s are within 10%%, and %s within 20%%"
              .formatted(percent(accuracy.within10()), percent(accuracy.within20())));
      facts.put(
          "On other such listings",
          "a %s of %s, with 95%% confidence"
              .formatted(
                  measure.label().toLowerCase(Locale.ROOT),
                  Figures.span(
                      measure.written(assessment.intervals().low()),
                      measure.written(assessment.intervals().high()))));
    }
    if (run.predicts() != null) {
      facts.put("A prediction is", Aim.inWords(run.predicts()));
    }
    facts.put("It learned from", count(run.test().trainingRows(), "listing"));
    return facts;
  }

  private static Map<String, String> findings(RunRecord run) {
    Map<String, String> facts = new LinkedHashMap<>();
    facts.put(
        "It relies most on",
        Importance.byColumn(run.search(), run.features().used()).stream()
            .limit(NAMED)
            .map(weight -> Texts.cut(Phrases.column(run, weight.feature()), 60))
            .collect(Collectors.joining("; ")));
    Assessment assessment = run.assessment();
    if (assessment != null) {
      facts.put("Ratio study", RatioStudySection.verdict(assessment));
      facts.put(
          "Areas with the largest median error",
          ErrorsSection.worstFirst(assessment.areas())
              .limit(NAMED)
              .map(
                  area ->
                      Texts.cut(area.name(), 60)
                          + ": "
                          + ErrorMeasure.MEDIAN.written(area.accuracy()))
              .collect(Collectors.joining("; ")));
      facts.put(
          "Junk prices",
          assessment.withoutJunk() == null
              ? ""
              : "%s far from both the other prices and what such listings cost, like a placeholder. They count in every score unless it says otherwise."
                  .formatted(
                      count(
                          assessment.overall().accuracy().rows()
                              - assessment.withoutJunk().accuracy().rows(),
                          "test price")));
    }
    facts.values().removeIf(String::isEmpty);
    return facts;
  }

  private static List<String> warnings(RunRecord run) {
    List<String> warnings = new ArrayList<>(run.warnings());
    if (run.promotion() != null && !run.promotion().promoted()) {
      warnings.add(
          0,
          "The model was held back. "
              + run.promotion().reason()
              + Phrases.staying(run.promotion()));
    }
    TestDetails test = run.test();
    if (run.assessment() != null
        && run.assessment().intervals().high().coverage() < test.range().level()) {
      warnings.add(
          "The ranges are too narrow: they held %s of the test prices, which is short of %s by more than chance."
              .formatted(percent(test.coverage()), percent(test.range().level())));
    }
    if (test.testRows() < FEW_TEST_ROWS) {
      warnings.add(
          "The test had only %s, so every score here is rough."
              .formatted(count(test.testRows(), "listing")));
    }
    if (test.rowsAtLimit() > 0) {
      warnings.add(
          "Test predictions that were held at the lowest or highest allowed price: %s."
              .formatted(count(test.rowsAtLimit())));
    }
    run.studies().stream()
        .filter(study -> study.error() != null)
        .forEach(
            study ->
                warnings.add("The study \"%s\" failed: %s".formatted(study.name(), study.error())));
    return warnings;
  }
}
