import static org.apache.spark.sql.functions.struct;
import static org.apache.spark.sql.functions.to_json;

import dev.sparkpricing.api.spec.S3;
import dev.sparkpricing.pipeline.session.Sessions;
import dev.sparkpricing.pipeline.sql.ColumnRefs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.spark.ml.PipelineModel;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/**
 * Times the stored model in Spark on one row at a time, and writes the same rows as JSON for wrk:
 * whole, and with a few fields.
 */
public final class OneRow {
  private static final int LISTINGS = 500;
  private static final int CALLS = 30;

  private OneRow() {}

  public static void main(String[] args) throws IOException {
    SparkSession spark = Sessions.embedded(Sessions.configuration(S3.UNSET, Map.of()));
    PipelineModel model = PipelineModel.load(args[0]);
    Dataset<Row> listings =
        spark
            .read()
            .options(Map.of("header", "true", "multiLine", "true", "escape", "\""))
            .csv(args[1])
            .limit(LISTINGS);
    Files.write(Path.of(args[2]), json(listings, listings.columns()));
    Files.write(Path.of(args[2] + "-few"), json(listings, args[3].split(",")));
    List<Row> rows = listings.collectAsList();
    long start = 0;
    // The first half warms up.
    for (int call = 0; call < 2 * CALLS; call++) {
      start = call == CALLS ? System.nanoTime() : start;
      model
          .transform(spark.createDataFrame(List.of(rows.get(call)), listings.schema()))
          .select("predicted", "low", "high")
          .collectAsList();
    }
    System.out.printf(
        "== PipelineModel.transform: %.2f rows a second%n",
        CALLS * 1e9 / (System.nanoTime() - start));
    System.exit(0);
  }

  /** A blank is written as null, since a key that is left out would be unknown. */
  private static List<String> json(Dataset<Row> listings, String[] fields) {
    Column listing = struct(Stream.of(fields).map(ColumnRefs::named).toArray(Column[]::new));
    return listings
        .select(to_json(listing, Map.of("ignoreNullFields", "false")))
        .as(Encoders.STRING())
        .collectAsList();
  }
}
