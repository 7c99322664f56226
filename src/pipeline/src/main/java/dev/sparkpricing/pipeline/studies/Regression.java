package dev.sparkpricing.pipeline.studies;

import static java.util.Objects.requireNonNullElse;
import static org.apache.spark.sql.functions.collect_set;
import static org.apache.spark.sql.functions.slice;

import dev.sparkpricing.api.spec.Study;
import dev.sparkpricing.model.cells.ColumnType;
import dev.sparkpricing.model.cells.Role;
import dev.sparkpricing.model.features.Encoder;
import dev.sparkpricing.model.features.Encoding;
import dev.sparkpricing.model.features.Markets;
import dev.sparkpricing.model.features.NumericEncoding;
import dev.sparkpricing.model.features.OneHotEncoding;
import dev.sparkpricing.model.inference.Design;
import dev.sparkpricing.model.inference.LeastSquares;
import dev.sparkpricing.model.inference.Moments;
import dev.sparkpricing.pipeline.listings.ListingColumn;
import dev.sparkpricing.pipeline.listings.Listings;
import dev.sparkpricing.pipeline.sql.ColumnRefs;
import dev.sparkpricing.pipeline.sql.SparkCells;
import dev.sparkpricing.pipeline.stages.LineWithIntervals;
import dev.sparkpricing.pipeline.stages.ListingEncoder;
import dev.sparkpricing.store.result.InferenceReport;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.ml.PipelineModel;
import org.apache.spark.ml.Transformer;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/** Least squares over all the complete rows, in one pass however many groups there are. */
final class Regression implements Analysis {
  private static final int MAX_LABELS = 250;

  /** The cross-products of all groups together must fit in a task's memory. */
  private static final long MAX_PRODUCTS = 10_000_000;

  private final StudyColumns columns;
  private final Study.Inference spec;
  private final ListingColumn target;
  private final @Nullable ListingColumn by;

  Regression(StudyColumns columns, @Nullable String target, Study.Inference spec) {
    this.columns = columns;
    this.spec = spec;
    this.target =
        columns.other(
            requireNonNullElse(target, columns.listings().catalog().price().name()),
            ".target",
            ColumnType.NUMBER);
    this.by =
        spec.by() == null
            ? null
            : columns.other(
                spec.by(),
                ".inference.by",
                ColumnType.CATEGORY,
                ColumnType.BOOLEAN,
                ColumnType.NUMBER);
    for (ListingColumn feature : columns.features()) {
      if (feature.type() == ColumnType.LIST) {
        throw StudyColumns.invalid(
            "%s.features: \"%s\" is a list, which least squares cannot use. Derive a flag from it with array_contains."
                .formatted(columns.field(), feature.name()));
      }
    }
  }

  @Override
  public StudyRows.Needs needs() {
    return StudyRows.Needs.NONE;
  }

  @Override
  public Finding run(StudyRows unused, List<String> notes) {
    String byName = by == null ? null : by.name();
    Listings listings = rows(byName, notes);
    Map<String, OneHotEncoding> flags = flags();
    Encoder encoder =
        new Encoder(
            Stream.concat(columns.features().stream(), Stream.ofNullable(by))
                .<Encoding>map(
                    column ->
                        requireNonNullElse(
                            flags.get(column.name()), new NumericEncoding(column.name())))
                .toList());
    Design design = Design.of(encoder, byName);
    List<String> names = encoder.names();
    List<String> features = Arrays.stream(design.inputs()).mapToObj(names::get).toList();
    if ((long) design.groupCount() * features.size() * features.size() > MAX_PRODUCTS) {
      throw new IllegalStateException(
          "%d coefficients for each of %d groups are too many; use coarser categories"
              .formatted(features.size(), design.groupCount()));
    }
    Moments[] moments = sumUp(listings.rows(), target.name(), encoder, design);
    List<@Nullable LeastSquares> lines =
        Stream.of(moments)
            .map(group -> group.count() == 0 ? null : LeastSquares.fit(group, features.size()))
            .toList();
    long used = Stream.of(moments).mapToLong(Moments::count).sum();
    if (used == 0) {
      throw new IllegalStateException(
          "no row has the target and all the features; fill their blanks");
    }
    if (used < listings.count()) {
      notes.add(
          String.format(
              Locale.ROOT,
              "%,d of %,d rows were left out, because a column of the study is blank in them.",
              listings.count() - used,
              listings.count()));
    }
    OneHotEncoding groups = flags.remove(byName);
    List<InferenceReport.Fit> fits =
        IntStream.range(0, moments.length)
            .mapToObj(
                i ->
                    FitTable.of(
                        groups == null ? null : groups.labels().get(i),
                        moments[i],
                        lines.get(i),
                        features,
                        spec.levelOrDefault()))
            .toList();
    Map<String, String> references = new LinkedHashMap<>();
    flags.forEach((name, category) -> references.put(name, category.labels().get(0)));
    Transformer[] stages = {
      new ListingEncoder(listings.catalog().lineageOf(encoder.columns()), encoder, null),
      new LineWithIntervals(design, lines, spec.levelOrDefault())
    };
    return new Finding(
        new PipelineModel("inference", stages),
        summary(fits, used),
        null,
        null,
        new InferenceReport(target.name(), byName, spec.levelOrDefault(), references, fits));
  }

