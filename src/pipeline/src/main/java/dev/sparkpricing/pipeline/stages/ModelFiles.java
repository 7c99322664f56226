package dev.sparkpricing.pipeline.stages;

import dev.sparkpricing.pipeline.storage.HadoopStore;
import dev.sparkpricing.store.format.RunFolder;
import dev.sparkpricing.store.format.StageFolder;
import dev.sparkpricing.store.io.Location;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.spark.ml.PipelineModel;
import org.apache.spark.ml.Transformer;
import org.apache.spark.sql.SparkSession;

/** Saves and loads models. */
public final class ModelFiles {

  private ModelFiles() {}

  /** Loads a model that someone else may have written, so every stage's kind is checked first. */
  public static PipelineModel load(Location folder) {
    SparkSession spark = SparkSession.active();
    StageFolder pipeline =
        new StageFolder(new HadoopStore(spark.sparkContext().hadoopConfiguration()), folder);
    List<StageFolder> stages = pipeline.stages();
    List<String> kinds = stages.stream().map(StageFolder::kind).toList();
    IntFunction<Transformer> stage = i -> load(stages.get(i).path(), kinds.get(i), spark);
    // That stage reads the two before it, which need not then be read again.
    return (kinds.indexOf(StageFolder.RANGE) == 2
            ? ((PriceWithRange) stage.apply(2)).pipeline()
            : Optional.<PipelineModel>empty())
        .orElseGet(
            () ->
                new PipelineModel(
                    pipeline.metadata().path("uid").asText(),
                    IntStream.range(0, stages.size()).mapToObj(stage).toArray(Transformer[]::new)));
  }

  private static Transformer load(Location stage, String kind, SparkSession spark) {
    return switch (kind) {
      case StageFolder.ENCODER -> ListingEncoder.read().load(stage.toString());
      case StageFolder.BLEND -> BlendedTrees.read().load(stage.toString());
      case StageFolder.BOOSTERS -> BoostedTrees.read().load(stage.toString());
      case StageFolder.RANGE -> PriceWithRange.read().load(stage.toString());
      case StageFolder.INTERVALS -> LineWithIntervals.read().load(stage.toString());
      default -> MllibStages.load(stage, spark);
    };
  }

  /** Returns the model as loaded again, so that what is judged is what was stored. */
  public static PipelineModel save(PipelineModel model, RunFolder folder) {
    write(model, folder);
    return load(folder.model());
  }

  public static void write(PipelineModel model, RunFolder folder) {
    try {
      model.save(folder.model().toString());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
