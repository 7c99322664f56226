package dev.sparkpricing.pipeline.reader.survey;

import dev.sparkpricing.model.cells.ColumnNames;
import dev.sparkpricing.model.cells.ColumnScanner;
import dev.sparkpricing.pipeline.reader.records.Cells;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** Tallies the cells of one table's good records, or of some of them. */
final class CellTallies {
  private static final int PRICE_LENGTH = 128;

  private final List<ColumnScanner> watches = new ArrayList<>();
  private final DatePartsScan dateParts = new DatePartsScan();
  private final long table;
  private final String target;
  private int priceColumn = -1;

  CellTallies(long table, String target) {
    this.table = table;
    this.target = target;
  }

  /** The names are asked for only when a record is wider than those before. */
  void add(Cells record, long number, Supplier<List<String>> namesSoFar) {
    if (watches.size() < record.size()) {
      watchColumns(record.size());
      List<String> names = namesSoFar.get();
      dateParts.watch(names);
      priceColumn = ColumnNames.find(target, names).map(names::indexOf).orElse(-1);
    }
    boolean priced = priceColumn >= 0 && priceColumn < record.size();
    double price = priced ? ColumnScanner.amount(record.beginning(priceColumn, PRICE_LENGTH)) : 0;
    dateParts.add(record);
    for (int i = 0; i < record.size(); i++) {
      if (record.length(i) > 0) {
        watches
            .get(i)
            .add(
                record.data(),
                record.start(i),
                record.length(i),
                table << Integer.SIZE | number,
                price);
      }
    }
  }

  /** Gives the survey the columns' sketches, and returns their counts. */
  TableCounts finish(List<String> names, Survey survey) {
    watchColumns(names.size());
    for (int i = 0; i < names.size(); i++) {
      survey.addDistinct(names.get(i), watches.get(i).distinct());
      survey.addSample(names.get(i), watches.get(i).sample());
    }
    return new TableCounts(watches.stream().map(ColumnScanner::stats).toList(), dateParts.stats());
  }

  private void watchColumns(int count) {
    while (watches.size() < count) {
      watches.add(new ColumnScanner(count));
    }
  }
}
