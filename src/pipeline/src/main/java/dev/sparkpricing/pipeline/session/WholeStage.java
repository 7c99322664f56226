package dev.sparkpricing.pipeline.session;

import java.util.function.Supplier;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.internal.SQLConf;

/** Whole-stage code generation, for the few plans that are long enough to gain by it. */
public final class WholeStage {
  /** Java never compiles a longer method, so Spark had better run such a plan step by step. */
  private static final String MAX_METHOD_BYTES = "8000";

  private WholeStage() {}

  /** It holds for what this thread plans during the work, and for no other. */
  public static <T> T during(SparkSession spark, Supplier<T> work) {
    SQLConf conf = spark.sessionState().conf().clone();
    conf.setConfString("spark.sql.codegen.wholeStage", "true");
    conf.setConfString("spark.sql.codegen.hugeMethodLimit", MAX_METHOD_BYTES);
    return SQLConf.withExistingConf(conf, work::get);
  }
}
