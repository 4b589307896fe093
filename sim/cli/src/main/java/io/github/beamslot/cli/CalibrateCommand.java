package io.github.beamslot.cli;

import io.github.beamslot.channel.internal.Calibration;
import io.github.beamslot.engine.BadInputException;
import java.io.PrintWriter;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The {@code calibrate} command. */
@Command(
    name = "calibrate",
    description = {
      "Check the channel against 3GPP's calibration curves.",
      "Prints percentiles for UMi and UMa at 6 GHz; exits 1 if UMi misses a target."
    })
final class CalibrateCommand implements Callable<Integer> {
  private static final int DEFAULT_DROPS = 40;
  private static final int MOST_DROPS = 1000;
  private static final int MOST_THREADS = 4096;

  @SuppressWarnings("NullAway.Init") // Picocli sets it.
  @Spec
  private CommandSpec spec;

  @Option(
      names = "--drops",
      paramLabel = "N",
      description = "Drops of 570 users for the spreads (default: ${DEFAULT-VALUE}).")
  private int drops = DEFAULT_DROPS;

  @Option(names = "--seed", paramLabel = "N", description = "Default: ${DEFAULT-VALUE}.")
  private long seed = 1;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "Threads to use (default: all cores).")
  private int threads = Runtime.getRuntime().availableProcessors();

  @Override
  public Integer call() {
    requireCount("--drops", drops, MOST_DROPS);
    requireCount("--threads", threads, MOST_THREADS);
    PrintWriter err = spec.commandLine().getErr();
    Calibration calibration;
    try (Progress progress = new Progress(err, "drops", Calibration.steps(drops))) {
      calibration = Calibration.run(seed, drops, threads, progress::step);
    }
    spec.commandLine().getOut().print(calibration.report());
    spec.commandLine().getOut().flush();
    if (!calibration.passed() && drops < DEFAULT_DROPS) {
      err.println("warning: with so few drops, chance alone can miss a target; raise --drops");
    }
    return calibration.passed() ? 0 : 1;
  }

  private static void requireCount(String option, int value, int most) {
    if (value < 1 || value > most) {
      throw new BadInputException(option + " is " + value + "; it must be from 1 to " + most);
    }
  }
}
