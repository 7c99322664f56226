package dev.sparkpricing.pipeline.promotion;

import static java.util.Objects.requireNonNullElse;

import dev.sparkpricing.api.spec.PromotionRules;
import dev.sparkpricing.api.spec.Spelling;
import dev.sparkpricing.api.spec.Training;
import dev.sparkpricing.api.status.Metrics;
import dev.sparkpricing.api.status.Texts;
import dev.sparkpricing.model.metrics.Accuracy;
import dev.sparkpricing.model.metrics.Duel;
import dev.sparkpricing.pipeline.drift.Drift;
import dev.sparkpricing.pipeline.judge.Assessment;
import dev.sparkpricing.pipeline.publish.Current;
import dev.sparkpricing.pipeline.publish.Promotion;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Decides a promotion, as a function of the rules and the evidence. */
public record Gate(PromotionRules rules, Evidence evidence) {
  /**
   * With no model to protect, a lead of this size will do even if few test rows cannot prove it.
   */
  private static final double GAIN_OF_A_FIRST_MODEL = 0.05;

  public Promotion decide() {
    List<Objection> objections = new ArrayList<>();
    if (rules.pin() != null) {
      objections.add(Objection.of("Pinned", "spec.promotion.pin holds run %s.", rules.pin()));
    } else if (rules.policyOrDefault() == PromotionRules.Policy.MANUAL) {
      objections.add(
          Objection.of("Manual", "spec.promotion.policy is manual, so it waits for approval."));
    }
    boolean always = rules.policyOrDefault() == PromotionRules.Policy.ALWAYS;
    List<Objection> findings = always ? List.of() : findings();
    objections.addAll(findings);
    Objection approval =
        always ? Objection.of("Always", "spec.promotion.policy is always.") : approval();
    Stream<Objection> said =
        Stream.concat(
            objections.stream(),
            findings.isEmpty() && (!always || objections.isEmpty())
                ? Stream.of(approval)
                : Stream.empty());
    Current pointer = evidence.pointer();
    return new Promotion(
        objections.isEmpty(),
        said.map(Objection::message).collect(Collectors.joining(" ")),
        (objections.isEmpty() ? approval : objections.get(0)).code(),
        pointer == null ? null : pointer.run(),
        pointer == null ? 0 : pointer.revision(),
        evidence.rival() == null ? null : evidence.rival().comparison());
  }

  /** The guards come first, since they name the cause where the scores show only the effect. */
  private List<Objection> findings() {
    List<Objection> found = new ArrayList<>();
    Evidence.Rival rival = evidence.rival();
    if (rival != null) {
      price(rival).ifPresent(found::add);
      rows(rival).ifPresent(found::add);
    }
    baseline().or(() -> Optional.ofNullable(rival).flatMap(this::gain)).ifPresent(found::add);
    if (rival != null) {
      contest(rival).ifPresent(found::add);
      Bounds.onDrift(rules.driftOrDefault(), rival.drift()).forEach(found::add);
    }
    Bounds.onScores(rules.boundsOrDefault(), evidence.assessment()).forEach(found::add);
    return found;
  }

  private Optional<Objection> price(Evidence.Rival rival) {
    Drift drift = rival.drift();
    double factor = Math.max(drift.priceFactor(), 1 / drift.priceFactor());
    return factor <= rules.guardsOrDefault().maxPriceFactorOrDefault()
        ? Optional.empty()
        : Optional.of(
            Objection.of(
                "PriceChanged",
                "The median price went from %s to %s, a factor of %.1f. Check the currency and the"
                    + " unit; if it is right, raise spec.promotion.guards.maxPriceFactor.",
                Texts.number(drift.medianBefore()),
                Texts.number(drift.medianAfter()),
                factor));
  }

  private Optional<Objection> rows(Evidence.Rival rival) {
    double lost = 1 - (double) evidence.rows() / rival.rows();
    return lost <= 0 || lost < rules.guardsOrDefault().maxRowsLostOrDefault()
        ? Optional.empty()
        : Optional.of(
            Objection.of(
                "RowsLost",
                "%.0f%% of the rows are gone: %,d can be used, and the current model had %,d. Check"
                    + " that the upload is whole; if it is, raise"
                    + " spec.promotion.guards.maxRowsLost.",
                100 * lost,
                evidence.rows(),
                rival.rows()));
  }

