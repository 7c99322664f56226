package dev.sparkpricing.pipeline.promotion;

import static java.util.Objects.requireNonNullElse;

import dev.sparkpricing.api.spec.PromotionRules;
import dev.sparkpricing.api.status.PromotionCode;
import dev.sparkpricing.api.text.Texts;
import dev.sparkpricing.model.metrics.Accuracy;
import dev.sparkpricing.model.metrics.Loss;
import dev.sparkpricing.pipeline.metrics.Scores;
import dev.sparkpricing.pipeline.upload.UploadWords;
import dev.sparkpricing.store.format.Current;
import dev.sparkpricing.store.result.Assessment;
import dev.sparkpricing.store.result.MarketScores;
import dev.sparkpricing.store.result.Promotion;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The champion and challenger gate: decides a promotion, as a function of the rules and the
 * evidence.
 */
public record Gate(PromotionRules rules, PromotionEvidence evidence) {
  /**
   * With no model to protect, a lead of this size will do even if few test rows cannot prove it.
   */
  private static final double GAIN_OF_A_FIRST_MODEL = 0.05;

  /** How much worse a sound model may be on the old rows, since it is made for the new ones. */
  private static final double AGEING = 0.1;

  public Promotion decide() {
    List<GateResult> objections = new ArrayList<>();
    if (rules.pin() != null) {
      objections.add(
          GateResult.of(PromotionCode.PINNED, "spec.promotion.pin holds run %s.", rules.pin()));
    } else if (rules.policyOrDefault() == PromotionRules.Policy.MANUAL) {
      objections.add(
          GateResult.of(
              PromotionCode.MANUAL, "spec.promotion.policy is manual, so it waits for approval."));
    }
    boolean always = rules.policyOrDefault() == PromotionRules.Policy.ALWAYS;
    List<GateResult> findings = always ? List.of() : findings();
    objections.addAll(findings);
    GateResult approval =
        always
            ? GateResult.of(PromotionCode.ALWAYS, "spec.promotion.policy is always.")
            : approval();
    Stream<GateResult> said =
        Stream.concat(
            objections.stream(),
            findings.isEmpty() && (!always || objections.isEmpty())
                ? Stream.of(approval)
                : Stream.empty());
    Current pointer = evidence.pointer();
    Optional<PromotionEvidence.Champion> champion = Optional.ofNullable(evidence.champion());
    return new Promotion(
        objections.isEmpty(),
        said.map(GateResult::message).collect(Collectors.joining(" ")),
        (objections.isEmpty() ? approval : objections.get(0)).code().code(),
        pointer == null ? null : pointer.run(),
        pointer == null ? 0 : pointer.revision(),
        champion.map(PromotionEvidence.Champion::comparison).orElse(null),
        champion.map(PromotionEvidence.Champion::everyRow).orElse(null),
        champion.map(PromotionEvidence.Champion::trusted).orElse(null),
        champion.map(PromotionEvidence.Champion::upload).orElse(null));
  }

  /** The data comes first, since it names the cause where the scores show only the effect. */
  private List<GateResult> findings() {
    List<GateResult> found = new ArrayList<>();
    PromotionEvidence.Champion champion = evidence.champion();
    if (champion == null) {
      baseline().ifPresent(found::add);
    } else {
      DataGate data =
          new DataGate(
              rules, champion.rows(), evidence.rows(), champion.drift(), champion.upload());
      // What has been accepted is expected to cost accuracy, and to be unlike the old rows.
      boolean accepted = rules.accepts(champion.drift().against());
      data.wholeFile().forEach(found::add);
      baseline().or(() -> accepted ? Optional.empty() : gain(champion)).ifPresent(found::add);
      data.suspect().ifPresent(suspect -> found.add(withCost(suspect, champion)));
      againstChampion(champion, found.isEmpty()).ifPresent(found::add);
      // A model that is worse on the new rows too is just worse, and says nothing of the data.
      if (found.isEmpty() && !accepted) {
        onTrustedRows(champion).ifPresent(found::add);
      }
      data.bounds().forEach(found::add);
    }
    MarketScores markets = evidence.assessment().markets();
    if (markets != null) {
      found.addAll(new MarketGate(rules, markets, champion).findings());
    }
    Bounds.onScores(rules.boundsOrDefault(), evidence.assessment()).forEach(found::add);
    return found;
  }

  private static GateResult withCost(GateResult suspect, PromotionEvidence.Champion champion) {
    Promotion.Trusted trusted = champion.trusted();
    return GateResult.of(
        suspect.code(),
        "%s suspect-rows.csv in the run's folder lists the rows.%s",
        suspect.message(),
        trusted == null ? "" : " " + figures(trusted));
  }

