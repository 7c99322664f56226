package dev.sparkpricing.api.status;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import io.fabric8.generator.annotation.Default;
import io.fabric8.generator.annotation.Size;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the operator has seen and done. */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record PricingJobStatus(
    @Default("-1")
        @JsonPropertyDescription(
            "The generation of the spec that the operator last saw; -1 before it has seen any.")
        long observedGeneration,
    @JsonPropertyDescription("Where the latest run stands.") @Nullable Phase phase,
    @Size(max = 16)
        @JsonPropertyDescription(
            "Ready: the latest run succeeded. Reconciling: it is under way. Stalled: it failed."
                + " Finished: it ended, either way.")
        @Nullable List<Condition> conditions,
    @JsonPropertyDescription("The latest run.") @Nullable Run run,
    @JsonPropertyDescription(
            "What the latest training measured. Absent after a failure, and while an edit"
                + " retrains.")
        @Nullable RunResult result,
    @JsonPropertyDescription("The model in use, which may be older than the latest run.")
        @Nullable ModelVersion model,
    @JsonPropertyDescription("The latest batch that spec.scoring wrote.") @Nullable Scored scored,
    @JsonPropertyDescription("When spec.schedule starts a run.") @Nullable NextRun schedule,
    @JsonPropertyDescription("The quote server that spec.serving asks for.")
        @Nullable ServingStatus serving,
    @Size(max = PricingJobStatus.MAX_HISTORY)
        @JsonPropertyDescription(
            "The last ten runs that ended, newest first. Of Unchanged ones in a row, only the"
                + " last.")
        @Nullable List<PastRun> history) {

  public static final int MAX_HISTORY = 10;
  public static final PricingJobStatus UNSEEN =
      new PricingJobStatus(-1, null, null, null, null, null, null, null, null, null);

  public PricingJobStatus with(@Nullable ServingStatus server) {
    return new PricingJobStatus(
        observedGeneration,
        phase,
        conditions,
        run,
        result,
        model,
        scored,
        schedule,
        server,
        history);
  }

  public PricingJobStatus withRun(Run latest) {
    return new PricingJobStatus(
        observedGeneration,
        phase,
        conditions,
        latest,
        result,
        model,
        scored,
        schedule,
        serving,
        history);
  }

  public Optional<Condition> condition(String type) {
    return Stream.ofNullable(conditions)
        .flatMap(List::stream)
        .filter(condition -> condition.type().equals(type))
        .findFirst();
  }

  /** The runs that have ended since an earlier status. */
  public List<PastRun> endedSince(PricingJobStatus earlier) {
    return historyOrDefault().stream()
        .filter(past -> !earlier.historyOrDefault().contains(past))
        .toList();
  }

  public List<PastRun> historyOrDefault() {
    return requireNonNullElse(history, List.of());
  }
}
