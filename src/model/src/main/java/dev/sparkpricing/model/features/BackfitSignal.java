package dev.sparkpricing.model.features;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A kind of encoding that can be learned again from tallies of residuals. */
sealed interface BackfitSignal extends Serializable {
  static BackfitSignal of(Encoding encoding) {
    if (encoding instanceof SpatialEncoding place) {
      return new Neighbours(place);
    }
    return encoding instanceof InteractionTerm term ? new Interaction(term) : new Label(encoding);
  }

  /** How many groups of rows it tells apart. */
  int fineness();

  /** The tally that a cell belongs in; empty for a blank. */
  OptionalInt key(@Nullable Object cell);

  /** The new encoding for each copy of the encoder. */
  IntFunction<Encoding> learn(ResidualTallies tallies);

  private static OptionalInt unlessNegative(int index) {
    return index < 0 ? OptionalInt.empty() : OptionalInt.of(index);
  }

  /** The linear term of a category. Any other encoding counts as one with no labels. */
  record Label(Encoding encoding) implements BackfitSignal {
    @Override
    public int fineness() {
      return encoding instanceof LinearTerm term
              && term.basis() instanceof Vocabulary labels
              && labels.reading() == Vocabulary.Reading.LABEL
          ? labels.width()
          : 0;
    }

    @Override
    public OptionalInt key(@Nullable Object cell) {
      return cell instanceof String label
          ? OptionalInt.of(Vocabulary.hashOf(label))
          : OptionalInt.empty();
    }

    @Override
    public IntFunction<Encoding> learn(ResidualTallies tallies) {
      int[] hashes = tallies.rising().stream().mapToInt(ResidualTally::key).toArray();
      float[] rarities = new float[hashes.length];
      Arrays.fill(rarities, 1);
      Vocabulary basis = new Vocabulary(Vocabulary.Reading.LABEL, hashes, rarities);
      return copy -> new LinearTerm(encoding.column(), basis, tallies.shrunk(copy), 0);
    }
  }

  /** A table of effects. */
  record Interaction(InteractionTerm term) implements BackfitSignal {
    @Override
    public int fineness() {
      return term.effects().length;
    }

    @Override
    public OptionalInt key(@Nullable Object cell) {
      return unlessNegative(term.indexOf(cell));
    }

    @Override
    public IntFunction<Encoding> learn(ResidualTallies tallies) {
      return copy -> {
        double[] means = tallies.shrunk(copy);
        float[] effects = new float[term.effects().length];
        for (int i = 0; i < means.length; i++) {
          effects[tallies.rising().get(i).key()] = (float) means[i];
        }
        return new InteractionTerm(term.axes(), effects);
      };
    }
  }

  /** Each point stands for the rows nearest to it. Points that coincide share those rows. */
  record Neighbours(SpatialEncoding whole) implements BackfitSignal {
    @Override
    public int fineness() {
      return Integer.MAX_VALUE;
    }

    @Override
    public OptionalInt key(@Nullable Object cell) {
      return unlessNegative(
          cell instanceof Object[] pair ? whole.nearestPoint(pair[0], pair[1]) : -1);
    }

    @Override
    public IntFunction<Encoding> learn(ResidualTallies tallies) {
      KdTree tree = whole.points();
      Map<Integer, ResidualTally> byPoint =
          tallies.rising().stream().collect(Collectors.toMap(ResidualTally::key, tally -> tally));
      ResidualTally none = ResidualTally.empty(-1, tallies.copies());
      List<ResidualTally> own =
          IntStream.range(0, tree.x().length)
              .mapToObj(
                  point ->
                      byPoint.getOrDefault(
                          tree.nearest(tree.x()[point], tree.y()[point], 1).get(0).index(), none))
              .toList();
      return copy -> {
        double level = tallies.level(copy);
        int[] filled =
            IntStream.range(0, own.size())
                .filter(point -> own.get(point).weight(copy) > 0)
                .toArray();
        int[] points =
            Arrays.stream(
                    KdTree.order(
                        Coordinates.floats(filled, point -> tree.x()[point]),
                        Coordinates.floats(filled, point -> tree.y()[point])))
                .map(index -> filled[index])
                .toArray();
        return new SpatialEncoding(
            whole.column(),
            whole.longitude(),
            whole.centre(),
            new KdTree(
                Coordinates.floats(points, point -> tree.x()[point]),
                Coordinates.floats(points, point -> tree.y()[point])),
            Coordinates.floats(
                points, point -> own.get(point).logPrice(copy) / own.get(point).weight(copy)),
            Coordinates.floats(
                points,
                point -> own.get(point).residual(copy) / own.get(point).weight(copy) - level));
      };
    }
  }
}