  /** On the new rows both models meet the same faults, so only the old rows can show them. */
  private static Optional<GateResult> onTrustedRows(PromotionEvidence.Champion champion) {
    Promotion.Trusted trusted = champion.trusted();
    return trusted == null || trusted.change().low() <= trusted.allowance() + AGEING
        ? Optional.empty()
        : Optional.of(
            GateResult.of(
                PromotionCode.WORSE_ON_TRUSTED_ROWS,
                "The model fails on rows that are known to be right, as if it had learned from"
                    + " broken data. %s The limit is %+.0f%%. If that is expected, set"
                    + " spec.promotion.accept: %s.",
                figures(trusted),
                100 * (trusted.allowance() + AGEING),
                UploadWords.edit(champion.drift().against(), List.of())));
  }

  private Optional<GateResult> baseline() {
    Assessment assessment = evidence.assessment();
    boolean first = evidence.champion() == null;
    return lead(assessment.intervals().low()) > 0
            || (first && lead(assessment.overall().accuracy()) >= GAIN_OF_A_FIRST_MODEL)
        ? Optional.empty()
        : Optional.of(
            GateResult.of(
                PromotionCode.NO_BETTER_THAN_BASELINE,
                "On %,d test rows the model is not clearly better than the baseline, which guesses"
                    + " one price for all. Check that the prices belong to their rows.",
                assessment.overall().accuracy().rows()));
  }

  /** Under a squared error, the mean alone would beat the median, so the lead is also over that. */
  private double lead(Accuracy accuracy) {
    return Scores.loss(evidence.metric()) == Loss.SQUARED
        ? Math.max(accuracy.gain(), requireNonNullElse(accuracy.r2(), 0.0))
        : accuracy.gain();
  }

  /** Prices that are partly wrong hurt both models alike, so their comparison cannot see them. */
  private Optional<GateResult> gain(PromotionEvidence.Champion champion) {
    double allowed = rules.guardsOrDefault().maxGainLostOrDefault();
    Assessment assessment = evidence.assessment();
    return allowed >= 1
            || !champion.drift().comparesPrices()
            || champion.gain() <= 0
            || assessment.intervals().high().gain() >= (1 - allowed) * champion.gain()
        ? Optional.empty()
        : Optional.of(
            GateResult.of(
                PromotionCode.GAIN_LOST,
                "The model's error is %.0f%% below the baseline's, where the current model's was"
                    + " %.0f%% below. Check the prices and the columns; if they are right, raise"
                    + " spec.promotion.guards.maxGainLost, which is %s.",
                100 * assessment.overall().accuracy().gain(),
                100 * champion.gain(),
                Texts.number(allowed)));
  }

  private static Optional<GateResult> againstChampion(
      PromotionEvidence.Champion champion, boolean dataIsFine) {
    Promotion.Comparison comparison = champion.deciding();
    if (comparison == null) {
      return champion.damaged()
          ? Optional.empty()
          : Optional.of(
              GateResult.of(
                  PromotionCode.NOT_COMPARABLE,
                  "Too few test rows are known to be new to the current model for a fair"
                      + " comparison. Keep spec.split as it was, or give more rows."));
    }
    return Duel.isWorse(comparison, 1)
        ? Optional.of(
            GateResult.of(
                PromotionCode.WORSE_THAN_CURRENT,
                "%s worse than the current model. %s The limit is %+.1f%%.",
                dataIsFine ? "The data is fine, but this model is" : "It is",
                Duel.figures(comparison),
                100 * Duel.limit(comparison)))
        : Optional.empty();
  }

  private GateResult approval() {
    PromotionEvidence.Champion champion = evidence.champion();
    if (evidence.pointer() == null) {
      return GateResult.of(
          PromotionCode.FIRST_MODEL, "It beats the baseline, and no other model is in use.");
    }
    Promotion.Comparison comparison = champion == null ? null : champion.deciding();
    if (champion == null || comparison == null) {
      return GateResult.of(
          PromotionCode.CURRENT_DAMAGED,
          "It beats the baseline, and the model before it is missing or damaged.");
    }
    String data = champion.upload() == null ? "" : " " + UploadWords.verdict(champion.upload());
    return comparison.duel().high() < 0
        ? GateResult.of(
            PromotionCode.BETTER,
            "It is better than the model before it. %s%s",
            Duel.figures(comparison),
            data)
        : GateResult.of(
            PromotionCode.NOT_WORSE,
            "It is as good as the model before it, to within noise. %s%s",
            Duel.figures(comparison),
            data);
  }

  private static String figures(Promotion.Trusted trusted) {
    return String.format(
        Locale.ROOT,
        "On %,d of the current model's test rows, the new one's logMae is %s against %s (%+.0f%%).",
        trusted.rows(),
        Texts.number(trusted.candidate()),
        Texts.number(trusted.current()),
        100 * trusted.change().change());
  }
}
