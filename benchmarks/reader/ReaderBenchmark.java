import dev.sparkpricing.api.spec.Columns;
import dev.sparkpricing.api.spec.Input;
import dev.sparkpricing.api.spec.S3;
import dev.sparkpricing.pipeline.intake.Intake;
import dev.sparkpricing.pipeline.session.Sessions;
import dev.sparkpricing.pipeline.session.Workspace;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/**
 * Times the reader beside Spark's own, taking turns in one session. Every contender ends with a
 * pass over all rows and columns. Arguments: the number of rounds, then the files, smallest first.
 */
public final class ReaderBenchmark {
  private static final Map<String, BiFunction<Workspace, String, Dataset<Row>>> CONTENDERS =
      new LinkedHashMap<>();

  static {
    CONTENDERS.put(
        "This reader: typed, kept",
        (workspace, file) -> Intake.read(workspace, Input.of(List.of(file)), Columns.UNSET).rows());
    CONTENDERS.put(
        "Spark: strings, kept",
        (workspace, file) -> workspace.scratch().keep(csv(workspace, file)));
    CONTENDERS.put("Spark: strings, not kept", ReaderBenchmark::csv);
  }

  public static void main(String[] arguments) throws IOException {
    int rounds = Integer.parseInt(arguments[0]);
    List<String> files = List.of(arguments).subList(1, arguments.length);
    try (SparkSession spark = Sessions.embedded(Sessions.configuration(S3.UNSET, Map.of()))) {
      CONTENDERS.keySet().forEach(name -> time(spark, name, files.get(0)));
      System.out.println("| Reader | Rows | Median s | Fastest s | Slowest s | Median CPU s |");
      System.out.println("| --- | ---: | ---: | ---: | ---: | ---: |");
      files.forEach(file -> compare(spark, file, rounds));
    }
  }

  private record Timing(long rows, double seconds, double cpuSeconds) {}

  private static void compare(SparkSession spark, String file, int rounds) {
    Map<String, List<Timing>> timings = new LinkedHashMap<>();
    for (int round = 0; round < rounds; round++) {
      for (String name : CONTENDERS.keySet()) {
        timings.computeIfAbsent(name, first -> new ArrayList<>()).add(time(spark, name, file));
      }
    }
    timings.forEach(
        (name, runs) -> {
          double[] seconds = runs.stream().mapToDouble(Timing::seconds).sorted().toArray();
          double[] cpu = runs.stream().mapToDouble(Timing::cpuSeconds).sorted().toArray();
          System.out.printf(
              "| %s | %,d | %.2f | %.2f | %.2f | %.2f |%n",
              name,
              runs.get(0).rows(),
              seconds[rounds / 2],
              seconds[0],
              seconds[rounds - 1],
              cpu[rounds / 2]);
        });
  }

  private static Timing time(SparkSession spark, String contender, String file) {
    Workspace workspace = Workspace.local(spark);
    System.gc();
    Duration cpuBefore = cpu();
    long start = System.nanoTime();
    // Dataset.count would let Spark skip the columns.
    long rows = CONTENDERS.get(contender).apply(workspace, file).queryExecution().toRdd().count();
    double seconds = (System.nanoTime() - start) / 1e9;
    double cpuSeconds = cpu().minus(cpuBefore).toMillis() / 1e3;
    workspace.scratch().close();
    return new Timing(rows, seconds, cpuSeconds);
  }

  private static Duration cpu() {
    return ProcessHandle.current().info().totalCpuDuration().orElseThrow();
  }

  private static Dataset<Row> csv(Workspace workspace, String file) {
    return workspace
        .spark()
        .read()
        .option("header", true)
        .option("multiLine", true)
        .option("escape", "\"")
        .csv(file);
  }
}
