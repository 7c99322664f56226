package dev.sparkpricing.pipeline.reader.records;

import dev.sparkpricing.api.outcome.UserFault;
import dev.sparkpricing.api.spec.Csv;
import dev.sparkpricing.api.spec.Input;
import dev.sparkpricing.model.cells.ColumnReader;
import java.io.Serializable;
import java.nio.charset.Charset;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the user said about the files.
 *
 * @param target helps to choose among a workbook's sheets
 * @param firstRules whether to give cells as they were given to a model of the first rules, which
 *     knows its labels and numbers only in that form
 */
public record ReadOptions(Csv csv, @Nullable String sheet, String target, boolean firstRules)
    implements Serializable {

  /** Refuses settings that no file could be read with. */
  public static ReadOptions of(Input input, String target) {
    ReadOptions options = new ReadOptions(input.csvOrDefault(), input.sheet(), target, false);
    Character separator = options.separator();
    if (separator != null && (separator > 127 || "\"\r\n".indexOf(separator) >= 0)) {
      throw badSeparator();
    }
    String encoding = options.csv().encoding();
    if (encoding != null
        && !(encoding.matches("[A-Za-z0-9][\\w+:.-]*") && Charset.isSupported(encoding))) {
      throw new UserFault(
          UserFault.Reason.INVALID_SPEC,
          "input.csv.encoding: \""
              + encoding
              + "\" is not known. Use a name such as UTF-8, UTF-16, windows-1252 or Shift_JIS.");
    }
    String decimal = options.csv().decimal();
    if (decimal != null && !decimal.matches("[.,]")) {
      throw new UserFault(
          UserFault.Reason.INVALID_SPEC, "input.csv.decimal must be \".\" or \",\".");
    }
    return options;
  }

  public ReadOptions byFirstRules() {
    return new ReadOptions(csv, sheet, target, true);
  }

  public @Nullable Character separator() {
    String separator = csv.separator();
    if (separator == null) {
      return null;
    }
    if (separator.equalsIgnoreCase("tab") || separator.equals("\\t")) {
      return '\t';
    }
    if (separator.length() != 1) {
      throw badSeparator();
    }
    return separator.charAt(0);
  }

  public @Nullable Charset encoding() {
    return csv.encoding() == null ? null : Charset.forName(csv.encoding());
  }

  private static UserFault badSeparator() {
    return new UserFault(
        UserFault.Reason.INVALID_SPEC,
        "input.csv.separator must be the word tab, or one ASCII character that is neither a quote"
            + " nor a line end.");
  }

  /** By the rules that a model's own columns were read with. */
  public static ReadOptions forScoring(Input input, List<ColumnReader> trained) {
    ReadOptions options = of(input, "");
    return trained.stream().anyMatch(ColumnReader::hasFirstRules)
        ? options.byFirstRules()
        : options;
  }
}
