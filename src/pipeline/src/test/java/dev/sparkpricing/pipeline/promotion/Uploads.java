package dev.sparkpricing.pipeline.promotion;

import dev.sparkpricing.pipeline.testing.Jobs;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Listings whose price follows their size and area, and ways to spoil them. */
final class Uploads {
  static final int ROWS = 600;

  private Uploads() {}

  static Jobs good(Jobs jobs) {
    return priced(jobs, ROWS, Uploads::price);
  }

  static Jobs priced(Jobs jobs, int rows, IntToDoubleFunction price) {
    return jobs.with(
        "id,neighbourhood,beds,bathrooms,price",
        rows,
        i ->
            String.format(
                Locale.ROOT,
                "%d,area%d,%d,%d,%.2f",
                i,
                i % 3,
                1 + i % 5,
                1 + i % 7,
                price.applyAsDouble(i)));
  }

  static double price(int row) {
    return (40 + 20 * (row % 5) + 9 * (row % 7))
        * (1 + 0.2 * (row % 3))
        * new SplittableRandom(row).nextDouble(0.9, 1.1);
  }

  /** Each row gets another row's price, unless it is among the first. */
  static IntToDoubleFunction shuffledFrom(int first) {
    List<Integer> order = new ArrayList<>(IntStream.range(0, ROWS).boxed().toList());
    Collections.shuffle(order.subList(first, ROWS), new Random(1));
    return row -> price(order.get(row));
  }
}
