package dev.sparkpricing.pipeline.train.blend;

import dev.sparkpricing.api.spec.Training;
import dev.sparkpricing.model.blend.NetworkTask;
import dev.sparkpricing.model.network.NetworkSettings;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * The settings of one set of a blend's networks.
 *
 * @param ramps for each number. Few make a network smooth, which sets it apart from the trees
 */
record NetworkConfig(String name, int ramps, NetworkSettings settings, long seed) {
  /** With fewer rows a network learns nothing that the line has not. */
  private static final int MIN_ROWS = 500;

  private static final int MAX_EPOCHS = 16;
  private static final int BATCH = 32;

  /** The rows times the epochs, so that the time hardly grows with the data. */
  private static final int MAX_VISITS = 250_000;

  static List<NetworkConfig> of(Training.Effort effort, BaseModel base, int seed) {
    int rows = base.rows().size();
    if (effort == Training.Effort.FAST || rows < MIN_ROWS) {
      return List.of();
    }
    int epochs = Math.max(2, Math.min(MAX_EPOCHS, MAX_VISITS / rows));
    int ramps = base.hasAmpleRows() ? 3 : 6;
    double hidden = base.hasAmpleRows() ? 0 : 0.05;
    NetworkSettings plain = new NetworkSettings(128, 64, epochs, BATCH, 0.003, 2, hidden, 0.1);
    NetworkSettings wide = new NetworkSettings(256, 128, 2 * epochs, BATCH, 0.002, 2, hidden, 0.2);
    NetworkSettings longer = new NetworkSettings(128, 64, 3 * epochs, BATCH, 0.006, 4, hidden, 0.3);
    return List.of(
            new NetworkConfig("networks", ramps, plain, seed),
            new NetworkConfig("wide networks", 8, wide, seed + 1000L),
            new NetworkConfig("long-trained networks", 3, longer, seed + 2000L))
        .subList(0, effort == Training.Effort.BEST ? 3 : 1);
  }

  NetworkTask task(BaseModel base) {
    return NetworkTask.of(base.rows(), base.layout(), base.lineOutputs(), ramps, settings);
  }

  Map<String, Object> parameters() {
    return new TreeMap<>(
        Map.of(
            "units",
            List.of(settings.firstUnits(), settings.secondUnits()),
            "epochs",
            settings.epochs(),
            "batch",
            settings.batch(),
            "rate",
            settings.rate(),
            "decay",
            settings.decay(),
            "ramps",
            ramps,
            "inputDropout",
            settings.inputDropout(),
            "dropout",
            settings.dropout()));
  }
}
