package dev.sparkpricing.model.network;

import dev.sparkpricing.model.linear.SparseRow;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Trains a perceptron by backpropagation, with dropout and the pseudo-Huber loss. The learning rate
 * rises and then falls to zero on a fixed schedule, so no rows are needed to tell when to stop.
 */
public final class Backpropagation {
  private static final double WARM_UP = 0.1;

  private final NetworkSettings settings;
  private final SplittableRandom random;
  private final Perceptron network;
  private final AdamW first;
  private final AdamW second;
  private final AdamW output;

  /** The second layer by unit, so that the way back also runs along rows. */
  private final float[][] transposed;

  private Backpropagation(NetworkSettings settings, int width, double inputsInARow, long seed) {
    this.settings = settings;
    random = new SplittableRandom(seed);
    network =
        new Perceptron(
            layer(width, settings.firstUnits(), Math.max(1, inputsInARow)),
            layer(settings.firstUnits(), settings.secondUnits(), settings.firstUnits() / 2.0),
            new float[settings.secondUnits() + 1]);
    first = new AdamW(network.first());
    second = new AdamW(network.second());
    output = new AdamW(new float[][] {network.output()});
    transposed = new float[settings.secondUnits()][settings.firstUnits()];
  }

  /** For labels whose usual size is 1, and rows of so many inputs. */
  public static Perceptron train(
      List<SparseRow> rows,
      int width,
      double[] labels,
      double[] weights,
      NetworkSettings settings,
      long seed) {
    double inputs = rows.stream().mapToInt(row -> row.indexes().length).average().orElse(1);
    Backpropagation training = new Backpropagation(settings, width, inputs, seed);
    int[] order = IntStream.range(0, rows.size()).toArray();
    long total = (long) settings.epochs() * order.length;
    for (long seen = 0; seen < total; seen++) {
      int row = training.draw(order, (int) (seen % order.length));
      training.gather(rows.get(row), labels[row], weights[row]);
      if ((seen + 1) % settings.batch() == 0) {
        training.step((double) seen / total, (double) total / settings.batch());
      }
    }
    return training.network;
  }

  /** One step of a Fisher-Yates shuffle. */
  private int draw(int[] order, int place) {
    int other = random.nextInt(place, order.length);
    int row = order[other];
    order[other] = order[place];
    order[place] = row;
    return row;
  }

  private void gather(SparseRow whole, double label, double weight) {
    SparseRow row = thinned(whole);
    float[] hidden = network.firstSums(row);
    float boost = (float) (1 / (1 - settings.dropout()));
    for (int unit = 0; unit < hidden.length; unit++) {
      hidden[unit] *= random.nextDouble() < settings.dropout() ? 0 : boost;
    }
    float[] last = network.secondSums(hidden);
    double error = network.outputOf(last) - label;
    float slope = (float) (weight * error / Math.sqrt(1 + error * error));

    float[] onLast = new float[last.length];
    float[] onHidden = new float[hidden.length];
    output.gradients[0][last.length] += slope;
    for (int unit = 0; unit < last.length; unit++) {
      if (last[unit] > 0) {
        output.gradients[0][unit] += slope * last[unit];
        onLast[unit] = slope * network.output()[unit];
        Perceptron.addTo(onHidden, boost * onLast[unit], transposed[unit]);
      }
    }
    Perceptron.addTo(second.gradients[hidden.length], 1, onLast);
    for (int unit = 0; unit < hidden.length; unit++) {
      if (hidden[unit] > 0) {
        Perceptron.addTo(second.gradients[unit], hidden[unit], onLast);
      } else {
        onHidden[unit] = 0;
      }
    }
    Perceptron.addTo(first.gradients[first.gradients.length - 1], 1, onHidden);
    for (int i = 0; i < row.indexes().length; i++) {
      Perceptron.addTo(first.gradients[row.indexes()[i]], row.values()[i], onHidden);
    }
  }

  private SparseRow thinned(SparseRow row) {
    int[] indexes = new int[row.indexes().length];
    float[] values = new float[indexes.length];
    float boost = (float) (1 / (1 - settings.inputDropout()));
    int count = 0;
    for (int i = 0; i < indexes.length; i++) {
      indexes[count] = row.indexes()[i];
      values[count] = boost * row.values()[i];
      count += random.nextDouble() < settings.inputDropout() ? 0 : 1;
    }
    return new SparseRow(Arrays.copyOf(indexes, count), Arrays.copyOf(values, count));
  }

  private void step(double progress, double steps) {
    double share = Math.min(progress / WARM_UP, (1 - progress) / (1 - WARM_UP));
    double rate = share * settings.rate();
    // The schedule's mean share is a half.
    double decay = 2 * share * settings.decay() / steps;
    first.step(rate, decay);
    second.step(rate, decay);
    output.step(rate, 0);
    for (int unit = 0; unit < transposed.length; unit++) {
      for (int input = 0; input < transposed[unit].length; input++) {
        transposed[unit][input] = network.second()[input][unit];
      }
    }
  }

  /** Uniform weights that keep the sums' variance near the inputs', and biases of zero. */
  private float[][] layer(int inputs, int units, double active) {
    float[][] weights = new float[inputs + 1][units];
    double reach = Math.sqrt(3 / active);
    for (int input = 0; input < inputs; input++) {
      for (int unit = 0; unit < units; unit++) {
        weights[input][unit] = (float) random.nextDouble(-reach, reach);
      }
    }
    return weights;
  }
}
