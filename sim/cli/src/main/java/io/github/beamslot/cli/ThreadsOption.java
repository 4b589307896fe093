package io.github.beamslot.cli;

import io.github.beamslot.engine.BadInputException;
import picocli.CommandLine.Option;

/** The option that says how many threads a command uses. */
class ThreadsOption {
  private static final int MOST_THREADS = 4096;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "Threads to use (default: all cores).")
  private int threads = Runtime.getRuntime().availableProcessors();

  int threads() {
    if (threads < 1 || threads > MOST_THREADS) {
      throw new BadInputException(
          "--threads is " + threads + "; it must be from 1 to " + MOST_THREADS);
    }
    return threads;
  }
}
