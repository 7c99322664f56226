package dev.sparkpricing.model.blend;

import dev.sparkpricing.model.boosting.Trees;
import java.io.Serializable;
import java.util.List;

/** One set of trees in a blend: the average of its folds' boosters, over some of the features. */
public record Member(int[] features, double weight, List<Trees> folds) implements Serializable {
  public static final Member NONE = new Member(new int[0], 0, List.of());

  public static Member of(Lesson lesson, double weight, List<Lesson.Learned> byFold) {
    return new Member(
        lesson.features(), weight, byFold.stream().map(Lesson.Learned::trees).toList());
  }
}
