package dev.sparkpricing.operator.pods;

import dev.sparkpricing.api.driver.Launch;
import dev.sparkpricing.api.spec.PricingJobSpec;
import io.fabric8.kubernetes.api.model.EnvVar;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The S3A settings of spec.spark.conf, for a pod that has no spec to read them from. */
final class S3Settings {
  private static final String PREFIX = "spark.hadoop.";

  /** With no "=" or line break, by which one setting could pass for another. */
  private static final Pattern NAME = Pattern.compile("spark[.]hadoop[.]fs[.]s3a[.][-\\w.]+");

  /**
   * What may hold a secret, since more people can read a pod than a job. Encryption goes with its
   * key: a reader needs neither, unless the key is the customer's own.
   */
  private static final Pattern SECRET_NAME =
      Pattern.compile(
          "(?i)(^|[.-])(key|secret|password|token|username|external[.]id)$"
              + "|(^|[.])headers?([.]|$)|encryption[-.](algorithm|context)$");

  /** With no password before a host and no signature in a query. */
  private static final Pattern PLAIN_LINE = Pattern.compile("(?!.*://([^/]*@|.*[?])).*");

  private S3Settings() {}

  /** A variable and not a flag, which an older image would refuse. */
  static List<EnvVar> variables(PricingJobSpec spec) {
    String lines =
        spec.sparkOrDefault().confOrDefault().entrySet().stream()
            .filter(setting -> NAME.matcher(setting.getKey()).matches())
            .filter(setting -> !SECRET_NAME.matcher(setting.getKey()).find())
            .map(setting -> setting.getKey().substring(PREFIX.length()) + "=" + setting.getValue())
            .map(line -> line.replaceAll("\\R", " ").strip())
            .filter(line -> PLAIN_LINE.matcher(line).matches())
            .sorted()
            .collect(Collectors.joining("\n"));
    return lines.isEmpty()
        ? List.of()
        : List.of(ProductPod.literal(Launch.S3_SETTINGS_VARIABLE, lines));
  }
}
