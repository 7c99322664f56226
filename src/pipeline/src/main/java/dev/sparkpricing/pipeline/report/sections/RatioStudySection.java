package dev.sparkpricing.pipeline.report.sections;

import static dev.sparkpricing.pipeline.report.sections.Figures.count;
import static java.util.Objects.requireNonNullElse;

import dev.sparkpricing.model.metrics.RatioIntervals;
import dev.sparkpricing.model.metrics.RatioStandard;
import dev.sparkpricing.pipeline.report.page.Card;
import dev.sparkpricing.pipeline.report.page.Content;
import dev.sparkpricing.pipeline.report.page.DataTable;
import dev.sparkpricing.pipeline.report.page.Part;
import dev.sparkpricing.pipeline.report.page.Section;
import dev.sparkpricing.store.result.Assessment;
import dev.sparkpricing.store.result.RunRecord;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The assessors' ratio study, against the ranges of the IAAO's standard. */
public final class RatioStudySection {
  private static final List<RatioStandard> ALL = List.of(RatioStandard.values());

  /** Within a band prices hardly vary, so the two measures of bias by price say nothing. */
  private static final List<RatioStandard> WITHIN_A_BAND =
      List.of(RatioStandard.MEDIAN_RATIO, RatioStandard.COD);

  private RatioStudySection() {}

  public static Section of(RunRecord run, Money money) {
    Assessment study = run.assessment();
    return new Section(
        "ratios",
        "Ratios",
        "The ratio study",
        study == null
            ? List.of()
            : List.of(
                new Part("", lead(study, run.test().testRows()), List.of(), cards(study, money))));
  }

  /** The whole study in two sentences. */
  static String verdict(Assessment study) {
    String figures =
        ALL.stream()
            .filter(measure -> measure.of(study.overall().ratios()) != null)
            .map(
                measure -> {
                  DataTable.Cell cell = cell(measure, study.overall());
                  return label(measure)
                      + " "
                      + cell.text()
                      + (cell.mark().isEmpty() ? "" : " (" + cell.mark() + ")");
                })
            .collect(Collectors.joining(", "));
    boolean met = ALL.stream().allMatch(measure -> measure.side(study.overall().ratios()) == 0);
    return figures
        + (met ? ": all within" : ": not all within")
        + " the assessors' ranges for sales of homes."
        + areasOutside(study);
  }

  private static String areasOutside(Assessment study) {
    long outside =
        study.areas().stream()
            .map(Assessment.Slice::ratioIntervals)
            .filter(Objects::nonNull)
            .filter(intervals -> ALL.stream().anyMatch(measure -> measure.excludes(intervals)))
            .count();
    return study.saleBands() == null || study.areas().isEmpty()
        ? ""
        : " Areas clearly outside a range: %s of %s."
            .formatted(count(outside), count(study.areas().size()));
  }

  private static String lead(Assessment study, long testRows) {
    long rows = study.overall().accuracy().rows();
    return "How property assessors judge the ratios of predicted to actual prices, on listings that"
        + " the model had not seen. None is trimmed. Under each figure is its 95% interval."
        + " A figure outside the accepted range is marked, and \"clearly\" so if its whole"
        + " interval is."
        + (study.valuationDate() == null
            ? " The model has no price index, so prices are not adjusted for time."
            : " Prices and predictions are adjusted to "
                + study.valuationDate()
                + " by the model's price index.")
        + (rows < testRows
            ? " Of the %s test listings, these are a sample of %s, and a large area is sampled too."
                .formatted(count(testRows), count(rows))
            : "");
  }

  private static List<Card> cards(Assessment study, Money money) {
    int unlisted = requireNonNullElse(study.unlistedAreas(), 0);
    return List.of(
        Card.full(
            "The accepted ranges",
            "From the IAAO's Standard on Ratio Studies, for sales of homes. Rents scatter more, and"
                + " have no standard.",
            DataTable.of(ALL)
                .text("Measure", RatioStudySection::label)
                .text(
                    "Range",
                    measure ->
                        written(measure, measure.above())
                            + " to "
                            + written(measure, measure.upTo()))
                .text("What it tells", RatioStudySection::meaning)),
        Card.full(
            "All test listings",
            "",
            table(
                "Listings",
                Stream.concat(Stream.of(study.overall()), Stream.ofNullable(study.withoutJunk()))
                    .map(slice -> slice.named(Phrases.capital(slice.name())))
                    .toList(),
                ALL)),
        Card.full(
            "By sale price",
            "Fifths by the actual price. The lowest holds the homes that happened to go cheaply, so"
                + " even a fair model's ratio falls somewhat from band to band.",
            table(
                "Sale price",
                requireNonNullElse(study.saleBands(), List.<Assessment.Slice>of()).stream()
                    .map(money::band)
                    .toList(),
                WITHIN_A_BAND)),
        Card.full(
            "By price band",
            "Fifths by the predicted price, which chance in the sale cannot sort.",
            table(
                "Predicted price",
                study.bands().stream().map(money::band).toList(),
                WITHIN_A_BAND)),
        Card.full(
            "By area",
            (study.saleBands() == null
                    ? "At most the 50 largest areas,"
                    : "The areas with ten test listings or more,")
                + " from the largest median error down."
                + (unlisted == 0
                    ? ""
                    : " Left out: %s with fewer test listings.".formatted(count(unlisted, "area")))
                + areasOutside(study),
            table("Area", ErrorsSection.worstFirst(study.areas()).toList(), ALL)));
  }

  private static Content table(
      String title, List<Assessment.Slice> slices, List<RatioStandard> measures) {
    DataTable<Assessment.Slice> table =
        DataTable.of(slices, slices.size())
            .text(title, Assessment.Slice::name)
            .number("Test listings", slice -> count(slice.accuracy().rows()))
            .number("Median error", slice -> Figures.finePercent(slice.accuracy().medianError()))
            .number("Inside the range", slice -> Figures.percent(slice.accuracy().coverage()));
    for (RatioStandard measure : measures) {
      table = table.numbers(label(measure), slice -> cell(measure, slice));
    }
    return table;
  }

  private static DataTable.Cell cell(RatioStandard measure, Assessment.Slice slice) {
    RatioIntervals intervals = slice.ratioIntervals();
    int side = measure.side(slice.ratios());
    boolean clear = intervals != null && measure.excludes(intervals);
    return new DataTable.Cell(
        written(measure, measure.of(slice.ratios())),
        intervals == null || measure.of(intervals.low()) == null
            ? ""
            : Figures.span(
                written(measure, measure.of(intervals.low())),
                written(measure, measure.of(intervals.high()))),
        List.of(),
        side == 0 ? "" : (clear ? "clearly " : "") + (side < 0 ? "low" : "high"));
  }

  private static String written(RatioStandard measure, @Nullable Double value) {
    return Figures.fixed(value, measure == RatioStandard.COD ? 1 : 3);
  }

  private static String label(RatioStandard measure) {
    return measure == RatioStandard.MEDIAN_RATIO ? "Median ratio" : measure.name();
  }

  private static String meaning(RatioStandard measure) {
    return switch (measure) {
      case MEDIAN_RATIO -> "The level: above 1, predictions are too high.";
      case COD ->
          "The coefficient of dispersion: the mean distance from the median ratio, in per cent. For"
              + " newer or very alike homes the upper end is 10.";
      case PRD ->
          "The price-related differential: above 1, dear homes are priced low beside cheap ones.";
      case PRB ->
          "The price-related bias: how the ratio changes when the value doubles. Below 0 is the"
              + " same fault.";
    };
  }
}
