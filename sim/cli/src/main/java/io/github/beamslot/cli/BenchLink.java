package io.github.beamslot.cli;

import io.github.beamslot.engine.BadInputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Unmatched;

/** Stands for {@code bench} where its module, and so JMH, is not on the class path. */
@Command(
    name = "bench",
    description = "Runs the JMH benchmarks, and reports how cost scales.",
    footer = BenchLink.ADVICE)
final class BenchLink implements Runnable {
  static final String ADVICE = "The benchmarks run from a checkout: see ./beamslot bench --help.";

  @Unmatched String[] ignored = {};

  /** Returns the class of the real command if it is present, or else this one. */
  static Class<?> command() {
    try {
      return Class.forName("io.github.beamslot.bench.BenchCommand");
    } catch (ClassNotFoundException absent) {
      return BenchLink.class;
    }
  }

  @Override
  public void run() {
    throw new BadInputException(ADVICE);
  }
}
