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

  /** The rows times the epochs, so that the time hardly grows with the data. */
  private static final int MAX_VISITS = 250_000;

  static List<NetworkConfig> of(Training.Effort effort, int rows, int seed) {
    if (effort == Training.Effort.FAST || rows < MIN_ROWS) {
      return List.of();
    }
    int epochs = Math.max(2, Math.min(MAX_EPOCHS, MAX_VISITS / rows));
    NetworkConfig plain =
        new NetworkConfig("networks", 3, settings(128, epochs, 0.003, 2, 0.1), seed);
    return effort == Training.Effort.BALANCED
        ? List.of(plain)
        : List.of(
            plain,
            new NetworkConfig(
                "wide networks", 8, settings(256, 2 * epochs, 0.002, 2, 0.2), seed + 1000L),
            new NetworkConfig(
                "long-trained networks",
                3,
                settings(128, 3 * epochs, 0.006, 4, 0.3),
                seed + 2000L));
  }

  NetworkTask task(BaseModel base) {
    return NetworkTask.of(base.rows(), base.layout(), base.lineOutputs(), ramps, settings);
  }

  Map<String, Object> parameters() {
    return new TreeMap<>(
        Map.of(
            "units", List.of(settings.firstUnits(), settings.secondUnits()),
            "epochs", settings.epochs(),
            "batch", settings.batch(),
            "rate", settings.rate(),
            "decay", settings.decay(),
            "ramps", ramps,
            "dropout", settings.dropout()));
  }

  private static NetworkSettings settings(
      int units, int epochs, double rate, double decay, double dropout) {
    return new NetworkSettings(units, units / 2, epochs, 32, rate, decay, dropout);
  }
}
