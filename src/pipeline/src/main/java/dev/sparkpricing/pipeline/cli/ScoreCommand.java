package dev.sparkpricing.pipeline.cli;

import dev.sparkpricing.api.outcome.UserFault;
import dev.sparkpricing.api.spec.Input;
import dev.sparkpricing.pipeline.scoring.Destination;
import dev.sparkpricing.pipeline.scoring.OutputNames;
import dev.sparkpricing.pipeline.scoring.PlainScoring;
import dev.sparkpricing.pipeline.scoring.Scoring;
import dev.sparkpricing.pipeline.scoring.ScoringRequest;
import dev.sparkpricing.pipeline.session.Workspace;
import dev.sparkpricing.pipeline.stages.SparkModelSupport;
import dev.sparkpricing.pipeline.storage.StoreAccess;
import dev.sparkpricing.serving.cli.Terminal;
import dev.sparkpricing.store.io.Location;
import dev.sparkpricing.store.models.AsOf;
import dev.sparkpricing.store.models.PriceModelReader;
import dev.sparkpricing.store.models.SparkSupport;
import dev.sparkpricing.store.registry.StoredRun;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Prices listings with a stored model. */
@Command(
    name = "score",
    description =
        "Prices listings with a stored model: a row for each, with predicted, low and high.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class ScoreCommand implements Runnable {
  private static final OutFile.Kind SCORES =
      new OutFile.Kind(
          "a file of scores", (head, tail) -> OutputNames.areIn(head) || OutputNames.areIn(tail));

  @Spec private CommandSpec command;
  @Mixin private StoreOptions store;
  @Mixin private DownloadOptions downloads;
  @Mixin private OutFile outFile;

  @Parameters(
      paramLabel = "PATH",
      arity = "1..*",
      description = "Files, folders or globs, with the columns that the model was trained on.")
  private List<String> paths;

  @Option(
      names = "--model",
      required = true,
      paramLabel = "M",
      description = "A job's output path, for its current model, or a run's folder.")
  private String model;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "FILE",
      description = "The .csv or .parquet file to write.")
  private String out;

  @Option(
      names = "--study",
      paramLabel = "NAME",
      description = "Use this study's model in place of the price model.")
  private @Nullable String study;

  @Option(
      names = "--all-columns",
      description = "Also copy the input's personal and free-text columns.")
  private boolean allColumns;

  @Option(
      names = "--detect",
      description =
          "Detect the files' dialect, in place of the input settings that the model's job had.")
  private boolean detect;

  @Option(names = "--explain", description = "Add the five main reasons for each price, in money. ")
  private boolean explain;

  @Option(
      names = "--as-of",
      paramLabel = "DATE",
      description = "Value every row at this date, such as 2026-01-31, by the model's price index.")
  private @Nullable String asOf;

  @Option(
      names = "--judged",
      description = "Use the model that was judged, which has not seen the run's test rows.")
  private boolean judged;

  @Option(
      names = "--no-joins",
      description =
          "Use only the files' own columns, and none of the tables that the model's job joined.")
  private boolean noJoins;

  private Input input(StoredRun run, List<String> inputs) {
    Input own = detect ? Input.of(inputs) : run.inputAt(inputs);
    return own.withJoins(
        noJoins || run.record().joins() == null ? null : run.spec().input().joins());
  }

  @Override
  public void run() {
    if (judged && study != null) {
      throw new UserFault(
          UserFault.Reason.INVALID_SPEC,
          "--judged chooses a price model. Leave it out with --study.");
    }
    if (explain && study != null) {
      throw new UserFault(
          UserFault.Reason.INVALID_SPEC,
          "--explain gives the price model's reasons. Leave it out with --study.");
    }
    AsOf date = asOf == null ? null : AsOf.parse(asOf, "--as-of");
    List<String> inputs = paths.stream().map(path -> store.checked(path, "PATH")).toList();
    Location target = outFile.checked(store, out, inputs, SCORES);
    StoreAccess access = store.access();
    String address = store.checked(model, "--model");
    StoredRun run = StoredRun.find(access.storeAt(Location.of(address)), address);
    ScoringRequest request =
        new ScoringRequest(
            downloads.applyTo(input(run, inputs)),
            judged ? run.verifiedJudged().model() : run.verifiedModel(study),
            study == null ? run.priceColumn() : null,
            Destination.file(target, "--out"),
            allColumns,
            explain,
            date,
            run.record());
    try {
      ScoringRequest.Result result = score(request, run, access);
      result
          .warnings()
          .forEach(
              warning ->
                  command.commandLine().getErr().println("Warning: " + Terminal.plain(warning)));
      command
          .commandLine()
          .getOut()
          .println(
              String.format(
                  Locale.ROOT,
                  "Scored %,d rows with run %s, into %s",
                  result.rows(),
                  run.record().run(),
                  out));
    } catch (UserFault fault) {
      throw fault.getMessage().startsWith("input.joins[")
          ? new UserFault(
              fault.reason(),
              fault.getMessage()
                  + " The model's job joins that table; to do without, pass --no-joins.")
          : fault;
    }
  }

  private ScoringRequest.Result score(ScoringRequest request, StoredRun run, StoreAccess access) {
    SparkSupport spark = new SparkModelSupport(() -> store.start().spark());
    Optional<ScoringRequest.Result> plain =
        study != null || judged
            ? Optional.empty()
            : PlainScoring.score(request, () -> PriceModelReader.read(run, spark), access);
    if (plain.isPresent()) {
      return plain.get();
    }
    Workspace workspace = store.start();
    try {
      return Scoring.score(workspace, request, access, () -> {});
    } finally {
      workspace.scratch().close();
    }
  }
}
