package dev.sparkpricing.pipeline.scoring;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.count_if;
import static org.apache.spark.sql.functions.lit;

import dev.sparkpricing.model.cells.ColumnReader;
import dev.sparkpricing.pipeline.intake.Table;
import dev.sparkpricing.pipeline.intake.TableColumn;
import dev.sparkpricing.pipeline.stages.ListingEncoder;
import dev.sparkpricing.pipeline.stages.PriceWithRange;
import dev.sparkpricing.pipeline.stages.StoredStage;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.apache.spark.ml.PipelineModel;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** Counts what was missing, unreadable, unknown or out of bounds in the rows that were scored. */
final class Caveats {
  /** The output column that says why a record has no prediction. */
  static final String PROBLEM = "problem";

  private final List<String> sentences = new ArrayList<>();

  private Caveats() {}

  static List<String> of(Table table, PipelineModel model, Dataset<Row> scored) {
    Caveats caveats = new Caveats();
    caveats.aboutColumns(table, ListingEncoder.of(model).readers());
    caveats.aboutRows(scored, model);
    return caveats.sentences;
  }

  private void aboutColumns(Table table, List<ColumnReader> readers) {
    sentences.addAll(table.warnings());
    List<String> absent =
        readers.stream().map(ColumnReader::name).filter(table.absent()::contains).toList();
    if (!absent.isEmpty()) {
      sentences.add(
          "The input lacks these columns of the model's, which count as blank: "
              + String.join(", ", absent)
              + ".");
    }
    for (TableColumn column : table.columns()) {
      if (readers.stream().anyMatch(reader -> reader.name().equals(column.name()))) {
        note(
            column.unreadable(),
            "cells of \"%s\" are not a %s, and count as blank."
                .formatted(column.name(), column.type().label()));
      }
    }
  }

  private void aboutRows(Dataset<Row> scored, PipelineModel model) {
    Column good = col(Table.REJECTED).isNull();
    Column predicted = col(StoredStage.PREDICTED);
    Column held =
        PriceWithRange.scaleOf(model)
            .map(scale -> predicted.leq(scale.floor()).or(predicted.geq(scale.ceiling())))
            .orElse(lit(false));
    Row counts =
        scored
            .agg(
                count_if(col(Table.REJECTED).isNotNull()),
                count_if(good.and(col(ListingEncoder.UNSEEN).gt(0))),
                count_if(good.and(held)),
                count_if(good.and(predicted.isNull())))
            .first();
    note(
        counts.getLong(0),
        "records are malformed and have no prediction; the column \"" + PROBLEM + "\" says why.");
    note(
        counts.getLong(1),
        "rows have a category that training did not see, which counts as blank.");
    note(
        counts.getLong(2),
        "predictions were held at half the lowest or twice the highest training price.");
    note(
        counts.getLong(3),
        "rows have no prediction, because a column that the study needs is blank in them.");
  }

  private void note(long count, String what) {
    if (count > 0) {
      sentences.add(String.format(Locale.ROOT, "%,d %s", count, what));
    }
  }
}
