package dev.sparkpricing.pipeline.evaluation;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sparkpricing.pipeline.testing.SharedSpark;
import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("slow")
class GroupMediansTest {
  @Test
  void theDriverAndTheExecutorsAgree() {
    Dataset<Row> rows =
        SharedSpark.session()
            .range(40)
            .selectExpr(
                "CASE WHEN id < 3 THEN 'few' WHEN id < 20 THEN '' ELSE 'north' END AS area",
                "IF(id % 5 = 0, 'room', 'flat') AS kind",
                "CAST(id * id AS DOUBLE) AS price");

    assertThat(GroupMedians.of(rows, 40))
        .isEqualTo(GroupMedians.of(rows, Long.MAX_VALUE))
        .containsEntry(List.of(), (19 * 19 + 20 * 20) / 2.0)
        .containsOnlyKeys(
            List.of(),
            List.of(""),
            List.of("north"),
            List.of("", "flat"),
            List.of("north", "flat"));
  }
}
