package dev.sparkpricing.pipeline.intake;

import dev.sparkpricing.api.spec.Columns;
import dev.sparkpricing.api.spec.Input;
import dev.sparkpricing.model.cells.ColumnReader;
import dev.sparkpricing.pipeline.joins.JoinPurpose;
import dev.sparkpricing.pipeline.reader.records.ReadOptions;
import dev.sparkpricing.pipeline.schema.Layout;
import dev.sparkpricing.pipeline.schema.SchemaInference;
import dev.sparkpricing.pipeline.session.Workspace;
import java.util.List;

/** Reads the input, each file once. */
public final class Intake {
  private Intake() {}

  /** For training: makes the joins, detects each column's type and role, and needs the target. */
  public static Table read(Workspace workspace, Input input, Columns columns) {
    return read(workspace, input, columns, EarlyScan.NONE);
  }

  /** The same, from the records of an early scan if it has any. */
  public static Table read(Workspace workspace, Input input, Columns columns, EarlyScan early) {
    KeptRecords records =
        early
            .await()
            .map(scan -> KeptRecords.of(workspace, scan))
            .orElseGet(
                () ->
                    KeptRecords.read(
                        workspace, input, ReadOptions.of(input, columns.targetOrDefault())));
    JoinedInput joined = LeftJoin.all(workspace, input, records, JoinPurpose.training(columns));
    Columns declared = columns.withPersonalByDefault(joined.personal());
    return table(joined, SchemaInference.detect(joined.records().survey(), input, declared, true));
  }

  /** For scoring: gives every trained column its trained name and type, and needs none of them. */
  public static Table readAs(Workspace workspace, Input input, List<ColumnReader> trained) {
    return readAs(workspace, input.withJoins(null), trained, JoinPurpose.training(Columns.UNSET));
  }

  /** The same for rows that may need the input's joins. */
  public static Table readAs(
      Workspace workspace, Input input, List<ColumnReader> trained, JoinPurpose purpose) {

    KeptRecords records =
        KeptRecords.read(workspace, input, ReadOptions.forScoring(input, trained));
    JoinedInput joined = LeftJoin.all(workspace, input, records, purpose);
    return table(joined, SchemaInference.asTrained(joined.records().survey(), input, trained));
  }

  private static Table table(JoinedInput input, Layout layout) {
    return new Table(
        TypedRows.of(input.records().rows(), layout), layout, input.reports(), input.warnings());
  }
}
