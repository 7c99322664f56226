package dev.sparkpricing.pipeline.schema;

import dev.sparkpricing.api.spec.Columns;
import dev.sparkpricing.api.spec.Input;
import dev.sparkpricing.pipeline.reader.files.FileAccess;
import dev.sparkpricing.pipeline.reader.files.Source;
import dev.sparkpricing.pipeline.reader.lake.LakeTables;
import dev.sparkpricing.pipeline.reader.records.Cells;
import dev.sparkpricing.pipeline.reader.records.ReadOptions;
import dev.sparkpricing.pipeline.reader.survey.Scan;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;

/**
 * What the reader sees, found without Spark by the same code that the executors run.
 *
 * @param sample some good records, typed, in the order of the layout's columns
 */
public record Inspection(Layout layout, List<@Nullable Object[]> sample) {
  private static final int SAMPLE_ROWS = 5000;
  private static final long SAMPLE_BYTES = 64L << 20;

  private record Drawn(long ticket, long table, byte[] cells) {}

  /** Reads every record once. A target that the spec leaves unnamed may be missing. */
  public static Inspection of(Input input, Columns columns, Supplier<Configuration> hadoop) {
    ReadOptions options = ReadOptions.of(input, columns.targetOrDefault());
    FileAccess access = new FileAccess(input, hadoop, null);
    Map<Integer, Source> sources = new TreeMap<>();
    LakeTables.sources(access, input).forEach(source -> sources.put(sources.size(), source));
    try (Scan scan = new Scan(access, options, sources)) {
      Collection<Drawn> drawn = draw(scan);
      Layout layout = SchemaInference.detect(scan.survey(), input, columns, false);
      List<@Nullable Object[]> sample = new ArrayList<>();
      for (Drawn record : drawn) {
        FileTyping file = layout.typings().get(record.table());
        if (file != null) {
          sample.add(file.values(Cells.unpack(record.cells())));
        }
      }
      return new Inspection(layout, sample);
    }
  }

  /** Gives each record a random ticket, and keeps those with the lowest. */
  private static Collection<Drawn> draw(Scan scan) {
    SplittableRandom random = new SplittableRandom(1);
    PriorityQueue<Drawn> drawn =
        new PriorityQueue<>(Comparator.comparingLong(Drawn::ticket).reversed());
    long highest = Long.MAX_VALUE;
    long bytes = 0;
    while (scan.next()) {
      long ticket = random.nextLong();
      if (scan.rejection() == null && ticket < highest) {
        byte[] cells = scan.packed();
        drawn.add(new Drawn(ticket, scan.tableId(), cells));
        bytes += cells.length;
      }
      while (drawn.size() > SAMPLE_ROWS || bytes > SAMPLE_BYTES) {
        Drawn dropped = drawn.remove();
        highest = dropped.ticket();
        bytes -= dropped.cells().length;
      }
    }
    return drawn;
  }
}
