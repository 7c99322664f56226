package dev.sparkpricing.api.spec;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import dev.sparkpricing.api.schema.Format;
import dev.sparkpricing.api.schema.Formats;
import dev.sparkpricing.api.schema.Retrains;
import io.fabric8.generator.annotation.Size;
import org.jspecify.annotations.Nullable;

/** The object store's address and keys. */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record S3(
    @Retrains(true)
        @Size(min = 1, max = 512)
        @Format(
            pattern = "^https?://[^/@?# ]+(/[^@?# ]*)?$",
            expected = "an http:// or https:// address with no user or password in it")
        @JsonPropertyDescription(
            "The address of an S3-compatible server, such as http://s3.storage:9000. Absent: AWS.")
        @Nullable String endpoint,
    @Retrains(false)
        @Size(min = 1, max = 64)
        @JsonPropertyDescription(
            "The region of the buckets. Default: AWS_REGION or AWS_DEFAULT_REGION; without"
                + " those, us-east-1 with an endpoint, and otherwise AWS is asked.")
        @Nullable String region,
    @Retrains(false)
        @JsonPropertyDescription(
            "Put the bucket in the path, not in the host name. Default: true with an endpoint,"
                + " otherwise false.")
        @Nullable Boolean pathStyle,
    @Retrains(false)
        @Size(min = 1, max = 253)
        @Format(pattern = Formats.OBJECT_NAME, expected = Formats.OBJECT_NAME_IN_WORDS)
        @JsonPropertyDescription(
            "A Secret in the job's namespace that holds AWS_ACCESS_KEY_ID and"
                + " AWS_SECRET_ACCESS_KEY. Absent: the pod's workload identity. Run locally, the"
                + " keys come from the environment.")
        @Nullable String credentialsSecret,
    @Retrains(false)
        @Size(min = 1, max = 253)
        @Format(pattern = Formats.OBJECT_NAME, expected = Formats.OBJECT_NAME_IN_WORDS)
        @JsonPropertyDescription(
            "A ConfigMap in the job's namespace whose ca.crt holds further certificate authorities"
                + " to trust, as PEM. Ignored when run locally.")
        @Nullable String caConfigMap,
    @Retrains(false)
        @JsonPropertyDescription(
            "Agree to pay for requests to requester-pays buckets. Default: false.")
        @Nullable Boolean requesterPays,
    @Retrains(false)
        @JsonPropertyDescription(
            "Server-side encryption of all that is written. Default: the bucket's own.")
        @Nullable Encryption encryption) {

  public static final S3 UNSET = at(null, null);

  /** With every other setting at its default. */
  public static S3 at(@Nullable String endpoint, @Nullable String region) {
    return new S3(endpoint, region, null, null, null, null, null);
  }

  public boolean pathStyleOrDefault() {
    return requireNonNullElse(pathStyle, endpoint != null);
  }
}
