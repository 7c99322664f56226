package dev.sparkpricing.pipeline.publish;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sparkpricing.api.outcome.UserFault;
import dev.sparkpricing.pipeline.stages.PriceWithRange;
import dev.sparkpricing.pipeline.stages.StageFolder;
import dev.sparkpricing.pipeline.storage.Addresses;
import dev.sparkpricing.pipeline.storage.RunFolder;
import dev.sparkpricing.pipeline.storage.Store;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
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
    SparkSession spark = SparkSession.active();
    Store store = new Store(spark.sparkContext().hadoopConfiguration());
    JsonNode pipeline = new StageFolder(store, folder).metadata();
    List<StageFolder> stages = stages(store, folder, pipeline.at("/paramMap/stageUids"));
    List<String> classes = stages.stream().map(StageFolder::className).toList();
    classes.forEach(name -> checkStage(name, folder));
    IntFunction<Transformer> stage = i -> (Transformer) stages.get(i).load(classes.get(i), spark);
    // That stage reads the two before it, which need not then be read again.
    return (classes.indexOf(PriceWithRange.class.getName()) == 2
            ? ((PriceWithRange) stage.apply(2)).pipeline()
            : Optional.<PipelineModel>empty())
        .orElseGet(
            () ->
                new PipelineModel(
                    pipeline.path("uid").asText(),
                    IntStream.range(0, stages.size()).mapToObj(stage).toArray(Transformer[]::new)));
  }

  /** Named as Spark names them: by their place, padded to one width, and their id. */
  private static List<StageFolder> stages(Store store, Path folder, JsonNode ids) {
    String name = "stages/%0" + String.valueOf(ids.size()).length() + "d_%s";
    return IntStream.range(0, ids.size())
        .mapToObj(i -> String.format(Locale.ROOT, name, i, ids.get(i).asText()))
        .map(stage -> new StageFolder(store, Addresses.child(folder, stage)))
        .toList();
  }

  private static void checkStage(String className, Path folder) {
    if (!StageFolder.isOwn(className) && !className.matches(MLLIB_STAGES)) {
      throw new UserFault(
          UserFault.Reason.DAMAGED_MODEL,
          "%s has a stage that no pricing run stores, %s. Use another run's folder."
              .formatted(Addresses.display(folder), className.replaceFirst(".*\\.", "")));
    }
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
