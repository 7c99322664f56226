package dev.sparkpricing.pipeline.intake;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sparkpricing.api.spec.Columns;
import dev.sparkpricing.api.spec.Input;
import dev.sparkpricing.pipeline.reader.files.Source;
import dev.sparkpricing.pipeline.reader.lake.InputVersion;
import dev.sparkpricing.pipeline.session.Workspace;
import dev.sparkpricing.pipeline.testing.Jobs;
import dev.sparkpricing.pipeline.testing.SharedSpark;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Tag("slow")
class EarlyScanTest {
  @TempDir Path folder;

  @Test
  void givesTheTableThatTasksWould() {
    Jobs.write(
        folder.resolve("a.csv"), "price,beds,note\n80,1,\"two\nlines\"\n90,2,x,y,z\n70,,w\n");
    Jobs.write(folder.resolve("b.csv"), "beds;price;note\n3;120;v\n");
    Input input = Input.of(List.of(folder.toString()));
    Workspace spark = SharedSpark.workspace();
    EarlyScan early =
        EarlyScan.begin(input, Columns.UNSET, InputVersion.of(input, "", spark.hadoop()).files());

    assertThat(early.await()).isPresent();
    assertThat(Intake.read(spark, input, Columns.UNSET, early).rows().collectAsList())
        .hasSize(4)
        .anyMatch(row -> row.getAs(Table.REJECTED) != null)
        .isEqualTo(Intake.read(spark, input, Columns.UNSET).rows().collectAsList());
  }

  @Test
  void leavesSmallFileOfTooManyRecordsToSpark() {
    int records = 700_000;
    Jobs.write(folder.resolve("a.csv"), "price,beds\n" + "80,1\n".repeat(records));
    Input input = Input.of(List.of(folder.toString()));
    Workspace spark = SharedSpark.workspace();
    EarlyScan early =
        EarlyScan.begin(input, Columns.UNSET, InputVersion.of(input, "", spark.hadoop()).files());

    assertThat(early).isNotSameAs(EarlyScan.NONE);
    assertThat(early.await()).isEmpty();
    assertThat(Intake.read(spark, input, Columns.UNSET, early).rows().count()).isEqualTo(records);
  }

  @ParameterizedTest
  @CsvSource({"/data/large.csv,100000000", "/data/pipe,0", "s3://bucket/small.csv,100"})
  void leavesOtherInputToSpark(String path, long size) {
    assertThat(
            EarlyScan.begin(
                    Input.of(List.of(path)), Columns.UNSET, List.of(Source.named(path, size)))
                .await())
        .isEmpty();
  }
}
