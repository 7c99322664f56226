package dev.sparkpricing.operator.decide;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sparkpricing.api.driver.Failure;
import dev.sparkpricing.api.outcome.UserFault;
import dev.sparkpricing.api.rules.JobReader;
import dev.sparkpricing.api.spec.PricingJobSpec;
import dev.sparkpricing.api.status.Reason;
import dev.sparkpricing.operator.settings.Installation;
import java.util.List;
import java.util.Optional;

/** What keeps a spec from running on this cluster, though the API server has stored it. */
final class Admission {
  private Admission() {}

  static Optional<Failure> objection(JsonNode specTree, Installation installation) {
    PricingJobSpec spec;
    try {
      spec = JobReader.readSpec(specTree);
      checkPaths(spec);
    } catch (UserFault fault) {
      return Optional.of(Failure.of(fault));
    }
    String image = spec.sparkOrDefault().image();
    if (image != null && !installation.allowsImage(image)) {
      return Optional.of(
          Failure.of(
              Reason.IMAGE_NOT_ALLOWED,
              ("spec.spark.image is %s, which this installation does not allow. Remove the field"
                      + " to use %s, or add the image to the chart's allowedImages.")
                  .formatted(image, installation.pods().image())));
    }
    String account = spec.sparkOrDefault().serviceAccount();
    if (account != null && !installation.allowsServiceAccount(account)) {
      return Optional.of(
          Failure.of(
              Reason.SERVICE_ACCOUNT_NOT_ALLOWED,
              ("spec.spark.serviceAccount is %s, which this installation does not allow. Remove"
                      + " the field, or add the name to the chart's allowedServiceAccounts.")
                  .formatted(account)));
    }
    return Optional.empty();
  }

  private static void checkPaths(PricingJobSpec spec) {
    List<String> inputs = spec.input().paths();
    for (int i = 0; i < inputs.size(); i++) {
      // The driver checks the host of an https:// input, since it alone sees the redirects.
      if (!inputs.get(i).startsWith("https://")) {
        requireS3("spec.input.paths[" + i + "]", inputs.get(i));
      }
    }
    String boundaries = spec.input().boundaries();
    if (boundaries != null && !boundaries.startsWith("https://")) {
      requireS3("spec.input.boundaries", boundaries);
    }
    requireS3("spec.output.path", spec.output().path());
  }

  private static void requireS3(String field, String path) {
    if (!path.matches("(?s)s3a?://[^/@]+(/.*)?")) {
      throw new UserFault(
          UserFault.Reason.INVALID_SPEC,
          field
              + " is not an S3 address, and pods share no files. Write it as s3a://bucket/path,"
              + " with no keys in it. Plain paths work only with ./pricing run.");
    }
  }
}
