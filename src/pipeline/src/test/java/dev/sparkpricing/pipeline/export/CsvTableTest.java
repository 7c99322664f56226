package dev.sparkpricing.pipeline.export;

import static org.apache.spark.sql.functions.lit;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sparkpricing.pipeline.testing.SharedSpark;
import dev.sparkpricing.store.io.LocalStore;
import dev.sparkpricing.store.io.Location;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("slow")
class CsvTableTest {

  @Test
  void joinsManyPartitionsInOrderAndShowsOnlyTheNotedRows(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("rows.csv");
    List<Long> noted = new ArrayList<>();

    CsvTable.write(
        new LocalStore(),
        Location.of(file.toString()),
        List.of("n"),
        SharedSpark.session().range(0, 60, 1, 70).withColumn("hidden", lit("x")),
        row -> row.getLong(0) % 25 == 0,
        row -> noted.add(row.getLong(0)));

    assertThat(Files.readAllLines(file))
        .isEqualTo(
            Stream.concat(Stream.of("n"), IntStream.range(0, 60).mapToObj(String::valueOf))
                .toList());
    assertThat(noted).containsExactly(0L, 25L, 50L);
  }
}