  private Optional<Objection> baseline() {
    Assessment assessment = evidence.assessment();
    boolean first = evidence.rival() == null;
    return lead(assessment.intervals().low()) > 0
            || (first && lead(assessment.overall().accuracy()) >= GAIN_OF_A_FIRST_MODEL)
        ? Optional.empty()
        : Optional.of(
            Objection.of(
                "NoBetterThanBaseline",
                "On %,d test rows the model is not clearly better than the baseline, which guesses"
                    + " one price for all. Check that the prices belong to their rows.",
                assessment.overall().accuracy().rows()));
  }

  /** Under a squared error, the mean alone would beat the median, so the lead is also over that. */
  private double lead(Accuracy accuracy) {
    return Contest.loss(evidence.metric()) == Duel.Loss.SQUARED
        ? Math.max(accuracy.gain(), requireNonNullElse(accuracy.r2(), 0.0))
        : accuracy.gain();
  }

  /** Prices that are partly wrong hurt both models alike, so the contest cannot see them. */
  private Optional<Objection> gain(Evidence.Rival rival) {
    double allowed = rules.guardsOrDefault().maxGainLostOrDefault();
    Assessment assessment = evidence.assessment();
    return allowed >= 1
            || rival.gain() <= 0
            || assessment.intervals().high().gain() >= (1 - allowed) * rival.gain()
        ? Optional.empty()
        : Optional.of(
            Objection.of(
                "GainLost",
                "The model's error is %.0f%% below the baseline's, where the current model's was"
                    + " %.0f%% below. Check the prices and the columns; if they are right, raise"
                    + " spec.promotion.guards.maxGainLost.",
                100 * assessment.overall().accuracy().gain(),
                100 * rival.gain()));
  }

  private static Optional<Objection> contest(Evidence.Rival rival) {
    Promotion.Comparison comparison = rival.comparison();
    if (comparison == null) {
      return rival.damaged()
          ? Optional.empty()
          : Optional.of(
              Objection.of(
                  "NotComparable",
                  "Too few test rows are known to be new to the current model for a fair"
                      + " comparison. Keep spec.split as it was, or give more rows."));
    }
    return comparison.duel().clearlyWorse()
        ? Optional.of(
            Objection.of(
                "WorseThanCurrent", "It is worse than the current model. %s", figures(comparison)))
        : Optional.empty();
  }

  private Objection approval() {
    Evidence.Rival rival = evidence.rival();
    if (evidence.pointer() == null) {
      return Objection.of("FirstModel", "It beats the baseline, and no other model is in use.");
    }
    if (rival == null || rival.comparison() == null) {
      return Objection.of(
          "CurrentDamaged", "It beats the baseline, and the current model is missing or damaged.");
    }
    return rival.comparison().duel().high() < 0
        ? Objection.of(
            "Better", "It is better than the current model. %s", figures(rival.comparison()))
        : Objection.of(
            "NotWorse",
            "It is as good as the current model, to within noise. %s",
            figures(rival.comparison()));
  }

  private static String figures(Promotion.Comparison comparison) {
    Duel.Loss loss = Contest.loss(comparison.metric());
    ToDoubleFunction<Metrics> error =
        switch (loss) {
          case LOG -> Metrics::logMae;
          case ABSOLUTE -> Metrics::mae;
          case SQUARED -> Metrics::rmse;
        };
    Duel duel = comparison.duel();
    return String.format(
        Locale.ROOT,
        "On %,d rows that neither was trained on, its %s is %s against %s (%+.1f%%; 95%% interval"
            + " %+.1f%% to %+.1f%%).",
        comparison.rows(),
        Spelling.of(loss == Duel.Loss.SQUARED ? Training.Metric.RMSE : comparison.metric()),
        Texts.number(error.applyAsDouble(comparison.candidate())),
        Texts.number(error.applyAsDouble(comparison.current())),
        100 * duel.change(),
        100 * duel.low(),
        100 * duel.high());
  }
}
