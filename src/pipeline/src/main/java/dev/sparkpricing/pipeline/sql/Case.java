package dev.sparkpricing.pipeline.sql;

import static org.apache.spark.sql.functions.udf;

import java.util.Locale;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.catalyst.util.CollationAwareUTF8String;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.unsafe.types.UTF8String;

/** Before Spark first changes a letter's case, it takes a second to go through all of Unicode. */
public final class Case {
  static final Set<String> FUNCTIONS = Set.of("initcap", "lower", "lcase", "upper", "ucase");

  private Case() {}

  /** Without that wait. */
  public static Column lower(Column text) {
    UDF1<String, String> lower = cell -> cell == null ? null : cell.toLowerCase(Locale.ROOT);
    return udf(lower, DataTypes.StringType).apply(text);
  }

  /** Has another thread do it now, for an expression that will need it. */
  @SuppressWarnings("FutureReturnValueIgnored") // A failure would come again in the expression.
  public static void loadAhead() {
    CompletableFuture.runAsync(() -> CollationAwareUTF8String.toLowerCase(UTF8String.EMPTY_UTF8));
  }
}