  /** Money is not averaged over markets. */
  private Listings rows(@Nullable String byName, List<String> notes) {
    Markets markets = columns.listings().catalog().markets();
    boolean relative =
        markets != null && target.role() == Role.TARGET && !markets.column().equals(byName);
    if (relative) {
      notes.add(
          "The rows are of several markets, so prices are in per cent of each one's median. For"
              + " money, set inference.by to the market.");
    }
    return relative ? columns.listings().relative() : columns.listings();
  }

  /** From every row, not a sample: a label that was missed would silently lose its rows. */
  private Map<String, OneHotEncoding> flags() {
    List<ListingColumn> labelled =
        Stream.concat(
                columns.features().stream().filter(column -> column.type() == ColumnType.CATEGORY),
                Stream.ofNullable(by))
            .toList();
    Map<String, OneHotEncoding> flags = new LinkedHashMap<>();
    if (labelled.isEmpty()) {
      return flags;
    }
    Row found =
        columns
            .listings()
            .rows()
            .select(
                labelled.stream()
                    .map(column -> slice(collect_set(column.labels()), 1, MAX_LABELS + 1))
                    .toArray(Column[]::new))
            .first();
    for (int i = 0; i < labelled.size(); i++) {
      String name = labelled.get(i).name();
      List<String> labels = found.getList(i);
      if (labels.isEmpty() || labels.size() > MAX_LABELS) {
        throw new IllegalStateException(
            "\"%s\" must have from 1 to %d different values; fill it, or derive a coarser one"
                .formatted(name, MAX_LABELS));
      }
      flags.put(name, new OneHotEncoding(name, labels));
    }
    return flags;
  }

  private static Moments[] sumUp(Dataset<Row> rows, String target, Encoder encoder, Design design) {
    int variables = design.inputs().length + 1;
    Moments[] empty =
        Stream.generate(() -> new Moments(variables))
            .limit(design.groupCount())
            .toArray(Moments[]::new);
    return rows.filter(ColumnRefs.named(target).isNotNull())
        .select(
            Stream.concat(Stream.of(target), encoder.columns().stream())
                .map(ColumnRefs::named)
                .toArray(Column[]::new))
        .javaRDD()
        .treeAggregate(
            empty,
            (sums, row) -> {
              double[] features = encoder.encode(SparkCells.of(row, 1, row.size() - 1));
              int group = design.groupOf(features);
              if (group >= 0 && design.isComplete(features)) {
                double[] values = Arrays.copyOf(design.regressors(features), variables);
                values[variables - 1] = row.getDouble(0);
                sums[group].add(values);
              }
              return sums;
            },
            (sums, others) -> {
              for (int group = 0; group < sums.length; group++) {
                sums[group].merge(others[group]);
              }
              return sums;
            });
  }

  private String summary(List<InferenceReport.Fit> fits, long rows) {
    DoubleSummaryStatistics r2 =
        fits.stream()
            .map(InferenceReport.Fit::r2)
            .filter(Objects::nonNull)
            .mapToDouble(Double::doubleValue)
            .summaryStatistics();
    if (r2.getCount() == 0) {
      return String.format(Locale.ROOT, "The target does not vary in these %,d rows", rows);
    }
    if (by != null) {
      return String.format(
          Locale.ROOT,
          "%d fits on %,d rows, with R2 from %.3f to %.3f",
          fits.size(),
          rows,
          r2.getMin(),
          r2.getMax());
    }
    List<InferenceReport.Coefficient> slopes = fits.get(0).coefficients().stream().skip(1).toList();
    long significant =
        slopes.stream()
            .filter(slope -> requireNonNullElse(slope.pValue(), 1.0) < 1 - spec.levelOrDefault())
            .count();
    return String.format(
        Locale.ROOT,
        "R2 %.3f on %,d rows; %d of %d coefficients have p below %s",
        r2.getMax(),
        rows,
        significant,
        slopes.size(),
        BigDecimal.ONE.subtract(BigDecimal.valueOf(spec.levelOrDefault())).toPlainString());
  }
}
