package dev.sparkpricing.pipeline.intake;

import dev.sparkpricing.pipeline.reader.files.FileAccess;
import dev.sparkpricing.pipeline.reader.files.Source;
import dev.sparkpricing.pipeline.reader.records.ReadOptions;
import dev.sparkpricing.pipeline.reader.survey.Scan;
import dev.sparkpricing.pipeline.reader.survey.Survey;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** The records of a small input, read in the driver. */
record DriverScan(Records records, Survey survey) {
  static final long MAX_BYTES = 64L << 20;

  /** What a record takes beside its cells. */
  private static final int RECORD_BYTES = 100;

  /** By column, which is quick to serialise. */
  record Records(long[] tables, long[] numbers, @Nullable String[] rejections, byte[][] cells)
      implements Serializable {
    int size() {
      return cells.length;
    }
  }

  /** Empty if they turn out to be too many. */
  static Optional<DriverScan> of(FileAccess access, ReadOptions options, List<Source> files) {
    Map<Integer, Source> sources = new TreeMap<>();
    files.forEach(file -> sources.put(sources.size(), file));
    LongStream.Builder tables = LongStream.builder();
    LongStream.Builder numbers = LongStream.builder();
    List<@Nullable String> rejections = new ArrayList<>();
    List<byte[]> cells = new ArrayList<>();
    try (Scan scan = new Scan(access, options, sources)) {
      long bytes = 0;
      while (scan.next()) {
        byte[] packed = scan.packed();
        bytes += RECORD_BYTES + packed.length;
        if (bytes > MAX_BYTES) {
          return Optional.empty();
        }
        tables.add(scan.tableId());
        numbers.add(scan.record());
        rejections.add(scan.rejection());
        cells.add(packed);
      }
      Records records =
          new Records(
              tables.build().toArray(),
              numbers.build().toArray(),
              rejections.toArray(String[]::new),
              cells.toArray(byte[][]::new));
      return Optional.of(new DriverScan(records, scan.survey()));
    }
  }
}
