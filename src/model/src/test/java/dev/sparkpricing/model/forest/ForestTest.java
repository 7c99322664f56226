package dev.sparkpricing.model.forest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sparkpricing.model.features.LabelledRows;
import dev.sparkpricing.model.features.Scaler;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ForestTest {
  private static final GrownTree.Visitor<String> SPLITS =
      new GrownTree.Visitor<>() {
        @Override
        public String leaf(double[] sums) {
          return String.valueOf((int) sums[Impurity.ROWS]);
        }

        @Override
        public String fork(double[] sums, GrownTree.Split split, String left, String right) {
          return "(%s x%d<=%s %s)".formatted(left, split.feature(), split.threshold(), right);
        }
      };

  private final Random random = new Random(3);

  private static LabelledRows rows(List<double[]> features, double[] labels) {
    return new LabelledRows(
        features,
        Scaler.learn(features, features.get(0).length, Scaler.Kind.NONE),
        labels,
        Arrays.stream(labels).map(label -> 1).toArray());
  }

  private LabelledRows noise(int count) {
    return rows(
        Stream.generate(() -> random.doubles(4).toArray()).limit(count).toList(),
        random.doubles(count).toArray());
  }

  private static List<String> grow(
      LabelledRows rows, int depth, ForestSettings.Sampling sampling, int first, int end) {
    ForestSettings settings =
        new ForestSettings(
            Impurity.VARIANCE, 0, 32, new ForestSettings.Limits(depth, 1, 0, 0), sampling);
    return Forest.grow(rows, settings, first, end).stream()
        .map(tree -> tree.accept(SPLITS))
        .toList();
  }

  @Test
  void splitsAtTheStepAndLeavesEqualLabelsTogether() {
    LabelledRows rows =
        rows(
            IntStream.range(0, 10).mapToObj(i -> new double[] {i % 2, i}).toList(),
            IntStream.range(0, 10).mapToDouble(i -> i < 3 ? 0.1 : 0.7).toArray());

    assertThat(grow(rows, 30, new ForestSettings.Sampling(1, false, 2, 1), 0, 1))
        .containsExactly("(3 x1<=2.5 7)");
  }

  @Test
  void aTreeDependsOnItsNumberAndTheSeedAndNotOnItsTask() {
    LabelledRows rows = noise(60);
    ForestSettings.Sampling sampling = new ForestSettings.Sampling(1, true, 2, 1);
    List<String> all = grow(rows, 4, sampling, 0, 6);

    assertThat(all).doesNotHaveDuplicates();
    assertThat(grow(rows, 4, sampling, 2, 5)).isEqualTo(all.subList(2, 5));
    assertThat(grow(rows, 4, new ForestSettings.Sampling(1, true, 2, 2), 0, 6))
        .doesNotContainAnyElementsOf(all);
  }

  @Test
  void everyFeatureGetsItsTurnAtTheRoot() {
    List<String> stumps = grow(noise(60), 1, new ForestSettings.Sampling(1, false, 1, 1), 0, 400);

    for (String feature : List.of("x0", "x1", "x2", "x3")) {
      assertThat(stumps).filteredOn(stump -> stump.contains(feature)).hasSizeBetween(70, 130);
    }
  }

  @ParameterizedTest
  @CsvSource({"1,true,50", "0.3,true,15", "0.3,false,15", "0.0001,false,1", "0.0001,true,1"})
  void aTreeSeesItsShareOfTheRowsAndAtLeastOne(double share, boolean replaced, String seen) {
    assertThat(grow(noise(50), 0, new ForestSettings.Sampling(share, replaced, 1, 1), 0, 20))
        .containsOnly(seen);
  }

  @Test
  void aValueThatMostRowsHaveTakesOneBinAndTheOthersShareTheRest() {
    double[] values = IntStream.range(0, 1000).mapToDouble(i -> Math.max(0, i - 909)).toArray();

    assertThat(BinnedFeature.of(values, 4).thresholds()).containsExactly(0.5, 30.5, 60.5);
  }

  @Test
  void eachRowLiesBetweenTheThresholdsOfItsBin() {
    for (int trial = 0; trial < 200; trial++) {
      int distinct = 1 + random.nextInt(40);
      int maxBins = 2 + random.nextInt(30);
      double[] values =
          random
              .ints(1 + random.nextInt(200), 0, distinct)
              .mapToDouble(i -> i * i % 37 - 9)
              .toArray();
      BinnedFeature binned = BinnedFeature.of(values, maxBins);
      double[] thresholds = binned.thresholds();

      assertThat(thresholds.length + 1L)
          .isEqualTo(Math.min(maxBins, Arrays.stream(values).distinct().count()));
      for (int row = 0; row < values.length; row++) {
        double value = values[row];
        assertThat((long) binned.bins()[row])
            .isEqualTo(Arrays.stream(thresholds).filter(threshold -> threshold < value).count());
      }
    }
  }

  @Test
  void refusesAnInfiniteFeature() {
    LabelledRows rows =
        rows(List.of(new double[] {1}, new double[] {Double.POSITIVE_INFINITY}), new double[2]);

    assertThatThrownBy(() -> rows.column(0)).hasMessageContaining("too large");
  }
}
