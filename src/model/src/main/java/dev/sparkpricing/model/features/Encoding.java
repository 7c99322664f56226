package dev.sparkpricing.model.features;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes some features from a column. Stored in models: a kind's name and fields never change. */
@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "kind")
@JsonSubTypes({
  @JsonSubTypes.Type(value = NumericEncoding.class, name = "number"),
  @JsonSubTypes.Type(value = OneHotEncoding.class, name = "flags"),
  @JsonSubTypes.Type(value = ItemCount.class, name = "itemCount"),
  @JsonSubTypes.Type(value = TargetEncoding.class, name = "meanPrice"),
  @JsonSubTypes.Type(value = LinearTerm.class, name = "linearTerm"),
  @JsonSubTypes.Type(value = InteractionTerm.class, name = "interaction"),
  @JsonSubTypes.Type(value = SpatialEncoding.class, name = "place"),
  @JsonSubTypes.Type(value = RoomCounts.class, name = "roomCounts"),
  @JsonSubTypes.Type(value = MarketLevel.class, name = "marketLevel"),
  @JsonSubTypes.Type(value = AreaTrend.class, name = "areaTrend"),
  @JsonSubTypes.Type(value = PriorSale.class, name = "priorSale"),
  @JsonSubTypes.Type(value = Markets.class, name = "markets")
})
public sealed interface Encoding extends Serializable
    permits NumericEncoding,
        OneHotEncoding,
        ItemCount,
        TargetEncoding,
        LinearTerm,
        InteractionTerm,
        SpatialEncoding,
        RoomCounts,
        MarketLevel,
        AreaTrend,
        PriorSale,
        Markets {
  String column();

  /** If it reads several columns, the cell that it is given is an array of theirs. */
  default List<String> reads() {
    return List.of(column());
  }

  /** A readable name for each feature that it writes. */
  List<String> names();

  default int width() {
    return 1;
  }

  /**
   * Whether its one feature is an offset, which is added to the log price as it is. Its column is
   * then optional: a listing without it is still complete.
   */
  default boolean addsToPrice() {
    return false;
  }

  /** Whether it tells this label from one that it has never seen. */
  default boolean knows(String label) {
    return false;
  }

  /** Writes into slots that hold zero. NaN is the only mark for a missing value. */
  void write(@Nullable Object cell, double[] features, int offset);
}
