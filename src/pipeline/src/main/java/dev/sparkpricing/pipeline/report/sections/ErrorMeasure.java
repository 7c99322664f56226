package dev.sparkpricing.pipeline.report.sections;

import static java.util.Objects.requireNonNull;

import dev.sparkpricing.api.status.Metrics;
import dev.sparkpricing.model.metrics.Accuracy;
import dev.sparkpricing.pipeline.report.page.Axis;
import dev.sparkpricing.pipeline.report.page.Chart;
import dev.sparkpricing.store.result.RunRecord;
import java.util.stream.Stream;

/**
 * The measure of the usual error. Older runs stored no median for their baselines and candidates.
 */
enum ErrorMeasure {
  MEDIAN("Median error"),
  MEAN_LOG("Mean log error");

  private final String label;

  ErrorMeasure(String label) {
    this.label = label;
  }

  /** The one that all these scores have. */
  static ErrorMeasure of(Stream<Metrics> scores) {
    return scores.allMatch(one -> one.medianError() != null) ? MEDIAN : MEAN_LOG;
  }

  static ErrorMeasure of(RunRecord run) {
    return of(Stream.of(run.metrics(), run.baseline()));
  }

  String label() {
    return label;
  }

  Axis axis() {
    return Axis.of(label + ", in per cent of the price", Axis.Unit.SHARE);
  }

  double share(Metrics scores) {
    return this == MEDIAN ? requireNonNull(scores.medianError()) : Math.expm1(scores.logMae());
  }

  double share(Accuracy accuracy) {
    return this == MEDIAN ? accuracy.medianError() : Math.expm1(accuracy.logMae());
  }

  String written(Metrics scores) {
    return Figures.finePercent(share(scores));
  }

  String written(Accuracy accuracy) {
    return Figures.finePercent(share(accuracy));
  }

  Chart.Bar bar(String name, Metrics scores, boolean muted, Money money) {
    return new Chart.Bar(
        name, share(scores), money.meanError() + ": " + money.amount(scores.mae()), muted);
  }
}
