package dev.sparkpricing.model.features;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.sparkpricing.model.cells.ColumnType;
import dev.sparkpricing.model.cells.Labels;
import dev.sparkpricing.model.linear.SparseRow;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The labels, items or words that recur in a column.
 *
 * @param hashes rising
 * @param rarities each one's inverse document frequency
 */
public record Vocabulary(Reading reading, int[] hashes, float[] rarities) implements Basis {
  private static final int MAX_ENTRIES = 20_000;
  private static final int MIN_ROWS = 3;
  private static final int MAX_MEAN_TITLE_LENGTH = 100;

  /** How a cell is taken apart. */
  public enum Reading {
    @JsonProperty("label")
    LABEL(1),
    @JsonProperty("items")
    ITEMS(0.3),
    @JsonProperty("title")
    TITLE(1.5),
    @JsonProperty("prose")
    PROSE(0.8);

    /** How much a label, an item or a whole text is expected to matter. */
    private final double unit;

    Reading(double unit) {
      this.unit = unit;
    }

    static Reading of(Sample sample, String column, ColumnType type) {
      if (type != ColumnType.TEXT) {
        return type == ColumnType.LIST ? ITEMS : LABEL;
      }
      double length =
          sample.values(column).mapToInt(cell -> cell.toString().length()).average().orElse(0);
      return length <= MAX_MEAN_TITLE_LENGTH ? TITLE : PROSE;
    }

    boolean isText() {
      return this == TITLE || this == PROSE;
    }

    /** Each once, and rising. */
    int[] hashes(Object cell) {
      int[] all = isText() ? WordHashing.hashes(cell.toString(), this == TITLE) : labelHashes(cell);
      Arrays.sort(all);
      int count = 0;
      for (int hash : all) {
        if (count == 0 || hash != all[count - 1]) {
          all[count++] = hash;
        }
      }
      return Arrays.copyOf(all, count);
    }

    private static int[] labelHashes(Object cell) {
      return cell instanceof String label
          ? new int[] {hashOf(label)}
          : OneHotEncoding.labelsIn(cell).stream().mapToInt(Vocabulary::hashOf).toArray();
    }
  }

  static int hashOf(String label) {
    return Labels.key(label).hashCode();
  }

  private record Entry(int hash, int rows) {}

  static Vocabulary learn(Sample sample, String column, Reading reading) {
    return learn(sample.values(column).map(reading::hashes), sample.size(), reading);
  }

  /** From the {@linkplain Reading#hashes hashes} of the cells, among so many rows. */
  static Vocabulary learn(Stream<int[]> cells, int rows, Reading reading) {
    int[] all = cells.flatMapToInt(Arrays::stream).sorted().toArray();
    List<Entry> recurring = new ArrayList<>();
    int start = 0;
    for (int end = 1; end <= all.length; end++) {
      if (end == all.length || all[end] != all[start]) {
        if (end - start >= MIN_ROWS) {
          recurring.add(new Entry(all[start], end - start));
        }
        start = end;
      }
    }
    List<Entry> kept =
        recurring.stream()
            .sorted(Comparator.comparingInt(Entry::rows).reversed())
            .limit(MAX_ENTRIES)
            .sorted(Comparator.comparingInt(Entry::hash))
            .toList();
    float[] rarities = new float[kept.size()];
    for (int i = 0; i < rarities.length; i++) {
      rarities[i] = (float) (1 + Math.log((double) rows / kept.get(i).rows()));
    }
    return new Vocabulary(reading, kept.stream().mapToInt(Entry::hash).toArray(), rarities);
  }

  @Override
  public int width() {
    return hashes.length;
  }

  /** Text is weighted by rarity, and scaled so that a long one counts no more than a short one. */
  @Override
  public SparseRow expand(@Nullable Object cell) {
    return cell == null ? SparseRow.EMPTY : expandHashes(reading.hashes(cell));
  }

  /** Overwrites the hashes. */
  SparseRow expandHashes(int[] ofCell) {
    int[] known = places(ofCell);
    double length =
        !reading.isText()
            ? 1
            : Math.sqrt(
                Arrays.stream(known).mapToDouble(index -> rarities[index] * rarities[index]).sum());
    float[] values = new float[known.length];
    for (int i = 0; i < known.length; i++) {
      values[i] = (float) (reading.unit * (reading.isText() ? rarities[known[i]] / length : 1));
    }
    return new SparseRow(known, values);
  }

  /** Those of the rising hashes that it has. Each search starts where the last ended. */
  private int[] places(int[] wanted) {
    int count = 0;
    int from = 0;
    for (int hash : wanted) {
      int place = Arrays.binarySearch(hashes, from, hashes.length, hash);
      from = place < 0 ? -place - 1 : place;
      if (place >= 0) {
        wanted[count++] = place;
      }
    }
    return Arrays.copyOf(wanted, count);
  }
}
