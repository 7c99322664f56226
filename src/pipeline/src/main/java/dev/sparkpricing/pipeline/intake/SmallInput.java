package dev.sparkpricing.pipeline.intake;

import static java.util.Objects.requireNonNull;

import dev.sparkpricing.api.spec.Input;
import dev.sparkpricing.model.cells.ColumnReader;
import dev.sparkpricing.pipeline.reader.files.FileAccess;
import dev.sparkpricing.pipeline.reader.files.Source;
import dev.sparkpricing.pipeline.reader.lake.LakeTables;
import dev.sparkpricing.pipeline.reader.records.ReadOptions;
import dev.sparkpricing.pipeline.schema.FileTyping;
import dev.sparkpricing.pipeline.schema.Layout;
import dev.sparkpricing.pipeline.schema.SchemaInference;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;

/**
 * Input that is read into memory for scoring, without Spark.
 *
 * @param records by their files' paths, and then in order
 */
public record SmallInput(Layout layout, List<Entry> records) {
  /** One record, with how its file is typed. */
  public record Entry(FileTyping file, long number, @Nullable String rejection, byte[] cells) {}

  /** Empty if it is too large, or may be: a pipe or a download cannot be read a second time. */
  public static Optional<SmallInput> read(
      Input input, List<ColumnReader> trained, Supplier<Configuration> hadoop) {
    FileAccess access = new FileAccess(input, hadoop, null);
    List<Source> files = LakeTables.sources(access, input);
    if (Batches.weight(files) > DriverScan.MAX_BYTES
        || files.stream().anyMatch(file -> file.size() == 0)) {
      return Optional.empty();
    }
    return DriverScan.of(access, ReadOptions.forScoring(input, trained), files)
        .map(scan -> of(SchemaInference.asTrained(scan.survey(), input, trained), scan.records()));
  }

  private static SmallInput of(Layout layout, DriverScan.Records read) {
    // Spark orders text by its bytes.
    Comparator<String> paths =
        (a, b) ->
            a.equals(b)
                ? 0
                : Arrays.compareUnsigned(
                    a.getBytes(StandardCharsets.UTF_8), b.getBytes(StandardCharsets.UTF_8));
    return new SmallInput(
        layout,
        IntStream.range(0, read.size())
            .filter(i -> layout.typings().containsKey(read.tables()[i]))
            .mapToObj(
                i ->
                    new Entry(
                        requireNonNull(layout.typings().get(read.tables()[i])),
                        read.numbers()[i],
                        read.rejections()[i],
                        read.cells()[i]))
            .sorted(
                Comparator.comparing((Entry one) -> one.file.path(), paths)
                    .thenComparingLong(Entry::number))
            .toList());
  }
}
