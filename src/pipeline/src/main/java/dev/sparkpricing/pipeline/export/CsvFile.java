package dev.sparkpricing.pipeline.export;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.udf;

import dev.sparkpricing.store.io.Location;
import dev.sparkpricing.store.io.Store;
import java.io.BufferedWriter;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.types.DataTypes;
import org.jspecify.annotations.Nullable;

/** Writes rows as one CSV file that is safe to open in a spreadsheet. */
public final class CsvFile {
  private static final Pattern FORMULA = Pattern.compile("[=+\\-@\t\r]");
  private static final Pattern NUMBER = Pattern.compile("[+-]?[0-9][0-9.,]*([eE][+-]?[0-9]+)?%?");
  private static final Pattern NEEDS_QUOTES = Pattern.compile("[\",\r\n]");

  private CsvFile() {}

  public static void write(
      Store store, Location file, List<String> header, Stream<? extends List<?>> rows) {
    store.write(
        file,
        out -> {
          Writer text = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8));
          text.write(line(header));
          for (Iterator<? extends List<?>> each = rows.iterator(); each.hasNext(); ) {
            text.write(line(each.next()));
          }
          text.flush();
        });
  }

  /** Has the executors write a table as a folder of files, each with the header. */
  public static void writeParts(Dataset<Row> table, Location folder) {
    UDF1<String, String> asText = cell -> cell == null ? null : asText(cell);
    Column[] columns =
        Stream.of(table.schema().fields())
            .map(
                field -> {
                  Column cells = col("`" + field.name().replace("`", "``") + "`");
                  return (field.dataType().equals(DataTypes.StringType)
                          ? udf(asText, DataTypes.StringType).apply(cells)
                          : cells)
                      .as(asText(field.name()));
                })
            .toArray(Column[]::new);
    table
        .select(columns)
        .write()
        .option("header", true)
        .option("escape", "\"")
        .option("ignoreLeadingWhiteSpace", false)
        .option("ignoreTrailingWhiteSpace", false)
        .csv(folder.toString());
  }

  /** With an apostrophe in front if a spreadsheet would run it as a formula. */
  public static String asText(String cell) {
    return FORMULA.matcher(cell).lookingAt() && !NUMBER.matcher(cell).matches() ? "'" + cell : cell;
  }

  public static String line(List<?> cells) {
    return cells.stream().map(CsvFile::field).collect(Collectors.joining(",", "", "\n"));
  }

  private static String field(@Nullable Object cell) {
    if (cell instanceof Double number && Double.isFinite(number)) {
      return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
    }
    String text = cell == null ? "" : asText(cell.toString());
    return NEEDS_QUOTES.matcher(text).find() ? '"' + text.replace("\"", "\"\"") + '"' : text;
  }
}
