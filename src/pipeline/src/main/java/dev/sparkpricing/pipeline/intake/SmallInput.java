package dev.sparkpricing.pipeline.intake;

import static java.util.Objects.requireNonNull;

import dev.sparkpricing.api.spec.Input;
import dev.sparkpricing.model.cells.ColumnReader;
import dev.sparkpricing.pipeline.reader.files.FileAccess;
import dev.sparkpricing.pipeline.reader.files.Source;
import dev.sparkpricing.pipeline.reader.lake.LakeTables;
import dev.sparkpricing.pipeline.reader.records.ReadOptions;
import dev.sparkpricing.pipeline.reader.survey.Scan;
import dev.sparkpricing.pipeline.schema.FileTyping;
import dev.sparkpricing.pipeline.schema.Layout;
import dev.sparkpricing.pipeline.schema.SchemaInference;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;

/**
 * Input that is read into memory for scoring, without Spark.
 *
 * @param records by their files' paths, and then in order
 */
public record SmallInput(Layout layout, List<Entry> records) {
  private static final long MAX_BYTES = 64L << 20;

  /** What a record takes beside its cells. */
  private static final int RECORD_BYTES = 100;

  /** One record, with how its file is typed. */
  public record Entry(FileTyping file, long number, @Nullable String rejection, byte[] cells) {}

  private record Read(long table, long number, @Nullable String rejection, byte[] cells) {}

  /** Empty if it is too large, or may be: a pipe or a download cannot be read a second time. */
  public static Optional<SmallInput> read(
      Input input, List<ColumnReader> trained, Supplier<Configuration> hadoop) {
    FileAccess access = new FileAccess(input, hadoop, null);
    List<Source> files = LakeTables.sources(access, input);
    if (Batches.weight(files) > MAX_BYTES || files.stream().anyMatch(file -> file.size() == 0)) {
      return Optional.empty();
    }
    Map<Integer, Source> sources = new TreeMap<>();
    files.forEach(file -> sources.put(sources.size(), file));
    try (Scan scan = new Scan(access, ReadOptions.forScoring(input, trained), sources)) {
      List<Read> read = new ArrayList<>();
      long bytes = 0;
      while (scan.next()) {
        byte[] cells = scan.packed();
        read.add(new Read(scan.tableId(), scan.record(), scan.rejection(), cells));
        bytes += RECORD_BYTES + cells.length;
        if (bytes > MAX_BYTES) {
          return Optional.empty();
        }
      }
      return Optional.of(of(SchemaInference.asTrained(scan.survey(), input, trained), read));
    }
  }

  private static SmallInput of(Layout layout, List<Read> read) {
    // Spark orders text by its bytes.
    Comparator<String> paths =
        (a, b) ->
            a.equals(b)
                ? 0
                : Arrays.compareUnsigned(
                    a.getBytes(StandardCharsets.UTF_8), b.getBytes(StandardCharsets.UTF_8));
    return new SmallInput(
        layout,
        read.stream()
            .filter(one -> layout.typings().containsKey(one.table))
            .map(
                one ->
                    new Entry(
                        requireNonNull(layout.typings().get(one.table)),
                        one.number,
                        one.rejection,
                        one.cells))
            .sorted(
                Comparator.comparing((Entry one) -> one.file.path(), paths)
                    .thenComparingLong(Entry::number))
            .toList());
  }
}
