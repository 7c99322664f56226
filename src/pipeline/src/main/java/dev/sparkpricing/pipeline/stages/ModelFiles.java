package dev.sparkpricing.pipeline.stages;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sparkpricing.pipeline.storage.HadoopStore;
import dev.sparkpricing.store.format.Json;
import dev.sparkpricing.store.format.RunFolder;
import dev.sparkpricing.store.format.StageFolder;
import dev.sparkpricing.store.io.Location;
import dev.sparkpricing.store.io.Store;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.ml.PipelineModel;
import org.apache.spark.ml.Transformer;
import org.apache.spark.sql.SparkSession;

/** Saves and loads models. */
public final class ModelFiles {

  private ModelFiles() {}

  /** Loads a model that someone else may have written, so every stage's kind is checked first. */
  public static PipelineModel load(Location folder) {
    SparkSession spark = SparkSession.active();
    StageFolder pipeline = new StageFolder(store(spark), folder);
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

  /**
   * Returns a price model as loaded again, so that what is judged is what was stored. A regressor
   * of MLlib's is kept as it is, since its reader takes several Spark jobs.
   */
  public static PipelineModel save(PipelineModel model, RunFolder folder) {
    write(model, folder.model());
    Transformer regressor = model.stages()[1];
    if (regressor instanceof StoredStage) {
      return load(folder.model());
    }
    SparkSession spark = SparkSession.active();
    List<StageFolder> stages = new StageFolder(store(spark), folder.model()).stages();
    ListingEncoder first = ListingEncoder.read().load(stages.get(0).path().toString());
    return PriceWithRange.open(
            stages.get(2), Optional.of(new LeadingStages(first, regressor)), spark)
        .pipeline()
        .orElseThrow();
  }

  /** Writes what {@link PipelineModel#save} would, without its Spark job for each small file. */
  public static void write(PipelineModel model, Location folder) {
    SparkSession spark = SparkSession.active();
    Store store = store(spark);
    StageFolder pipeline = new StageFolder(store, folder);
    List<String> ids = Stream.of(model.stages()).map(Transformer::uid).toList();
    for (int i = 0; i < ids.size(); i++) {
      new MllibWriter(store, spark).write(model.stages()[i], pipeline.stage(ids, i).path());
    }
    ObjectNode metadata = StageMetadata.of(model, spark);
    metadata.withObjectProperty("paramMap").set("stageUids", Json.MAPPER.valueToTree(ids));
    StageMetadata.write(metadata, store, folder);
  }

  private static Store store(SparkSession spark) {
    return new HadoopStore(spark.sparkContext().hadoopConfiguration());
  }
}
