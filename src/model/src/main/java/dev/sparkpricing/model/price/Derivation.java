package dev.sparkpricing.model.price;

import dev.sparkpricing.model.cells.ColumnType;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How a prepare step made a column: by an expression, or by filling its blanks. Stored in models,
 * so that scoring can do the same.
 *
 * @param reads the columns that it needs
 * @param fill the value for blank cells, as text
 */
public record Derivation(
    String column, ColumnType type, List<String> reads, @Nullable String sql, @Nullable String fill)
    implements Serializable {}
