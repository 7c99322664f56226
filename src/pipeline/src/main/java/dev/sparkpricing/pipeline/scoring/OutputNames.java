package dev.sparkpricing.pipeline.scoring;

import dev.sparkpricing.api.text.Names;
import dev.sparkpricing.model.price.Reasons;
import dev.sparkpricing.pipeline.listings.FileOrder;
import dev.sparkpricing.pipeline.reader.survey.UniqueNames;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Names the columns of a file of scores. The results keep their names, and others give way. */
public final class OutputNames {
  static final String RECORD = FileOrder.RECORD;

  /** Says why a record has no prediction. */
  static final String PROBLEM = "problem";

  private static final List<String> ALWAYS = List.of(UniqueNames.FILE, RECORD, PROBLEM);

  private final List<String> taken = new ArrayList<>(ALWAYS);

  OutputNames(List<String> results) {
    taken.addAll(results);
  }

  /** Whether a text has a CSV header or a Parquet schema with the columns that all scores have. */
  public static boolean areIn(String text) {
    return ALWAYS.stream()
        .allMatch(
            name ->
                Pattern.compile("(?m)(^|,)%1$s(,|$)|\"name\":\"%1$s\"".formatted(name))
                    .matcher(text)
                    .find());
  }

  /** The columns of the reasons, in the order of {@link #reasonCells}. */
  static List<String> ofReasons() {
    List<String> names = new ArrayList<>(List.of("base_price"));
    IntStream.rangeClosed(1, Reasons.MAIN)
        .forEach(place -> names.addAll(List.of("reason_" + place, "reason_" + place + "_amount")));
    names.add("other_reasons_amount");
    return names;
  }

  static List<@Nullable Object> reasonCells(Reasons reasons) {
    List<@Nullable Object> cells = new ArrayList<>();
    cells.add(reasons.basePrice());
    for (int place = 0; place < Reasons.MAIN; place++) {
      Reasons.Reason reason = place < reasons.all().size() ? reasons.all().get(place) : null;
      cells.add(reason == null ? null : reason.column());
      cells.add(reason == null ? 0.0 : reason.amount());
    }
    cells.add(reasons.beyond(Reasons.MAIN).amount());
    return cells;
  }

  /** The name, with a number if it is taken. */
  String claim(String wanted) {
    String name = Names.unused(wanted, taken);
    taken.add(name);
    return name;
  }
}
