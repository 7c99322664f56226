package dev.sparkpricing.pipeline.reader.survey;

import static java.util.Objects.requireNonNull;

import dev.sparkpricing.pipeline.reader.files.FileAccess;
import dev.sparkpricing.pipeline.reader.files.Source;
import dev.sparkpricing.pipeline.reader.files.TablePart;
import dev.sparkpricing.pipeline.reader.formats.Damage;
import dev.sparkpricing.pipeline.reader.formats.Unpacker;
import dev.sparkpricing.pipeline.reader.lake.DataFile;
import dev.sparkpricing.pipeline.reader.records.Cells;
import dev.sparkpricing.pipeline.reader.records.ReadOptions;
import dev.sparkpricing.pipeline.reader.records.Records;
import dev.sparkpricing.pipeline.reader.records.Tables;
import dev.sparkpricing.pipeline.reader.records.Unreadable;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads the records of some files one after the other, in a Spark task or without Spark. */
public final class Scan implements RecordScan, Closeable {
  private static final int TABLES_PER_SOURCE = 1 << 16;

  private final FileAccess access;
  private final ReadOptions options;
  private final boolean tallied;
  private final Iterator<Map.Entry<Integer, Source>> sources;
  private final Survey survey = new Survey();
  private final Cells cells = new Cells();
  private @Nullable OpenSource open;
  private @Nullable TableScan table;
  private long tableId;

  private record OpenSource(Source source, Tables tables) {}

  /** Takes files by their place in the whole input. */
  public Scan(FileAccess access, ReadOptions options, Map<Integer, Source> sources) {
    this(access, options, sources, true);
  }

  /** If not tallied, the cells are left for a {@link BlockScan}. */
  public Scan(
      FileAccess access, ReadOptions options, Map<Integer, Source> sources, boolean tallied) {
    this.tallied = tallied;
    this.access = access;
    this.options = options;
    this.sources = sources.entrySet().iterator();
  }

  @Override
  public boolean next() {
    while (open != null || openSource()) {
      OpenSource current = requireNonNull(open);
      try {
        if (advance(current)) {
          return true;
        }
      } catch (IOException | RuntimeException e) {
        Unreadable cause = Damage.explain(e);
        if (!cause.isNotATable() || current.tables().named()) {
          throw Damage.fault(current.tables().path(), table == null ? 0 : table.rows(), cause);
        }
        survey.skip(current.tables().path(), cause.getMessage());
        table = null;
      }
    }
    return false;
  }

  private boolean openSource() {
    if (!sources.hasNext()) {
      return false;
    }
    Map.Entry<Integer, Source> next = sources.next();
    try {
      Source source = next.getValue();
      open =
          new OpenSource(
              source,
              source.part() == null
                  ? new Unpacker(source, access.open(source), options)
                  : new DataFile(access, source));
    } catch (IOException e) {
      throw new UncheckedIOException(
          "Could not open " + next.getValue().path() + ": " + e.getMessage(), e);
    }
    tableId = (long) next.getKey() * TABLES_PER_SOURCE;
    return true;
  }

  /** Takes one step, and says whether it led to a record. */
  private boolean advance(OpenSource current) throws IOException {
    Tables tables = current.tables();
    if (table == null) {
      Records records = tables.next();
      if (records == null) {
        close();
        return false;
      }
      tableId++;
      table =
          new TableScan(tableId, records, current.source().partitions(), options.target(), tallied);
    }
    if (table.next(cells)) {
      return true;
    }
    TablePart part = current.source().part();
    FileSurvey.Origin origin =
        new FileSurvey.Origin(
            tables.path(),
            tables.size(),
            tables.etag(),
            tables.named(),
            table.remarks(),
            part == null ? null : part.table());
    table.finish(origin, tables.compression(), survey);
    table = null;
    return false;
  }

  @Override
  public long tableId() {
    return tableId;
  }

  @Override
  public long record() {
    return requireNonNull(table).rows();
  }

  @Override
  public @Nullable String rejection() {
    return requireNonNull(table).rejection();
  }

  /** Those of the record's table so far. */
  List<String> names() {
    return requireNonNull(table).names();
  }

  /** Valid until the next record is read. */
  public Cells cells() {
    return cells;
  }

  @Override
  public Survey survey() {
    return survey;
  }

  @Override
  public byte[] packed() {
    return cells().pack();
  }

  @Override
  public void close() {
    if (open != null) {
      open.tables().close();
      open = null;
    }
  }
}
