package io.github.beamslot.cli;

import io.github.beamslot.engine.BadInputException;
import io.github.beamslot.files.spi.ChannelFile;
import io.github.beamslot.files.spi.ProblemFile;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of {@code solve} that say how to read a file, and what it leaves out. */
final class InputOptions {
  @Option(
      names = "--var",
      paramLabel = "NAME",
      description = "The variable that holds the channels (default: H).")
  private @Nullable String variable;

  @Option(
      names = "--axes",
      paramLabel = "LIST",
      description =
          "The file's order of axes, from sample, station, user, subchannel, rx and tx, such as"
              + " rx,tx,user,station; an index from 0 picks one slice. Or a tool: sionna,"
              + " quadriga, deepmimo, matlab5g.")
  private @Nullable String axes;

  @Option(
      names = "--uplink",
      description = "Swap the two ends: stations with users, and tx with rx. Not conjugated.")
  private boolean uplink;

  @Option(names = "--power", paramLabel = "W", description = "Each station's budget in watts.")
  private @Nullable Double powerWatts;

  @Option(names = "--power-dbm", paramLabel = "DBM", description = "The same in dBm.")
  private @Nullable Double powerDbm;

  @Option(names = "--noise", paramLabel = "W", description = "Noise per sub-channel in watts.")
  private @Nullable Double noiseWatts;

  @Option(names = "--noise-dbm", paramLabel = "DBM", description = "The same in dBm.")
  private @Nullable Double noiseDbm;

  @Option(
      names = "--streams",
      paramLabel = "N",
      description = "Streams per user and sub-channel (default: those of M0, or min(rx, tx)).")
  private @Nullable Integer streams;

  ChannelFile.Options reading() {
    return new ChannelFile.Options(variable, axes, uplink);
  }

  ProblemFile.Overrides overrides(boolean startGiven) {
    return new ProblemFile.Overrides(
        watts("--power", powerWatts, powerDbm),
        watts("--noise", noiseWatts, noiseDbm),
        streams,
        startGiven);
  }

  private static @Nullable Double watts(
      String option, @Nullable Double watts, @Nullable Double dbm) {
    if (watts != null && dbm != null) {
      throw new BadInputException("give " + option + " or " + option + "-dbm, not both");
    }
    Double value = dbm == null ? watts : Double.valueOf(Math.pow(10, (dbm - 30) / 10));
    if (value != null && !(value > 0 && Double.isFinite(value))) {
      throw new BadInputException(
          (dbm == null ? option + " is " + watts : option + "-dbm is " + dbm)
              + "; the power must be finite and above 0 W"
              + (dbm == null ? " (for dBm use " + option + "-dbm)" : ""));
    }
    return value;
  }
}
