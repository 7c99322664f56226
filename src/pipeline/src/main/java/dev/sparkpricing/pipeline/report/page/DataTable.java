package dev.sparkpricing.pipeline.report.page;

import dev.sparkpricing.api.text.Texts;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * A table, made a column at a time. A column without any text is left out.
 *
 * @param items one for each row
 * @param omitted how many more there were
 */
public record DataTable<T>(List<T> items, int omitted, List<Field> fields) implements Content {
  private static final int MAX_ROWS = 200;
  private static final int MAX_CELL_LENGTH = 400;

  /** A column of the table. */
  public record Field(String title, boolean numeric, List<Cell> cells) {}

  /**
   * A cell.
   *
   * @param note in small print
   * @param bars a tiny histogram above the text, each from 0 to 100
   * @param mark a word that draws the eye to it, or empty
   */
  public record Cell(String text, String note, List<Integer> bars, String mark) {
    public Cell {
      text = Texts.cut(text, MAX_CELL_LENGTH);
      note = Texts.cut(note, MAX_CELL_LENGTH);
    }

    public Cell(String text, String note, List<Integer> bars) {
      this(text, note, bars, "");
    }

    public static Cell of(String text) {
      return new Cell(text, "", List.of());
    }

    public boolean isBlank() {
      return text.isEmpty() && note.isEmpty();
    }
  }

  public static <T> DataTable<T> of(List<T> items) {
    return of(items, MAX_ROWS);
  }

  public static <T> DataTable<T> of(List<T> items, int most) {
    int shown = Math.min(most, items.size());
    return new DataTable<>(items.subList(0, shown), items.size() - shown, List.of());
  }

  public DataTable<T> text(String title, Function<T, String> text) {
    return with(title, false, text.andThen(Cell::of));
  }

  public DataTable<T> number(String title, Function<T, String> text) {
    return with(title, true, text.andThen(Cell::of));
  }

  public DataTable<T> numbers(String title, Function<T, Cell> cell) {
    return with(title, true, cell);
  }

  public DataTable<T> cells(String title, Function<T, Cell> cell) {
    return with(title, false, cell);
  }

  @Override
  public boolean isEmpty() {
    return fields.isEmpty();
  }

  private DataTable<T> with(String title, boolean numeric, Function<T, Cell> cell) {
    List<Cell> cells = items.stream().map(cell).toList();
    return cells.stream().allMatch(Cell::isBlank)
        ? this
        : new DataTable<>(
            items,
            omitted,
            Stream.concat(fields.stream(), Stream.of(new Field(title, numeric, cells))).toList());
  }
}
