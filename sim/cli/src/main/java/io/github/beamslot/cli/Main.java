package io.github.beamslot.cli;

import io.github.beamslot.engine.BadInputException;
import io.github.beamslot.kernels.BackendException;
import io.github.beamslot.support.spi.Memory;
import java.io.IOException;
import java.io.UncheckedIOException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The {@code beamslot} command: its subcommands, and what becomes of their failures. */
@Command(
    name = "beamslot",
    description = "Beamformers and packet latency for multicell MU-MIMO OFDM downlinks.",
    mixinStandardHelpOptions = true,
    scope = ScopeType.INHERIT,
    versionProvider = Main.Version.class,
    subcommands = {
      SimulateCommand.class,
      ReportCommand.class,
      ReproduceCommand.class,
      InitCommand.class,
      DoctorCommand.class,
      SolveCommand.class,
      InspectCommand.class,
      ChannelCommand.class,
      CalibrateCommand.class,
      CommandLine.HelpCommand.class,
    })
public final class Main {
  private static final int FAILED = 1;
  private static final int BAD_INPUT = 2;

  private Main() {}

  /** Runs a command and exits with its status. */
  public static void main(String[] args) {
    try {
      System.exit(commandLine().execute(args));
    } catch (OutOfMemoryError beyondTheEstimate) {
      System.err.println("error: memory ran out" + Memory.limit());
      System.exit(FAILED);
    }
  }

  static CommandLine commandLine() {
    return configure(new CommandLine(new Main()).addSubcommand(BenchLink.command()))
        .setParameterExceptionHandler(Main::refuse)
        .setExecutionExceptionHandler(Main::fail);
  }

  /** Sets how a parser reads arguments. */
  static CommandLine configure(CommandLine parser) {
    return parser.setCaseInsensitiveEnumValuesAllowed(true).setExpandAtFiles(false);
  }

  private static int refuse(ParameterException problem, String[] args) {
    CommandLine command = problem.getCommandLine();
    command.getErr().println("error: " + problem.getMessage());
    UnmatchedArgumentException.printSuggestions(problem, command.getErr());
    command.getErr().println("See '" + command.getCommandSpec().qualifiedName() + " --help'.");
    return BAD_INPUT;
  }

  private static int fail(Exception failure, CommandLine command, ParseResult parsed) {
    boolean explained =
        failure instanceof BadInputException
            || failure instanceof BackendException
            || failure instanceof IOException
            || failure instanceof UncheckedIOException;
    if (explained) {
      command.getErr().println("error: " + failure.getMessage());
    } else {
      failure.printStackTrace(command.getErr());
    }
    return failure instanceof BadInputException ? BAD_INPUT : FAILED;
  }

  static final class Version implements IVersionProvider {
    @Override
    public String[] getVersion() {
      String version = Main.class.getPackage().getImplementationVersion();
      return new String[] {"beamslot " + (version == null ? "(unpackaged)" : version)};
    }
  }
}
