package dev.sparkpricing.pipeline.reader.survey;

import dev.sparkpricing.pipeline.reader.records.Cells;
import dev.sparkpricing.pipeline.reader.records.Records;
import dev.sparkpricing.store.result.Dialect;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Surveys a file's records again, as if the file had always had some further columns. */
public final class Rescan {
  private final FileSurvey file;
  private final Widened records;
  private final TableScan scan;
  private final Cells cells = new Cells();

  public Rescan(FileSurvey file, List<String> added, String target) {
    this.file = file;
    records = new Widened(file, added);
    scan = new TableScan(file.id(), records, Map.of(), target, true);
  }

  public long tableId() {
    return file.id();
  }

  /** Takes the next record, and gives it with the further cells, valid until the next call. */
  public Cells add(Cells own, List<String> added, @Nullable String rejection) {
    records.own = own;
    records.added = added;
    records.rejection = rejection;
    try {
      scan.next(cells);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return cells;
  }

  public Survey finish() {
    Survey survey = new Survey();
    scan.finish(file.origin(), file.dialect().compression(), survey);
    return survey;
  }

  private static final class Widened implements Records {
    private final FileSurvey file;
    private final List<String> names;
    private Cells own = new Cells();
    private List<String> added = List.of();
    private @Nullable String rejection;

    Widened(FileSurvey file, List<String> added) {
      this.file = file;
      names = Stream.concat(file.names().stream(), added.stream()).toList();
    }

    @Override
    public boolean next(Cells into) {
      into.clear();
      for (int i = 0; i < file.names().size(); i++) {
        if (i < own.size()) {
          into.append(own.data(), own.start(i), own.start(i) + own.length(i));
        }
        into.endCell();
      }
      added.forEach(into::add);
      return true;
    }

    @Override
    public @Nullable String rejection() {
      return rejection;
    }

    @Override
    public List<String> names() {
      return names;
    }

    @Override
    public Dialect dialect() {
      return file.dialect();
    }
  }
}
