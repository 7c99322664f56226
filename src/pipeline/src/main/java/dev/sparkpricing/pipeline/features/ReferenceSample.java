package dev.sparkpricing.pipeline.features;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.when;
import static org.apache.spark.sql.functions.xxhash64;

import dev.sparkpricing.model.cells.Role;
import dev.sparkpricing.model.features.CrossFitted;
import dev.sparkpricing.model.features.Scaler;
import dev.sparkpricing.model.price.Lineage;
import dev.sparkpricing.model.reference.Field;
import dev.sparkpricing.model.reference.ReferenceRow;
import dev.sparkpricing.model.reference.ReferenceSet;
import dev.sparkpricing.pipeline.listings.Listings;
import dev.sparkpricing.pipeline.sql.ColumnRefs;
import dev.sparkpricing.pipeline.sql.SparkCells;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.types.DataTypes;
import org.jspecify.annotations.Nullable;

/** Draws the training rows that a model keeps, with their features as training saw them. */
public final class ReferenceSample {
  private static final int MOST_ROWS = 60_000;
  private static final int MOST_CELLS = 3_000_000;
  private static final int MOST_DONORS = 20_000;
  private static final int MOST_DONOR_CELLS = 2_000_000;
  private static final int FIRST_CELL = 5;

  private record Drawn(long shuffle, ReferenceRow row) implements Serializable {}

  private ReferenceSample() {}

  public static ReferenceSet of(Listings listings, CrossFitted encoder, @Nullable Scaler scaler) {
    List<String> encoded = encoder.whole().columns();
    Lineage lineage = listings.catalog().lineageOf(encoded);
    List<Field> fields = FieldSurvey.of(listings, lineage, encoder.whole());
    int donors = Math.min(MOST_DONORS, MOST_DONOR_CELLS / (1 + encoder.whole().width()));
    List<Column> columns =
        new ArrayList<>(
            List.of(
                col(Listings.SHUFFLE),
                col(Listings.FOLD),
                listings.catalog().price().cells(),
                listings
                    .catalog()
                    .withRole(Role.GROUP)
                    .map(group -> when(group.cells().isNotNull(), xxhash64(group.labels())))
                    .orElse(lit(null).cast(DataTypes.LongType)),
                Listings.within(donors, listings.trainingCount())));
    columns.addAll(listings.inputs(lineage.readers()));
    encoded.forEach(name -> columns.add(ColumnRefs.named(name)));
    int width = encoded.size();
    List<Drawn> drawn =
        listings
            .training()
            .filter(
                Listings.within(
                    Math.min(MOST_ROWS, MOST_CELLS / (1 + fields.size())),
                    listings.trainingCount()))
            .select(columns.toArray(Column[]::new))
            .javaRDD()
            .map(
                row -> {
                  double[] features =
                      encoder.encode(
                          SparkCells.of(row, FIRST_CELL + fields.size(), width), row.getInt(1));
                  ReferenceRow kept =
                      ReferenceRow.of(
                          fields,
                          SparkCells.of(row, FIRST_CELL, fields.size()),
                          scaler == null ? features : scaler.apply(features),
                          row.getDouble(2),
                          row.<Long>getAs(3));
                  return new Drawn(
                      row.getLong(0), row.getBoolean(4) ? kept : kept.withoutFeatures());
                })
            .collect();
    return ReferenceSet.of(
        fields,
        listings.catalog().readers().stream()
            .flatMap(reader -> Stream.of(reader.name(), reader.source()))
            .distinct()
            .toList(),
        drawn.stream()
            .sorted(
                Comparator.comparingLong(Drawn::shuffle)
                    .thenComparingDouble(one -> one.row().price()))
            .map(Drawn::row)
            .toList());
  }
}
