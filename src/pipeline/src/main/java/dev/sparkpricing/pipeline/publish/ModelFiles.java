package dev.sparkpricing.pipeline.publish;

import dev.sparkpricing.api.outcome.UserFault;
import dev.sparkpricing.pipeline.stages.PriceWithRange;
import dev.sparkpricing.pipeline.stages.StoredStage;
import dev.sparkpricing.pipeline.storage.Addresses;
import dev.sparkpricing.pipeline.storage.RunFolder;
import dev.sparkpricing.pipeline.storage.Store;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Optional;
import org.apache.hadoop.fs.Path;
import org.apache.spark.ml.PipelineModel;
import org.apache.spark.ml.Transformer;
import org.apache.spark.sql.SparkSession;

/** Saves and loads models. */
public final class ModelFiles {
  private static final String MLLIB_STAGES =
      "org\\.apache\\.spark\\.ml\\.((regression|classification|clustering)\\.\\w+|feature\\.IndexToString)";

  private ModelFiles() {}

  /**
   * Loads a model that someone else may have written. MLlib also has stages that run SQL, which
   * could read this machine's files.
   */
  public static PipelineModel load(Path folder) {
    // That stage reads the two before it, which Spark's own reader would then read again.
    Path last = new Path(folder, "stages/2_" + PriceWithRange.class.getSimpleName());
    boolean priced =
        new Store(SparkSession.active().sparkContext().hadoopConfiguration()).exists(last);
    PipelineModel model =
        (priced
                ? PriceWithRange.read().load(last.toString()).pipeline()
                : Optional.<PipelineModel>empty())
            .orElseGet(() -> PipelineModel.load(folder.toString()));
    for (Transformer stage : model.stages()) {
      if (!(stage instanceof StoredStage) && !stage.getClass().getName().matches(MLLIB_STAGES)) {
        throw new UserFault(
            UserFault.Reason.DAMAGED_MODEL,
            "%s has a stage that no pricing run stores, %s. Use another run's folder."
                .formatted(Addresses.display(folder), stage.getClass().getSimpleName()));
      }
    }
    return model;
  }

  /** Returns the model as loaded again, so that what is judged is what was stored. */
  public static PipelineModel save(PipelineModel model, RunFolder folder) {
    try {
      model.save(folder.model().toString());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return load(folder.model());
  }
}
