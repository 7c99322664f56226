package dev.sparkpricing.pipeline.report.sections;

import static dev.sparkpricing.pipeline.report.sections.Figures.count;
import static dev.sparkpricing.pipeline.report.sections.Figures.fixed;
import static dev.sparkpricing.pipeline.report.sections.Figures.percent;

import dev.sparkpricing.pipeline.report.page.Card;
import dev.sparkpricing.pipeline.report.page.DataTable;
import dev.sparkpricing.store.result.FewFields;
import dev.sparkpricing.store.result.RunRecord;
import java.util.List;
import java.util.stream.Stream;

/** The error for someone who knows only a few facts. */
final class FewFieldsCard {
  private FewFieldsCard() {}

  /** None for a run that did not measure it. */
  static List<Card> of(RunRecord run) {
    FewFields few = run.fewFields();
    if (few == null || few.steps().isEmpty()) {
      return List.of();
    }
    List<FewFields.Step> steps =
        few.steps().stream()
            .filter(step -> step.fields().size() < few.all().fields().size())
            .toList();
    return List.of(
        Card.full(
            "With only a few facts",
            "The most useful fields first, each added to those above it. On %s."
                .formatted(count(few.rows(), "test listing")),
            DataTable.of(Stream.concat(steps.stream(), Stream.of(few.all())).toList())
                .text("Known", step -> known(step, steps))
                .number(
                    "Median error",
                    step ->
                        step.medianError() == null ? "" : Figures.finePercent(step.medianError()))
                .number("logMae", step -> fixed(step.logMae(), 3))
                .number("High end over low end", step -> fixed(step.rangeFactor(), 2) + " times")
                .number("Prices inside their range", step -> percent(step.coverage()))));
  }

  private static String known(FewFields.Step step, List<FewFields.Step> steps) {
    int place = steps.indexOf(step);
    if (place < 0) {
      return "Every field";
    }
    int before = place == 0 ? 0 : steps.get(place - 1).fields().size();
    return (place == 0 ? "" : "+ ")
        + String.join(" and ", step.fields().subList(before, step.fields().size()));
  }
}
