package dev.sparkpricing.pipeline.intake;

import dev.sparkpricing.pipeline.reader.files.Source;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * How the work of reading is divided.
 *
 * @param tasks for each task, its files by their place in the input
 * @param spreadOver how many partitions the records need, or 0 if those of the tasks will do
 */
public record Batches(List<Map<Integer, Source>> tasks, int spreadOver) {
  private static final long SMALL = 16L << 20;
  private static final long LARGE = 64L << 20;

  /** Executors may yet come, so the work is cut for more cores than there are. */
  private static final int CORES_TO_COME = 64;

  private static final int USUAL_EXPANSION = 5;
  private static final Pattern PACKED =
      Pattern.compile("(?i).*\\.(gz|gzip|zip|bz2|zst|xlsx|parquet)");

  /** How many tasks reading these files is worth. */
  public static int partitions(List<Source> sources, int cores) {
    long total = weight(sources);
    return (int)
        Math.max(Math.min(total / SMALL + 1, Math.max(cores, CORES_TO_COME)), total / LARGE);
  }

  static long weight(List<Source> sources) {
    return sources.stream().mapToLong(Batches::weight).sum();
  }

  /** Small partitions while there can be cores for them, and never very large ones. */
  static Batches of(List<Source> sources, int cores) {
    long total = weight(sources);
    int partitions = partitions(sources, cores);
    List<Map<Integer, Source>> tasks = new ArrayList<>();
    long[] loads = new long[Math.min(partitions, sources.size())];
    Arrays.stream(loads).forEach(load -> tasks.add(new TreeMap<>()));
    List<Integer> largestFirst =
        IntStream.range(0, sources.size())
            .boxed()
            .sorted(Comparator.comparing(i -> -weight(sources.get(i))))
            .toList();
    for (int index : largestFirst) {
      int lightest =
          IntStream.range(0, loads.length)
              .boxed()
              .min(Comparator.comparing(i -> loads[i]))
              .orElseThrow();
      tasks.get(lightest).put(index, sources.get(index));
      loads[lightest] += weight(sources.get(index));
    }
    long heaviest = Arrays.stream(loads).max().orElse(0);
    boolean lopsided = heaviest > 2 * SMALL && heaviest > 1.5 * total / partitions;
    return new Batches(tasks, lopsided ? partitions : 0);
  }

  /** A guess at the unpacked bytes, plus something for opening the file. */
  private static long weight(Source source) {
    return source.size() * (PACKED.matcher(source.path()).matches() ? USUAL_EXPANSION : 1)
        + (256 << 10);
  }
}
