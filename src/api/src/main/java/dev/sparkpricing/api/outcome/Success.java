package dev.sparkpricing.api.outcome;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.sparkpricing.api.status.Condition;
import dev.sparkpricing.api.status.ModelVersion;
import dev.sparkpricing.api.status.Reason;
import dev.sparkpricing.api.status.RunResult;
import dev.sparkpricing.api.status.Scored;
import io.fabric8.generator.annotation.Size;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How a good run ended.
 *
 * @param result what the latest training measured; absent if there has been none
 * @param model the one in use; absent if every model has been held back
 * @param reason the code of a normal {@code Reason}; absent from drivers that knew only Succeeded
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record Success(
    @Nullable RunResult result,
    @Nullable ModelVersion model,
    @Nullable Scored scored,
    @Size(max = Condition.MAX_REASON) @Nullable String reason) {

  public String reasonOrDefault() {
    return requireNonNullElse(reason, Reason.SUCCEEDED.code());
  }

  /** Whether {@code result} is this run's own. */
  public boolean trained() {
    return List.of(Reason.SUCCEEDED.code(), Reason.HELD_BACK.code()).contains(reasonOrDefault());
  }
}
