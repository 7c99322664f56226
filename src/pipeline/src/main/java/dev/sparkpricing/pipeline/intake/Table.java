package dev.sparkpricing.pipeline.intake;

import dev.sparkpricing.model.cells.Extent;
import dev.sparkpricing.model.cells.Role;
import dev.sparkpricing.pipeline.reader.survey.UniqueNames;
import dev.sparkpricing.pipeline.schema.ColumnLookup;
import dev.sparkpricing.pipeline.schema.Findings;
import dev.sparkpricing.pipeline.schema.Layout;
import dev.sparkpricing.pipeline.schema.TableColumn;
import dev.sparkpricing.pipeline.sql.ColumnRefs;
import dev.sparkpricing.store.result.InputFile;
import dev.sparkpricing.store.result.JoinReport;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;

/** Every record of the input, typed, with what is known about its columns and files. */
public final class Table {
  /** The path of the row's file. It is one of {@link #columns}. */
  public static final String FILE = UniqueNames.FILE;

  /** The record's number in its file, from 1. */
  public static final String RECORD = ColumnRefs.HIDDEN + "record";

  /** Null for a good record. Otherwise the reason, and the typed columns but the file are null. */
  public static final String REJECTED = ColumnRefs.HIDDEN + "rejected";

  /**
   * A hash of the row's cells without the target and the joins, whatever the order of files and
   * columns.
   */
  public static final String FINGERPRINT = ColumnRefs.HIDDEN + "fingerprint";

  /** The cells as spelled, in the order of {@link #sourceNames}; null where no copy is needed. */
  static final String RAW = ColumnRefs.HIDDEN + "raw";

  private final Dataset<Row> rows;
  private final Layout layout;
  private final List<JoinReport> joins;
  private final List<String> joinWarnings;

  Table(Dataset<Row> rows, Layout layout) {
    this(rows, layout, List.of(), List.of());
  }

  Table(Dataset<Row> rows, Layout layout, List<JoinReport> joins, List<String> joinWarnings) {
    this.joins = joins;
    this.joinWarnings = joinWarnings;
    this.rows = rows;
    this.layout = layout;
  }

  /**
   * One row for each record. The files are not read again, but each Spark job types the kept cells
   * anew, so a step that needs many jobs should keep what it selects.
   */
  public Dataset<Row> rows() {
    return rows;
  }

  public List<TableColumn> columns() {
    return layout.columns();
  }

  public Optional<TableColumn> withRole(Role role) {
    return layout.withRole(role);
  }

  /** The column that the user means by a name in that field of the spec. */
  public TableColumn column(String typedName, String specField) {
    return columns().get(layout.indexOf(typedName, specField));
  }

  /** The input's own columns, in the order in which they first appear. */
  public List<String> sourceNames() {
    return layout.sourceNames();
  }

  /** The cell as the file spelled it, or null if it is empty, for a select on {@link #rows}. */
  public Column raw(String sourceName) {
    String name = ColumnLookup.require(sourceName, sourceNames(), "input");
    int source = sourceNames().indexOf(name);
    Column copy = functions.get(ColumnRefs.named(RAW), functions.lit(source));
    int twin = layout.textTwins()[source];
    return twin < 0 ? copy : functions.coalesce(copy, ColumnRefs.named(columns().get(twin).name()));
  }

  public long rowsRead() {
    return layout.rowsRead();
  }

  /** How many records were rejected, by reason. */
  public Map<String, Long> rejected() {
    return layout.rejected();
  }

  public List<InputFile> files() {
    return layout.files();
  }

  public Findings findings() {
    return layout.findings();
  }

  /** Of the prices above zero, as they were read. */
  public double meanPrice() {
    Extent prices =
        withRole(Role.TARGET)
            .map(price -> layout.extents().get(price.name()))
            .orElseGet(Extent::new);
    return prices.sumOfPositive() / Math.max(1, prices.positive());
  }

  public List<String> warnings() {
    return Stream.concat(joinWarnings.stream(), layout.warnings().stream()).toList();
  }

  public List<JoinReport> joins() {
    return joins;
  }

  /** The trained columns that no file has. */
  public List<String> absent() {
    return layout.absent();
  }

  public Layout layout() {
    return layout;
  }
}
