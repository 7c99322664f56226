package dev.sparkpricing.pipeline.report.sections;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sparkpricing.api.rules.JobReader;
import dev.sparkpricing.api.spec.PricingJobSpec;
import dev.sparkpricing.pipeline.storage.Addresses;
import dev.sparkpricing.pipeline.storage.Json;
import java.util.regex.Pattern;

/**
 * The spec as a report may show it. Reports get passed around, so what could open a door is hidden.
 */
final class ShownSpec {
  private static final String HIDDEN = "(hidden)";

  /** Spark's own tuning. Any other setting may be a key, under a name that no list foresees. */
  private static final Pattern HARMLESS =
      Pattern.compile(
          "(?i)(?!.*(secret|password|token|key|credential|url|option))spark\\.(sql|dynamicAllocation|memory|shuffle|task|scheduler|default|driver\\.maxResultSize)\\b.*");

  private ShownSpec() {}

  static String of(PricingJobSpec spec) {
    ObjectNode tree = Json.MAPPER.valueToTree(spec.withPaths(ShownSpec::address));
    if (tree.at("/spark/conf") instanceof ObjectNode conf) {
      spec.sparkOrDefault().confOrDefault().keySet().stream()
          .filter(key -> !HARMLESS.matcher(key).matches())
          .forEach(key -> conf.put(key, HIDDEN));
    }
    return JobReader.write(Json.MAPPER.convertValue(tree, PricingJobSpec.class));
  }

  /** A web address can be signed in its query, or have a password before its host. */
  private static String address(String path) {
    return Addresses.isStore(path)
        ? path
        : path.replaceFirst("(?s)[?#].*", "").replaceFirst("//[^/]*@", "//");
  }
}
