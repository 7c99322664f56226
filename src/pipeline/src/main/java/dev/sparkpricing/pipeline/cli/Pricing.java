package dev.sparkpricing.pipeline.cli;

import dev.sparkpricing.api.outcome.UserFault;
import dev.sparkpricing.pipeline.run.Release;
import dev.sparkpricing.pipeline.session.ProcessUser;
import java.io.PrintWriter;
import java.util.Optional;
import org.slf4j.LoggerFactory;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The {@code pricing} command. */
@Command(
    name = "pricing",
    description = "Trains and applies property price models.",
    mixinStandardHelpOptions = true,
    versionProvider = Pricing.Version.class,
    scope = CommandLine.ScopeType.INHERIT,
    subcommands = {
      RunCommand.class,
      RunsCommand.class,
      InspectCommand.class,
      InitCommand.class,
      ReportCommand.class,
      ScoreCommand.class,
      ServeCommand.class,
      SampleCommand.class,
      AutoComplete.GenerateCompletion.class
    },
    footerHeading = "%nTo begin:%n",
    footer = {
      "  pricing init listings.csv > job.yaml",
      "  pricing run job.yaml",
      "  pricing serve --model models/listings",
      "%nEach command has its own --help."
    },
    exitCodeListHeading = "%nExit codes:%n",
    exitCodeList = {
      "0:Done.",
      "2:The command, the spec or the data is at fault.",
      "1:Anything else."
    })
public final class Pricing {
  private static final int USER_FAULT = 2;
  private static final int OTHER_FAULT = 1;

  public static void main(String[] arguments) {
    LogFile.begin();
    ProcessUser.ensureName();
    // Spark's threads would keep the process alive.
    System.exit(commandLine().execute(arguments));
  }

  public static CommandLine commandLine() {
    return new CommandLine(new Pricing())
        .setExpandAtFiles(false)
        .setExecutionExceptionHandler(
            (failure, command, parsed) -> report(failure, command.getErr()));
  }

  private static int report(Exception failure, PrintWriter err) {
    Optional<UserFault> fault = UserFault.behind(failure);
    if (fault.isPresent()) {
      err.println("Error: " + Terminal.plain(fault.get().getMessage()));
      return USER_FAULT;
    }
    LoggerFactory.getLogger(Pricing.class).error("The command failed", failure);
    err.println(
        "Error: "
            + Terminal.plain(String.valueOf(failure.getMessage()).lines().findFirst().orElse("")));
    LogFile.path().ifPresent(log -> err.println("The details are in " + log));
    return OTHER_FAULT;
  }

  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"pricing " + Release.version()};
    }
  }
}
