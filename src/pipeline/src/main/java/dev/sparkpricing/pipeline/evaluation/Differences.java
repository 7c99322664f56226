package dev.sparkpricing.pipeline.evaluation;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.when;

import dev.sparkpricing.model.price.Estimate;
import dev.sparkpricing.pipeline.stages.StoredStage;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.Column;
import org.jspecify.annotations.Nullable;

/** How a listing's own price stands to its prediction. */
public final class Differences {

  public static final List<String> NAMES = List.of("difference", "difference_percent", "position");

  private Differences() {}

  /** By the name of the output column. A row without a price above zero has blanks. */
  public static Map<String, Column> columns(Column asked) {
    Column price = when(asked.gt(0), asked);
    Column predicted = col(StoredStage.PREDICTED);
    Map<String, Column> columns = new LinkedHashMap<>();
    columns.put(NAMES.get(0), price.minus(predicted));
    columns.put(NAMES.get(1), price.divide(predicted).minus(1).multiply(100));
    columns.put(
        NAMES.get(2),
        when(price.lt(col(StoredStage.LOW)), "below")
            .when(price.gt(col(StoredStage.HIGH)), "above")
            .when(price.isNotNull(), "within"));
    return columns;
  }

  /** The same for one row, in the order of {@link #NAMES}. */
  public static List<@Nullable Object> cells(@Nullable Double price, Estimate estimate) {
    if (price == null || price <= 0) {
      return Collections.nCopies(NAMES.size(), null);
    }
    String position =
        price < estimate.low() ? "below" : price > estimate.high() ? "above" : "within";
    return List.of(
        price - estimate.predicted(), (price / estimate.predicted() - 1) * 100, position);
  }
}
