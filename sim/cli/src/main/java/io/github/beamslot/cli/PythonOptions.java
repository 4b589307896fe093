package io.github.beamslot.cli;

import io.github.beamslot.engine.BadInputException;
import java.nio.file.Path;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;

/** Python's keyword arguments for a solve, spelt and read as the options of {@code solve}. */
@SuppressWarnings("NullAway.Init") // picocli fills the fields
final class PythonOptions {
  /** Making a parser costs many times a small solve, and a loop may change its seed every time. */
  private static final CommandLine PARSER = Main.configure(new CommandLine(new PythonOptions()));

  @Mixin InputOptions input;
  @Mixin SolverFlags solver;
  @Mixin ComputeOptions compute;

  @Option(names = "--no-history")
  boolean noHistory;

  @Option(names = "--trace")
  @Nullable Path trace;

  /** Shows the options to a reader, which must not keep them: the next call overwrites them. */
  static synchronized <T> T read(String[] arguments, Function<PythonOptions, T> reader) {
    parse(PARSER, arguments);
    return reader.apply(PARSER.getCommand());
  }

  /** Fills a parser's command. */
  static void parse(CommandLine parser, String[] arguments) {
    try {
      parser.parseArgs(arguments);
    } catch (ParameterException e) {
      throw new BadInputException(String.valueOf(e.getMessage()), e);
    }
  }
}
