package dev.sparkpricing.api.spec;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import dev.sparkpricing.api.schema.Rule;
import io.fabric8.generator.annotation.Required;
import io.fabric8.generator.annotation.Size;
import org.jspecify.annotations.Nullable;

/** Server-side encryption of what a job writes. Reading needs no setting. */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record Encryption(
    @Required @JsonPropertyDescription("SSE-S3 has keys that S3 manages; the other two use KMS.")
        Method method,
    @Size(min = 1, max = 2048)
        @JsonPropertyDescription("The KMS key's ARN. Default: the account's key for S3.")
        @Nullable String key) {

  /** As AWS names them. */
  public enum Method {
    @JsonProperty("SSE-S3")
    SSE_S3,
    @JsonProperty("SSE-KMS")
    SSE_KMS,
    @JsonProperty("DSSE-KMS")
    DSSE_KMS
  }

  @Rule(
      cel = "self.method != 'SSE-S3' || !has(self.key)",
      message = "SSE-S3 takes no key; remove key, or use SSE-KMS")
  boolean keyIsForKms() {
    return method != Method.SSE_S3 || key == null;
  }
}
