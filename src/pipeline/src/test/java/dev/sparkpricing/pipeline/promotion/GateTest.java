package dev.sparkpricing.pipeline.promotion;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sparkpricing.api.rules.JobReader;
import dev.sparkpricing.api.spec.PricingJobSpec;
import dev.sparkpricing.api.spec.Training;
import dev.sparkpricing.api.status.Metrics;
import dev.sparkpricing.model.cells.ColumnType;
import dev.sparkpricing.model.metrics.Accuracy;
import dev.sparkpricing.model.metrics.BootstrapIntervals;
import dev.sparkpricing.model.metrics.PairedBootstrap;
import dev.sparkpricing.model.metrics.RatioStudy;
import dev.sparkpricing.store.format.Current;
import dev.sparkpricing.store.result.Assessment;
import dev.sparkpricing.store.result.ColumnDrift;
import dev.sparkpricing.store.result.Drift;
import dev.sparkpricing.store.result.Promotion;
import dev.sparkpricing.store.result.UploadCheck;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Each rule of the gate, on made-up evidence. */
class GateTest {
  private static final Metrics SCORES = new Metrics(10, 20, 0.5, 0.2);

  /** A sound retraining, of which a case spoils one thing. */
  private static final class Case {
    double gain = 0.5;
    double margin = 0.05;
    long rows = 1000;
    double medianPrice = 100;
    double change;
    boolean first;
    boolean damaged;
    boolean comparable = true;
    Double onEveryRow;
    double onTrustedRows;
    double movement;
    Boolean findingAccepted;

    PromotionEvidence evidence() {
      Assessment assessment =
          new Assessment(
              new Assessment.Slice("all", accuracy(gain), new RatioStudy(1, 15, 1.02, null), null),
              new BootstrapIntervals(accuracy(gain - margin), accuracy(gain + margin)),
              null,
              null,
              List.of(),
              List.of(),
              null,
              null,
              null,
              null);
      ColumnDrift price =
          new ColumnDrift("price", ColumnType.NUMBER, true, null, 0.3, null, null, null, null);
      List<UploadCheck.Finding> findings =
          findingAccepted == null
              ? List.of()
              : List.of(
                  new UploadCheck.Finding(
                      "wentBlank", List.of("beds"), 500, "beds went blank", findingAccepted));
      return new PromotionEvidence(
          assessment,
          Training.Metric.LOG_MAE,
          rows,
          first ? null : new Current(1, "old", 7, false),
          first
              ? null
              : new PromotionEvidence.Champion(
                  1000,
                  0.5,
                  null,
                  new Drift("old", 100, medianPrice, price, List.of(), null),
                  damaged,
                  comparable && !damaged ? comparison(200, change) : null,
                  onEveryRow == null ? null : comparison(1000, onEveryRow),
                  new Promotion.Trusted(200, 0.2, 0.2, movement, interval(onTrustedRows)),
                  new UploadCheck("old", 1000, 900, 0.5, 1, findings, 500, List.of())));
    }

    private static Promotion.Comparison comparison(long rows, double change) {
      return new Promotion.Comparison(
          rows, SCORES, SCORES, Training.Metric.LOG_MAE, interval(change), null);
    }

    private static PairedBootstrap interval(double change) {
      return new PairedBootstrap(change, change - 0.02, change + 0.02);
    }

    private static Accuracy accuracy(double gain) {
      return new Accuracy(200, 10, 20, 0.5, 0.2, 0.1, 0.4, 0.7, 0.8, gain);
    }
  }

