package dev.sparkpricing.pipeline.session;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.sparkpricing.api.spec.Encryption;
import dev.sparkpricing.api.spec.S3;
import dev.sparkpricing.api.spec.Spelling;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.Properties;
import java.util.stream.Stream;
import org.apache.spark.SparkConf;
import org.apache.spark.serializer.JavaSerializer;
import org.apache.spark.sql.SparkSession;

/** Builds the Spark configuration that the laptop and the cluster share. */
public final class Sessions {
  private static final String S3A = "spark.hadoop.fs.s3a.";

  private Sessions() {}

  /** The defaults, then the user's settings, then how to reach the object store. */
  public static SparkConf configuration(S3 s3, Map<String, String> userSettings) {
    return configuration(s3, userSettings, System.getenv());
  }

  /** Likewise. The region is settled here, so executors get it whatever their own environment. */
  public static SparkConf configuration(
      S3 s3, Map<String, String> userSettings, Map<String, String> environment) {
    SparkConf conf = new SparkConf(false).setAppName("pricing");
    Properties defaults = defaults();
    defaults.stringPropertyNames().forEach(key -> conf.set(key, defaults.getProperty(key)));
    userSettings.forEach(conf::set);
    // Kryo is a common default on shared clusters, and cannot write the records that tasks
    // exchange.
    conf.set("spark.serializer", JavaSerializer.class.getName());
    Stream.of("AWS_REGION", "AWS_DEFAULT_REGION")
        .map(name -> environment.getOrDefault(name, "").strip())
        .filter(region -> !region.isEmpty())
        .findFirst()
        .ifPresent(region -> conf.setIfMissing(S3A + "endpoint.region", region));
    if (s3.endpoint() != null) {
      conf.set(S3A + "endpoint", s3.endpoint());
      conf.setIfMissing(S3A + "endpoint.region", "us-east-1");
    }
    if (s3.region() != null) {
      conf.set(S3A + "endpoint.region", s3.region());
    }
    if (Boolean.TRUE.equals(s3.requesterPays())) {
      conf.set(S3A + "requester.pays.enabled", "true");
    }
    Encryption encryption = s3.encryption();
    if (encryption != null) {
      conf.set(
          S3A + "encryption.algorithm",
          encryption.method() == Encryption.Method.SSE_S3
              ? "AES256"
              : Spelling.of(encryption.method()));
      conf.set(S3A + "encryption.key", requireNonNullElse(encryption.key(), ""));
    }
    return conf.set(S3A + "path.style.access", String.valueOf(s3.pathStyleOrDefault()));
  }

  /** Starts Spark inside this process, on all its cores, listening on loopback only. */
  public static SparkSession embedded(SparkConf conf) {
    return SparkSession.builder()
        .config(forOneProcess(conf))
        .master("local[*]")
        .config("spark.driver.host", "127.0.0.1")
        .config("spark.driver.bindAddress", "127.0.0.1")
        .config("spark.dynamicAllocation.enabled", false)
        .getOrCreate();
  }

  /**
   * Where tasks run in the driver, Spark's usual 60% of the heap for kept tables would leave too
   * little for the samples and the models. And every stage is broadcast through a newly cleared
   * block, which need not be large where nothing crosses a network.
   */
  public static SparkConf forOneProcess(SparkConf conf) {
    return conf.clone()
        .setIfMissing("spark.memory.fraction", "0.3")
        .setIfMissing("spark.broadcast.blockSize", "256k");
  }

  private static Properties defaults() {
    try (InputStream in = Sessions.class.getResourceAsStream("/spark-defaults.conf")) {
      Properties defaults = new Properties();
      defaults.load(requireNonNull(in));
      return defaults;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
