package dev.sparkpricing.model.features;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sparkpricing.model.cells.ColumnType;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class InteractionSearchTest {
  private static final int ROWS = 12_000;
  private static final List<String> COLUMNS = List.of("area", "kind", "floor", "lift", "rooms");

  private static Sample sample(int seed, ToDoubleFunction<Object[]> logPrice) {
    Random random = new Random(seed);
    List<Object[]> rows =
        Stream.generate(
                () ->
                    new Object[] {
                      "A" + random.nextInt(20),
                      random.nextInt(30) == 0 ? null : "K" + random.nextInt(4),
                      (double) random.nextInt(6),
                      random.nextBoolean(),
                      (double) random.nextInt(1, 6)
                    })
            .limit(ROWS)
            .toList();
    return new Sample(
        COLUMNS,
        rows,
        rows.stream()
            .mapToDouble(row -> Math.exp(logPrice.applyAsDouble(row) + 0.1 * random.nextGaussian()))
            .toArray(),
        IntStream.range(0, ROWS).map(row -> row % 2).toArray());
  }

  private static List<Set<String>> found(Sample sample, String... barred) {
    Map<String, ColumnType> types = new LinkedHashMap<>();
    COLUMNS.forEach(name -> types.put(name, ColumnType.NUMBER));
    types.putAll(
        Map.of(
            "area", ColumnType.CATEGORY, "kind", ColumnType.CATEGORY, "lift", ColumnType.BOOLEAN));
    Encoder encoder =
        new PriceSignals(
                sample,
                new HedonicDesign(sample, types),
                DoubleStream.generate(() -> 1).limit(ROWS).toArray())
            .extend(CrossFitted.learn(List.of(), sample, 2), Optional.empty(), List.of())
            .whole();
    Stream.of(barred).forEach(types::remove);
    return InteractionSearch.find(sample, encoder, types, 10L * ROWS).stream()
        .map(term -> Set.copyOf(term.reads()))
        .toList();
  }

  /** A draw that is always the same for the same cells. */
  private static double effect(Object... cells) {
    return new SplittableRandom(Arrays.toString(cells).hashCode()).nextGaussian();
  }

  private static double together(Object[] row) {
    return 0.08 * effect(row[0], row[1]) + 0.05 * effect(row[2], row[3], row[4]);
  }

  @Test
  void findsAPairAndATripleEachOnce() {
    assertThat(found(sample(1, InteractionSearchTest::together)))
        .containsExactly(Set.of("area", "kind"), Set.of("floor", "lift", "rooms"));
  }

  @Test
  void leavesOutAColumnThatMayNotTakePart() {
    assertThat(found(sample(1, InteractionSearchTest::together), "kind"))
        .contains(Set.of("floor", "lift", "rooms"))
        .noneMatch(columns -> columns.contains("kind"));
  }

  @Test
  void findsNothingWhereColumnsActAlone() {
    for (int seed = 0; seed < 5; seed++) {
      assertThat(found(sample(seed, row -> 0.2 * effect(row[0]) + 0.1 * (double) row[4])))
          .isEmpty();
    }
  }

  @Test
  void everyCombinationHasItsOwnEffectAndABlankOrANewLabelHasNone() {
    Sample sample = sample(1, row -> 0);
    InteractionTerm term =
        InteractionTerm.over(
            List.of(
                Binning.learn(sample, "kind", ColumnType.CATEGORY),
                Binning.learn(sample, "floor", ColumnType.NUMBER)));

    assertThat(
            IntStream.range(0, 24)
                .map(i -> term.indexOf(new Object[] {"K" + i / 6, (double) (i % 6)}))
                .sorted())
        .isEqualTo(IntStream.range(0, 24).boxed().toList());
    assertThat(term.indexOf(new Object[] {"k1", 99.0}))
        .isEqualTo(term.indexOf(new Object[] {"K1", 5.0}));
    assertThat(term.indexOf(new Object[] {"K1", -3.0}))
        .isEqualTo(term.indexOf(new Object[] {"K1", 0.5}));
    assertThat(term.indexOf(new Object[] {"new", 1.0})).isEqualTo(-1);
    assertThat(term.indexOf(new Object[] {"K1", null})).isEqualTo(-1);
  }

  @Test
  void aNumberWithManyValuesIsCutAtItsQuantiles() {
    List<Object[]> rows = IntStream.range(0, 160).mapToObj(i -> new Object[] {(double) i}).toList();
    Binning bins =
        Binning.learn(
            new Sample(List.of("size"), rows, new double[160], new int[160]),
            "size",
            ColumnType.NUMBER);

    assertThat(bins.count()).isEqualTo(16);
    assertThat(IntStream.range(0, 160)).allMatch(i -> bins.of((double) i) == i / 10);
  }
}
