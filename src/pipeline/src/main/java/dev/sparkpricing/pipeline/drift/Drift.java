package dev.sparkpricing.pipeline.drift;

import dev.sparkpricing.api.status.DriftSummary;
import dev.sparkpricing.api.status.Texts;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;

/**
 * A run's data against that of an earlier one.
 *
 * @param against the earlier run
 * @param columns the earlier model's features, and any other column that came, went or went blank;
 *     the most changed first
 */
public record Drift(
    String against,
    double medianBefore,
    double medianAfter,
    ColumnDrift price,
    List<ColumnDrift> columns) {

  public double priceFactor() {
    return medianAfter / medianBefore;
  }

  public DriftSummary headline() {
    return new DriftSummary(
        priceFactor(),
        price.psi(),
        columns.stream()
            .filter(ColumnDrift::watched)
            .map(ColumnDrift::psi)
            .filter(Objects::nonNull)
            .max(Comparator.naturalOrder())
            .orElse(null),
        (int)
            columns.stream().filter(column -> column.watched() && column.change() != null).count(),
        Texts.cut(String.join(" ", DriftWords.sentences(this)), DriftSummary.MAX_SUMMARY));
  }
}
