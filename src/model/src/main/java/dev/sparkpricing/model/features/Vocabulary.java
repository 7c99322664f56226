package dev.sparkpricing.model.features;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonProperty;
import dev.sparkpricing.model.cells.ColumnType;
import dev.sparkpricing.model.cells.Labels;
import dev.sparkpricing.model.linear.SparseRow;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The labels, items or words that recur in a column. */
public final class Vocabulary implements Basis {
  private static final long serialVersionUID = 1L;
  private static final int MAX_ENTRIES = 20_000;
  private static final int MIN_ROWS = 3;
  private static final int MAX_MEAN_TITLE_LENGTH = 100;

  private final Reading reading;
  private final int[] hashes;
  private final float[] rarities;
  private transient @Nullable HashIndex index;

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

    /** In the cell's order, and so perhaps repeated. */
    int[] hashes(Object cell) {
      return isText() ? WordHashing.hashes(cell.toString(), this == TITLE) : labelHashes(cell);
    }

    private static int[] labelHashes(Object cell) {
      return cell instanceof String label
          ? new int[] {hashOf(label)}
          : OneHotEncoding.labelsIn(cell).stream().mapToInt(Vocabulary::hashOf).toArray();
    }
  }

  /** Takes rising hashes, and each one's inverse document frequency. */
  @JsonCreator
  public Vocabulary(
      @JsonProperty("reading") Reading reading,
      @JsonProperty("hashes") int[] hashes,
      @JsonProperty("rarities") float[] rarities) {
    this.reading = reading;
    this.hashes = hashes;
    this.rarities = rarities;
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
    int[] all = cells.map(Vocabulary::distinct).flatMapToInt(Arrays::stream).sorted().toArray();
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

  @JsonProperty
  public Reading reading() {
    return reading;
  }

  @JsonProperty
  public int[] hashes() {
    return hashes;
  }

  @JsonProperty
  public float[] rarities() {
    return rarities;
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

  SparseRow expandHashes(int[] ofCell) {
    int[] known = places(ofCell);
    float[] values = new float[known.length];
    if (!reading.isText()) {
      Arrays.fill(values, (float) reading.unit);
      return new SparseRow(known, values);
    }
    double squares = 0;
    for (int place : known) {
      squares += rarities[place] * rarities[place];
    }
    double length = Math.sqrt(squares);
    for (int i = 0; i < known.length; i++) {
      values[i] = (float) (reading.unit * (rarities[known[i]] / length));
    }
    return new SparseRow(known, values);
  }

  /** Those of the hashes that it has, each once and rising. */
  private int[] places(int[] wanted) {
    HashIndex lookup = index();
    // Labels can be far too many for a set of bits in each row.
    if (wanted.length == 1) {
      int place = lookup.placeOf(wanted[0]);
      return place < 0 ? new int[0] : new int[] {place};
    }
    BitSet found = new BitSet(hashes.length);
    for (int hash : wanted) {
      int place = lookup.placeOf(hash);
      if (place >= 0) {
        found.set(place);
      }
    }
    int[] places = new int[found.cardinality()];
    for (int i = 0; i < places.length; i++) {
      places[i] = found.nextSetBit(i == 0 ? 0 : places[i - 1] + 1);
    }
    return places;
  }

  /** Threads may each make one, which is safe since its fields are final. */
  private HashIndex index() {
    HashIndex made = index;
    if (made == null) {
      made = new HashIndex(hashes);
      index = made;
    }
    return made;
  }

  private static int[] distinct(int[] numbers) {
    int[] sorted = numbers.clone();
    Arrays.sort(sorted);
    int count = 0;
    for (int number : sorted) {
      if (count == 0 || number != sorted[count - 1]) {
        sorted[count++] = number;
      }
    }
    return Arrays.copyOf(sorted, count);
  }
}
