package dev.sparkpricing.pipeline.intake;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sparkpricing.api.spec.Columns;
import dev.sparkpricing.api.spec.Input;
import dev.sparkpricing.pipeline.reader.files.FileAccess;
import dev.sparkpricing.pipeline.reader.files.Source;
import dev.sparkpricing.pipeline.reader.lake.LakeTables;
import dev.sparkpricing.pipeline.reader.records.Cells;
import dev.sparkpricing.pipeline.reader.records.ReadOptions;
import dev.sparkpricing.pipeline.schema.Layout;
import dev.sparkpricing.pipeline.schema.SchemaInference;
import dev.sparkpricing.pipeline.testing.Jobs;
import dev.sparkpricing.pipeline.testing.SharedSpark;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("slow")
class SpreadScanTest {

  @Test
  void manyTasksFindWhatOneFinds(@TempDir Path folder) {
    new Jobs(folder)
        .with(
            "id,kind,note,year,month,price",
            30_000,
            i ->
                i % 1000 == 7
                    ? "too,short"
                    : "%d,k%d,\"Flat %d, \"\"as is\"\",\n%s\",%d,%d,%s"
                        .formatted(
                            i,
                            i % 9,
                            i,
                            "with a view ".repeat(6),
                            2000 + i % 20,
                            1 + i % 12,
                            i % 50 == 0 ? "ask" : 100 + i % 311));
    Jobs.write(
        folder.resolve("more.jsonl"),
        "{\"id\": 1, \"kind\": \"k1\", \"price\": 5}\n"
            + "{\"id\": 2, \"kind\": \"k2\", \"price\": 6, \"year\": 2001, \"month\": 2, \"note\":"
            + " \"late\"}\n");
    Input input = Input.of(List.of(folder.toString()));
    FileAccess access = new FileAccess(input, Configuration::new, null);
    List<Map<Integer, Source>> tasks = Batches.of(LakeTables.sources(access, input), 2).tasks();
    List<KeptRecords> both =
        Stream.of(0, 3)
            .map(
                spread ->
                    KeptRecords.read(
                        SharedSpark.workspace(),
                        access,
                        ReadOptions.of(input, "price"),
                        new Batches(tasks, spread)))
            .toList();
    List<Layout> layouts =
        both.stream()
            .map(kept -> SchemaInference.detect(kept.survey(), input, Columns.UNSET, true))
            .toList();

    assertThat(layouts.get(1).columns())
        .isEqualTo(layouts.get(0).columns())
        .anyMatch(column -> column.unreadable() == 600);
    assertThat(layouts.get(1).rejected()).isEqualTo(Map.of("wrongFieldCount", 30L));
    assertThat(layouts.get(1).files()).isEqualTo(layouts.get(0).files()).hasSize(2);
    assertThat(records(both.get(1))).hasSize(30_002).isEqualTo(records(both.get(0)));
    assertThat(both.get(1).rows().javaRDD().glom().map(List::size).collect())
        .hasSize(3)
        .allMatch(rows -> rows > 5000);
  }

  @Test
  void oneLargeFileIsSpreadAndASmallOneIsNot() {
    assertThat(Batches.of(List.of(Source.named("/a.csv.gz", 100L << 20)), 2).spreadOver())
        .isEqualTo(32);
    assertThat(Batches.of(List.of(Source.named("/a.csv.gz", 5L << 20)), 2).spreadOver()).isZero();
  }

  private static List<String> records(KeptRecords kept) {
    return kept.rows().collectAsList().stream()
        .map(
            row ->
                row.get(0)
                    + " "
                    + row.get(1)
                    + " "
                    + row.get(2)
                    + Cells.unpack(row.getAs(3)).texts())
        .sorted()
        .toList();
  }
}
