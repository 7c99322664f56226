package dev.sparkpricing.model.blend;

import dev.sparkpricing.model.boosting.Ensemble;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;

/**
 * A whole model of the log price: the line plus the members by their weights.
 *
 * @param difficulty gives the size of the error to expect, where 1 is the usual
 */
public record Blend(Line line, List<Member> members, Member difficulty) implements Serializable {
  /** The log price by the trees of one fold alone, given by its place among the folds. */
  public Blend ofFold(int index) {
    return new Blend(
        line,
        members.stream()
            .map(
                member ->
                    new Member(
                        member.features(), member.weight(), List.of(member.folds().get(index))))
            .toList(),
        Member.NONE);
  }

  /** The blend with its trees in native memory. */
  public static final class Loaded implements AutoCloseable {
    private final Blend blend;
    private final List<Ensemble> members;
    private final Ensemble difficulty;

    public Loaded(Blend blend) {
      this.blend = blend;
      members = blend.members.stream().map(member -> new Ensemble(member.folds())).toList();
      difficulty = new Ensemble(blend.difficulty.folds());
    }

    /** See {@link Ensemble#flatten}. */
    public void flatten() {
      members.forEach(Ensemble::flatten);
      difficulty.flatten();
    }

    public double[] logPrices(List<double[]> rows) {
      double[] sums = rows.stream().mapToDouble(blend.line::predict).toArray();
      for (int i = 0; i < members.size(); i++) {
        Member member = blend.members.get(i);
        double[] outputs = predict(members.get(i), member, rows);
        Arrays.setAll(sums, row -> sums[row] + member.weight() * outputs[row]);
      }
      return sums;
    }

    /** By one fold's trees. A member that has fewer folds takes them in turn. */
    public double[] logPricesOfFold(List<double[]> rows, int fold) {
      double[] sums = rows.stream().mapToDouble(blend.line::predict).toArray();
      for (int i = 0; i < members.size(); i++) {
        Member member = blend.members.get(i);
        double[] outputs =
            members
                .get(i)
                .predictByOne(
                    rows.stream().map(row -> Slots.pick(row, member.features())).toList(), fold);
        Arrays.setAll(sums, row -> sums[row] + member.weight() * outputs[row]);
      }
      return sums;
    }

    /**
     * For each row, each feature's part of the log price: its term of the line, and its SHAP
     * values.
     */
    public double[][] contributions(List<double[]> rows) {
      double[][] values = new double[rows.size()][rows.get(0).length];
      for (int row = 0; row < values.length; row++) {
        for (int term = 0; term < blend.line.features().length; term++) {
          values[row][blend.line.features()[term]] += blend.line.contribution(rows.get(row), term);
        }
      }
      for (int i = 0; i < members.size(); i++) {
        Member member = blend.members.get(i);
        double[][] own =
            members
                .get(i)
                .contributions(
                    rows.stream().map(row -> Slots.pick(row, member.features())).toList());
        for (int row = 0; row < values.length; row++) {
          for (int feature = 0; feature < member.features().length; feature++) {
            values[row][member.features()[feature]] += member.weight() * own[row][feature];
          }
        }
      }
      return values;
    }

    public double[] difficulties(List<double[]> rows) {
      return Arrays.stream(predict(difficulty, blend.difficulty, rows))
          .map(Difficulty::held)
          .toArray();
    }

    @Override
    public void close() {
      members.forEach(Ensemble::close);
      difficulty.close();
    }

    private static double[] predict(Ensemble trees, Member member, List<double[]> rows) {
      return trees.predict(rows.stream().map(row -> Slots.pick(row, member.features())).toList());
    }
  }
}
