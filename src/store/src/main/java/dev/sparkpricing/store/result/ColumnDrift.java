package dev.sparkpricing.store.result;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.sparkpricing.api.spec.DriftBound;
import dev.sparkpricing.model.cells.ColumnType;
import org.jspecify.annotations.Nullable;

/**
 * How one column changed.
 *
 * @param feature whether the earlier model reads it
 * @param change absent if there is no marked one
 * @param wasserstein in standard deviations of the earlier data
 */
public record ColumnDrift(
    String name,
    ColumnType type,
    boolean feature,
    @Nullable Change change,
    @Nullable Double psi,
    @Nullable Double jensenShannon,
    @Nullable Double wasserstein,
    @Nullable State before,
    @Nullable State after) {

  /** A marked change. Of several, a column has the first. */
  public enum Change {
    @JsonProperty("vanished")
    VANISHED("Vanished"),
    @JsonProperty("appeared")
    APPEARED("Appeared"),
    @JsonProperty("wentBlank")
    WENT_BLANK("Went blank"),
    @JsonProperty("filled")
    FILLED("No longer blank"),
    @JsonProperty("retyped")
    RETYPED("Changed type"),
    @JsonProperty("rescaled")
    RESCALED("On another scale"),
    @JsonProperty("shifted")
    SHIFTED("Shifted");

    private final String words;

    Change(String words) {
      this.words = words;
    }

    public String words() {
      return words;
    }
  }

  /**
   * The column in one run's data. For labels, it has the one whose share of the rows changed most.
   */
  public record State(
      ColumnType type,
      double blank,
      @Nullable Double median,
      @Nullable String label,
      @Nullable Double share) {
    public State withMedian(double other) {
      return new State(type, blank, other, label, share);
    }
  }

  /** With these medians in place of the profiles'. */
  public ColumnDrift withMedians(double first, double second) {
    return new ColumnDrift(
        name,
        type,
        feature,
        change,
        psi,
        jensenShannon,
        wasserstein,
        before == null ? null : before.withMedian(first),
        after == null ? null : after.withMedian(second));
  }

  public @Nullable Double distance(DriftBound.Distance measure) {
    return switch (measure) {
      case PSI -> psi;
      case JENSEN_SHANNON -> jensenShannon;
      case WASSERSTEIN -> wasserstein;
    };
  }

  /** Dates move on with every snapshot, so their drift says nothing. */
  public boolean watched() {
    return feature && type != ColumnType.DATE;
  }
}
