import dev.sparkpricing.pipeline.sample.SampleCity;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;

/** Writes the sample city at any size. Arguments: rows, further columns of noise, folder. */
final class ManyListings {
  private static final int ROWS_IN_A_FILE = 50_000;

  private ManyListings() {}

  public static void main(String[] arguments) throws IOException {
    int further = Integer.parseInt(arguments[1]);
    Path folder = Files.createDirectories(Path.of(arguments[2]));
    SplittableRandom random = new SplittableRandom(1);
    Iterator<List<String>> rows = SampleCity.rows(Integer.parseInt(arguments[0])).iterator();
    for (int part = 0; rows.hasNext(); part++) {
      Path file = folder.resolve("part-" + part + ".csv.gz");
      try (Writer out =
          new OutputStreamWriter(
              new GZIPOutputStream(Files.newOutputStream(file)), StandardCharsets.UTF_8)) {
        out.write(line(SampleCity.HEADER, IntStream.range(0, further).mapToObj(i -> "noise_" + i)));
        for (int row = 0; row < ROWS_IN_A_FILE && rows.hasNext(); row++) {
          out.write(line(rows.next(), random.ints(further, 0, 1000).mapToObj(Integer::toString)));
        }
      }
    }
  }

  private static String line(List<String> cells, Stream<String> further) {
    return Stream.concat(
            cells.stream().map(cell -> '"' + cell.replace("\"", "\"\"") + '"'), further)
        .collect(Collectors.joining(",", "", "\n"));
  }
}
