import java.io.IOException;
import org.apache.spark.sql.SparkSession;

/** The least that any Spark job costs: a session that counts one row. */
final class EmptySession {
  private EmptySession() {}

  public static void main(String[] arguments) throws IOException {
    try (SparkSession spark =
        SparkSession.builder()
            .master("local[*]")
            .config("spark.driver.host", "127.0.0.1")
            .config("spark.driver.bindAddress", "127.0.0.1")
            .config("spark.ui.enabled", false)
            .getOrCreate()) {
      System.out.println(spark.range(1).count());
    }
  }
}
