package dev.sparkpricing.pipeline.train.algorithms;

import dev.sparkpricing.api.spec.Candidate;
import dev.sparkpricing.model.features.Encoder;
import dev.sparkpricing.model.features.Scaler;
import dev.sparkpricing.model.prices.PriceScale;
import dev.sparkpricing.pipeline.features.Example;
import dev.sparkpricing.pipeline.features.Examples;
import dev.sparkpricing.pipeline.listings.Listings;
import dev.sparkpricing.pipeline.mllib.TrainingTable;
import java.util.List;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;

/**
 * What one candidate is fitted to.
 *
 * @param censorExtra which of an example's extras is the candidate's censoring mark, or -1
 */
public record Problem(
    Examples examples,
    Encoder encoder,
    Candidate candidate,
    PriceScale scale,
    Scaler scaler,
    int censorExtra,
    int seed) {

  /** The training rows, without one fold; {@link Listings#TEST} leaves none out. */
  TrainingTable tableWithout(int fold) {
    PriceScale labels = scale;
    int mark = censorExtra;
    return new TrainingTable(
        examples,
        example -> example.fold() != Listings.TEST && example.fold() != fold,
        scaler,
        example -> labels.label(example.price()),
        // MLlib's mark is 1 for a value that is known exactly.
        example -> mark < 0 ? 1 : 1 - example.extras()[mark]);
  }

  /** Features as an MLlib model takes them. */
  List<Vector> scaled(List<double[]> rows) {
    return rows.stream().map(row -> Vectors.dense(scaler.apply(row))).toList();
  }

  public List<Example> training() {
    return examples.onDriver(fold -> fold != Listings.TEST);
  }

  public List<Example> fold(int wanted) {
    return examples.onDriver(fold -> fold == wanted);
  }
}
