package dev.sparkpricing.pipeline.drift;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.sparkpricing.api.text.Texts;
import dev.sparkpricing.model.cells.ColumnType;
import dev.sparkpricing.pipeline.run.FinishedRun;
import dev.sparkpricing.pipeline.testing.Jobs;
import dev.sparkpricing.store.drift.DataShape;
import dev.sparkpricing.store.drift.DriftFinder;
import dev.sparkpricing.store.drift.DriftWords;
import dev.sparkpricing.store.format.Distribution;
import dev.sparkpricing.store.result.ColumnDrift;
import dev.sparkpricing.store.result.Drift;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("slow")
class DriftTest {
  @TempDir Path folder;

  @Test
  void eachKindOfChangeIsNamedAndASteadyColumnIsNot() {
    Jobs jobs = new Jobs(folder);
    jobs.with(
            "beds,rating,baths,floor,garden,price",
            400,
            i ->
                "%d,%d,%d,%d,%d,%d"
                    .formatted(
                        i % 5, 80 + i * 8 % 21, i % 3, i * 4 % 11, i % 2, 50 + i % 5 * 20 + i % 47))
        .run(Jobs.LINEAR);
    FinishedRun run =
        jobs.with(
                "beds,rating,baths,floor,lift,price",
                400,
                i ->
                    "%d,%s,,%d,%d,%d"
                        .formatted(
                            i % 5,
                            (80 + i * 8 % 21) / 20.0,
                            6 + i * 4 % 11,
                            i % 2,
                            80 + i % 5 * 20 + i % 47))
            .run(Jobs.LINEAR);
    Map<String, ColumnDrift> columns =
        run.record().drift().columns().stream()
            .collect(Collectors.toMap(ColumnDrift::name, column -> column));

    assertThat(columns.values().stream().map(column -> column.name() + " " + column.change()))
        .containsExactlyInAnyOrder(
            "beds null",
            "rating RESCALED",
            "baths WENT_BLANK",
            "floor SHIFTED",
            "garden VANISHED",
            "lift APPEARED");
    assertThat(columns.get("beds").psi()).isLessThan(0.02);
    // A shift of 6, where the whole numbers from 0 to 10 have a standard deviation of the root of
    // 10.
    assertThat(columns.get("floor").wasserstein())
        .isCloseTo(6 / Math.sqrt(10), withinPercentage(5));
    assertThat(run.result().drift().changedFeatures()).isEqualTo(4);
    assertThat(Path.of(run.folder().report().path()))
        .content()
        .contains("Error over the runs", "On another scale: rating");
    Drift drift = run.record().drift();
    assertThat(DriftWords.detail(drift.price()))
        .isEqualTo(
            "median %s to %s"
                .formatted(Texts.number(drift.medianBefore()), Texts.number(drift.medianAfter())));
    assertThat(run.record().promotion().reason())
        .contains("the model before it", "its median error is")
        .doesNotContain("than the current model");
  }

  @Test
  void aShiftedCategoryNamesTheLabelThatMovedMost() {
    Function<Long, DataShape> shape =
        flats ->
            new DataShape(
                "run",
                "price",
                100,
                List.of("kind"),
                Map.of(
                    "price",
                    new DataShape.Column(ColumnType.NUMBER, 0, null, null),
                    "kind",
                    new DataShape.Column(
                        ColumnType.CATEGORY,
                        0,
                        null,
                        new Distribution(
                            1000,
                            0,
                            null,
                            Map.of(
                                "flat",
                                flats,
                                "house",
                                (1000 - flats) / 2,
                                "loft",
                                (1000 - flats) / 2),
                            0))),
                List.of());

    assertThat(DriftWords.sentences(DriftFinder.between(shape.apply(200L), shape.apply(700L))))
        .contains("Shifted: kind (\"flat\" in 20% of the rows, then 70%).");
  }
}