  static Stream<Arguments> comparisons() {
    return Stream.of(
        promoted("NotWorse", "", is -> is.change = 0.019),
        promoted("Better", "", is -> is.change = -0.021),
        // Another seed would give as much, though the interval is above zero.
        promoted("NotWorse", "", is -> is.change = 0.035),
        held("WorseThanCurrent", "", is -> is.change = 0.07),
        held("WorseThanCurrent", "", is -> is.onEveryRow = 0.04),
        promoted(
            "NotWorse",
            "",
            is -> {
              is.change = 0.1;
              is.onEveryRow = 0.01;
            }),
        held(
            "SuspectData",
            "",
            is -> {
              is.findingAccepted = false;
              is.change = -0.3;
            }),
        promoted("Always", "policy: always", is -> is.findingAccepted = false),
        held("WorseOnTrustedRows", "", is -> is.onTrustedRows = 0.3),
        held("WorseThanCurrent", "", is -> is.onTrustedRows = is.change = 0.3),
        held("WorseOnTrustedRows", "accept: {since: older}", is -> is.onTrustedRows = 0.3),
        promoted(
            "NotWorse",
            "",
            is -> {
              is.onTrustedRows = 0.3;
              is.movement = 0.25;
            }),
        promoted(
            "NotWorse",
            "accept: {since: old}",
            is -> {
              is.findingAccepted = true;
              is.onTrustedRows = 0.3;
              is.gain = 0.15;
            }));
  }

  static Stream<Arguments> guardsAndPolicies() {
    return Stream.of(
        promoted("FirstModel", "", is -> is.first = true),
        promoted(
            "FirstModel",
            "",
            is -> {
              is.first = true;
              is.gain = 0.05;
              is.margin = 0.2;
            }),
        held(
            "NoBetterThanBaseline",
            "",
            is -> {
              is.first = true;
              is.gain = 0.04;
            }),
        held("NoBetterThanBaseline", "", is -> is.margin = 0.5),
        held("GainLost", "guards: {maxGainLost: 0.2}", is -> is.gain = 0.34),
        promoted("NotWorse", "guards: {maxGainLost: 0.2}", is -> is.gain = 0.36),
        held("PriceChanged", "guards: {maxPriceFactor: 2}", is -> is.medianPrice = 49),
        held("PriceChanged", "guards: {maxPriceFactor: 2}", is -> is.medianPrice = 201),
        promoted("NotWorse", "guards: {maxPriceFactor: 2}", is -> is.medianPrice = 200),
        held("RowsLost", "guards: {maxRowsLost: 0.5}", is -> is.rows = 500),
        promoted("NotWorse", "guards: {maxRowsLost: 0.5}", is -> is.rows = 501),
        held("NotComparable", "", is -> is.comparable = false),
        promoted("CurrentDamaged", "", is -> is.damaged = true),
        held("Drifted", "drift: [{max: 0.25}]", is -> {}),
        promoted("NotWorse", "drift: [{max: 0.3}]", is -> {}),
        held("OutOfBounds", "bounds: [{metric: cod, max: 14}]", is -> {}),
        promoted(
            "NotWorse", "bounds: [{metric: cod, max: 15}, {metric: within20, min: 0.7}]", is -> {}),
        held("OutOfBounds", "bounds: [{metric: prb, max: 1}]", is -> {}),
        held("OutOfBounds", "bounds: [{metric: mae, max: 99, each: area}]", is -> {}),
        held("Manual", "policy: manual", is -> {}),
        held("Pinned", "policy: always, pin: old", is -> {}),
        promoted("Always", "policy: always", is -> is.medianPrice = 10_000));
  }

  @ParameterizedTest(name = "{index}: {1} with {2}")
  @MethodSource({"comparisons", "guardsAndPolicies"})
  void decides(boolean promoted, String code, String rules, Consumer<Case> change) {
    Case given = new Case();
    change.accept(given);
    PricingJobSpec spec =
        JobReader.readSpec(
            "{input: {paths: [in]}, output: {path: out}, promotion: {" + rules + "}}");

    Promotion decision = new Gate(spec.promotionOrDefault(), given.evidence()).decide();

    assertThat(decision.code()).as(decision.reason()).isEqualTo(code);
    assertThat(decision.promoted()).isEqualTo(promoted);
    assertThat(decision.revision()).isEqualTo(given.first ? 0 : 7);
  }

  private static Arguments promoted(String code, String rules, Consumer<Case> change) {
    return Arguments.of(true, code, rules, change);
  }

  private static Arguments held(String code, String rules, Consumer<Case> change) {
    return Arguments.of(false, code, rules, change);
  }
}
