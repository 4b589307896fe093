package io.github.beamslot.cli;

import io.github.beamslot.channel.spi.calibration.Calibration;
import io.github.beamslot.engine.BadInputException;
import java.io.PrintWriter;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The {@code calibrate} command. */
@Command(
    name = "calibrate",
    description = {
      "Checks the channel against 3GPP's calibration curves.",
      "Prints percentiles for UMi and UMa at 6 GHz; exits 1 if UMi misses a target."
    })
final class CalibrateCommand implements Callable<Integer> {
  private static final int DEFAULT_DROPS = 40;
  private static final int MOST_DROPS = 1000;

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

  @Mixin private final ThreadsOption compute = new ThreadsOption();

  @Override
  public Integer call() {
    if (drops < 1 || drops > MOST_DROPS) {
      throw new BadInputException("--drops is " + drops + "; it must be from 1 to " + MOST_DROPS);
    }
    int threads = compute.threads();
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
}
