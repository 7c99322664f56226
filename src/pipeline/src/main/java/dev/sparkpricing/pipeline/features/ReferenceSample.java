package dev.sparkpricing.pipeline.features;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.when;
import static org.apache.spark.sql.functions.xxhash64;

import dev.sparkpricing.model.cells.Role;
import dev.sparkpricing.model.features.CrossFitted;
import dev.sparkpricing.model.features.Encoder;
import dev.sparkpricing.model.features.MarketLevel;
import dev.sparkpricing.model.features.Scaler;
import dev.sparkpricing.model.price.Lineage;
import dev.sparkpricing.model.reference.Field;
import dev.sparkpricing.model.reference.ReferenceRow;
import dev.sparkpricing.model.reference.ReferenceSet;
import dev.sparkpricing.pipeline.listings.Catalog;
import dev.sparkpricing.pipeline.listings.Listings;
import dev.sparkpricing.pipeline.sql.ColumnRefs;
import dev.sparkpricing.pipeline.sql.SparkCells;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.DataTypes;
import org.jspecify.annotations.Nullable;

/**
 * Draws the training rows that a model keeps, with their features as training saw them. The same
 * pass surveys the fields in all the training rows. With a price index, the prices are kept as at
 * its latest date.
 */
public final class ReferenceSample {
  private static final int MAX_ROWS = 60_000;
  private static final int MAX_CELLS = 3_000_000;
  private static final int MAX_DONORS = 20_000;
  private static final int MAX_DONOR_CELLS = 2_000_000;

  private static final int SHUFFLE = 0;
  private static final int FOLD = 1;
  private static final int PRICE = 2;
  private static final int GROUP = 3;
  private static final int IS_KEPT = 4;
  private static final int IS_DONOR = 5;
  private static final int FIRST_CELL = 6;

  private record Drawn(long shuffle, ReferenceRow row) implements Serializable {}

  private record Partition(FieldSurvey survey, List<Drawn> drawn) implements Serializable {}

  private ReferenceSample() {}

  public static ReferenceSet of(Listings listings, CrossFitted encoder, @Nullable Scaler scaler) {
    Catalog catalog = listings.catalog();
    Lineage lineage = catalog.lineageOf(encoder.whole().columns());
    List<Field> unsurveyed = FieldSurvey.fields(List.of(), catalog, lineage, encoder.whole());
    Broadcast<CrossFitted> shared = Examples.share(listings, encoder);
    List<Partition> parts =
        listings
            .training()
            .select(columns(listings, lineage, encoder.whole()))
            .javaRDD()
            .mapPartitions(
                rows -> List.of(read(rows, unsurveyed, shared.value(), scaler)).iterator())
            .collect();
    return ReferenceSet.of(
        FieldSurvey.fields(
            parts.stream().map(Partition::survey).toList(), catalog, lineage, encoder.whole()),
        catalog.readers().stream()
            .flatMap(reader -> Stream.of(reader.name(), reader.source()))
            .distinct()
            .toList(),
        parts.stream()
            .flatMap(part -> part.drawn().stream())
            .sorted(
                Comparator.comparingLong(Drawn::shuffle)
                    .thenComparingDouble(one -> one.row().price()))
            .map(Drawn::row)
            .toList());
  }

  /** Those that the constants name, the cells as read, and then the cells that are encoded. */
  private static Column[] columns(Listings listings, Lineage lineage, Encoder encoder) {
    long count = listings.trainingCount();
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
                Listings.within(
                    Math.min(MAX_ROWS, MAX_CELLS / (1 + lineage.readers().size())), count),
                Listings.within(
                    Math.min(MAX_DONORS, MAX_DONOR_CELLS / (1 + encoder.width())), count)));
    columns.addAll(listings.inputs(lineage.readers()));
    encoder.columns().forEach(name -> columns.add(ColumnRefs.named(name)));
    return columns.toArray(Column[]::new);
  }

  private static Partition read(
      Iterator<Row> rows, List<Field> fields, CrossFitted encoder, @Nullable Scaler scaler) {
    Partition part = new Partition(FieldSurvey.ofNoRows(fields.size()), new ArrayList<>());
    int firstEncoded = FIRST_CELL + fields.size();
    int[] levels = encoder.whole().featuresOf(MarketLevel.class::isInstance);
    while (rows.hasNext()) {
      Row row = rows.next();
      @Nullable Object[] cells = SparkCells.of(row, FIRST_CELL, fields.size());
      part.survey().add(cells);
      if (row.getBoolean(IS_KEPT)) {
        double[] features =
            encoder.encode(
                SparkCells.of(row, firstEncoded, row.size() - firstEncoded), row.getInt(FOLD));
        ReferenceRow kept =
            ReferenceRow.of(
                fields,
                cells,
                scaler == null ? features : scaler.apply(features),
                row.getDouble(PRICE)
                    / Math.exp(Arrays.stream(levels).mapToDouble(i -> features[i]).sum()),
                row.<Long>getAs(GROUP));
        part.drawn()
            .add(
                new Drawn(
                    row.getLong(SHUFFLE),
                    row.getBoolean(IS_DONOR) ? kept : kept.withoutFeatures()));
      }
    }
    return part;
  }
}
