package dev.sparkpricing.pipeline.export;

import com.github.luben.zstd.ZstdInputStreamNoFinalizer;
import com.github.luben.zstd.ZstdOutputStreamNoFinalizer;
import dev.sparkpricing.store.io.Location;
import dev.sparkpricing.store.io.Store;
import java.io.BufferedWriter;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Serializable;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/**
 * Writes a table as one {@link CsvFile}. The executors format its partitions side by side, and the
 * driver only joins their bytes.
 */
public final class CsvTable {
  private static final long MAX_BYTES_AT_ONCE = 48L << 20;
  private static final int MAX_PARTITIONS_AT_ONCE = 64;

  /** What a noted row is taken to need in the driver. */
  private static final int ROW_BYTES = 500;

  /** One partition's lines, compressed. */
  private record Chunk(byte[] lines, List<Row> noted) implements Serializable {
    long size() {
      return 1L + lines.length + (long) ROW_BYTES * noted.size();
    }
  }

  /** Which rows the driver needs. */
  public interface Selection extends Serializable {
    boolean test(Row row);
  }

  private CsvTable() {}

  public static void write(Store store, Location file, Dataset<Row> table) {
    write(store, file, List.of(table.columns()), table, row -> false, row -> {});
  }

  /**
   * Writes the first columns, one for each name in the header, and shows the selected rows whole to
   * the observer, in order.
   */
  public static void write(
      Store store,
      Location file,
      List<String> header,
      Dataset<Row> table,
      Selection noted,
      Consumer<Row> observer) {
    int width = header.size();
    JavaRDD<Chunk> chunks =
        table.javaRDD().mapPartitions(rows -> List.of(chunk(rows, width, noted)).iterator());
    store.write(
        file,
        out -> {
          out.write(CsvFile.line(header).getBytes(StandardCharsets.UTF_8));
          long largest = MAX_BYTES_AT_ONCE / 2;
          for (int next = 0; next < chunks.getNumPartitions(); ) {
            int count =
                (int) Math.max(1, Math.min(MAX_PARTITIONS_AT_ONCE, MAX_BYTES_AT_ONCE / largest));
            int[] wave = IntStream.range(next, chunks.getNumPartitions()).limit(count).toArray();
            largest = next == 0 ? 1 : largest;
            for (List<Chunk> one : chunks.collectPartitions(wave)) {
              largest = Math.max(largest, one.get(0).size());
              copy(one.get(0).lines(), out);
              one.get(0).noted().forEach(observer);
            }
            next += wave.length;
          }
        });
  }

  private static Chunk chunk(Iterator<Row> rows, int width, Selection noted) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    List<Row> kept = new ArrayList<>();
    try (Writer text =
        new BufferedWriter(
            new OutputStreamWriter(
                new ZstdOutputStreamNoFinalizer(bytes, 1), StandardCharsets.UTF_8))) {
      while (rows.hasNext()) {
        Row row = rows.next();
        text.write(CsvFile.line(IntStream.range(0, width).mapToObj(row::get).toList()));
        if (noted.test(row)) {
          kept.add(row);
        }
      }
    }
    return new Chunk(bytes.toByteArray(), kept);
  }

  private static void copy(byte[] compressed, OutputStream out) throws IOException {
    try (InputStream in = new ZstdInputStreamNoFinalizer(new ByteArrayInputStream(compressed))) {
      in.transferTo(out);
    }
  }
}
