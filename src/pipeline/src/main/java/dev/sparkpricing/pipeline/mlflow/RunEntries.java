package dev.sparkpricing.pipeline.mlflow;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sparkpricing.api.spec.PricingJobSpec;
import dev.sparkpricing.api.status.Metrics;
import dev.sparkpricing.api.text.Texts;
import dev.sparkpricing.store.format.Json;
import dev.sparkpricing.store.format.RunFolder;
import dev.sparkpricing.store.result.InputFile;
import dev.sparkpricing.store.result.Promotion;
import dev.sparkpricing.store.result.RunRecord;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;

/** A run as MLflow's parameters, metrics and tags. */
final class RunEntries {
  static final String RUN_TAG = "sparkpricing.run";

  /** What the oldest servers take. */
  private static final int MAX_VALUE = 500;

  /** The parts of a spec that say how a model is made and judged. */
  private static final List<String> SETTINGS =
      List.of(
          "input",
          "columns",
          "prepare",
          "features",
          "split",
          "training",
          "studies",
          "promotion",
          "trigger");

  private RunEntries() {}

  /** Takes a stored spec, which holds no secret. */
  static Map<String, String> parameters(PricingJobSpec spec, RunRecord run) {
    Map<String, String> values = new LinkedHashMap<>();
    values.put("algorithm", run.algorithm());
    values.put("target", run.target());
    JsonNode tree = Json.MAPPER.valueToTree(spec);
    SETTINGS.forEach(section -> flatten(section, tree.path(section), values));
    return values;
  }

  private static void flatten(String path, JsonNode node, Map<String, String> into) {
    if (node.isObject() && !path.contains(".")) {
      node.forEachEntry((name, value) -> flatten(path + "." + name, value, into));
    } else if (!node.isMissingNode()) {
      into.put(path, cut(node.isTextual() ? node.asText() : node.toString()));
    }
  }

  static Map<String, Double> metrics(RunRecord run) {
    Map<String, Double> values = new LinkedHashMap<>();
    add("", run.metrics(), values);
    add("baseline.", run.baseline(), values);
    values.put("coverage", run.test().coverage());
    values.put("rows.read", (double) run.rows().read());
    values.put("rows.used", (double) run.rows().used());
    values.put("rows.test", (double) run.test().testRows());
    values.values().removeIf(value -> !Double.isFinite(value));
    return values;
  }

  private static void add(String prefix, Metrics metrics, Map<String, Double> into) {
    into.put(prefix + "mae", metrics.mae());
    into.put(prefix + "rmse", metrics.rmse());
    into.put(prefix + "logMae", metrics.logMae());
    Optional.ofNullable(metrics.medianError())
        .ifPresent(share -> into.put(prefix + "medianError", share));
    if (metrics.r2() != null) {
      into.put(prefix + "r2", metrics.r2());
    }
  }

  static Map<String, String> tags(RunRecord run, RunFolder folder) {
    Map<String, String> values = new LinkedHashMap<>();
    values.put("sparkpricing.job", run.job());
    values.put("sparkpricing.model", cut(folder.model().display()));
    values.put("sparkpricing.report", cut(folder.report().display()));
    Promotion promotion = run.promotion();
    if (promotion != null) {
      values.put("sparkpricing.promoted", String.valueOf(promotion.promoted()));
      values.put("sparkpricing.decision", promotion.headline().reason());
      values.put("mlflow.note.content", cut(promotion.reason()));
    }
    String tables =
        run.allInputs().stream()
            .map(InputFile::table)
            .filter(Objects::nonNull)
            .map(table -> table.path() + "@" + table.version())
            .distinct()
            .collect(Collectors.joining(", "));
    if (!tables.isEmpty()) {
      values.put("sparkpricing.tables", cut(tables));
    }
    return values;
  }

  private static String cut(String value) {
    return Texts.cut(value, MAX_VALUE);
  }
}
