package io.github.beamslot.cli;

import io.github.beamslot.files.spi.ChannelFile;
import io.github.beamslot.files.spi.ProblemFile;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of {@code solve} that say how to read a file, and what it leaves out. */
final class InputOptions {
  @Option(
      names = "--var",
      paramLabel = "NAME",
      description =
          "The variable that holds the channels (default: H). Also a struct's field, as in"
              + " data.H, or real and imaginary parts, as in H_r,H_i.")
  private @Nullable String variable;

  @Option(
      names = "--axes",
      paramLabel = "LIST",
      description =
          "The file's order of axes, from sample, station, user, subchannel, rx, tx, path and"
              + " complex, such as rx,tx,user,station. An index from 0 picks one slice, and"
              + " user=0:10 a range. Or a tool: sionna, sionna-rt, quadriga, deepmimo, matlab5g.")
  private @Nullable String axes;

  @Option(
      names = "--uplink",
      description = "Swap the two ends: stations with users, and tx with rx. Not conjugated.")
  private boolean uplink;

  @Option(
      names = "--gains",
      paramLabel = "KIND",
      description = "What the values are: amplitude (default), power (squared magnitudes) or db.")
  private @Nullable String gains;

  @Option(
      names = "--delays",
      paramLabel = "NAME",
      description =
          "The variable with the paths' delays in seconds, to sum them into sub-channels.")
  private @Nullable String delays;

  @Option(names = "--subchannels", paramLabel = "N", description = "With --delays: how many.")
  private @Nullable Integer subchannels;

  @Option(names = "--spacing-khz", paramLabel = "X", description = "With --delays: how far apart.")
  private @Nullable Double spacingKhz;

  @Option(
      names = "--serving",
      paramLabel = "RULE",
      description =
          "Each user's station: pairs (user i has station i), strongest, a list or a variable.")
  private @Nullable String serving;

  @Option(
      names = "--power",
      paramLabel = "W",
      description =
          "Each station's budget in watts. This and the next six take a number, a list such as"
              + " 1,2,4, or a variable's name.")
  private @Nullable String power;

  @Option(names = "--power-dbm", paramLabel = "DBM", description = "The same in dBm.")
  private @Nullable String powerDbm;

  @Option(names = "--noise", paramLabel = "W", description = "Noise per sub-channel in watts.")
  private @Nullable String noise;

  @Option(names = "--noise-dbm", paramLabel = "DBM", description = "The same in dBm.")
  private @Nullable String noiseDbm;

  @Option(names = "--weight", paramLabel = "X", description = "Each user's weight (default: 1).")
  private @Nullable String weight;

  @Option(names = "--floor", paramLabel = "RATE", description = "Each user's least rate.")
  private @Nullable String floor;

  @Option(names = "--cap", paramLabel = "RATE", description = "Each user's greatest useful rate.")
  private @Nullable String cap;

  @Option(
      names = "--streams",
      paramLabel = "N",
      description = "Streams per user and sub-channel (default: those of M0, or min(rx, tx)).")
  private @Nullable Integer streams;

  ChannelFile.Options reading() {
    return new ChannelFile.Options(
        variable, axes, uplink, gains, delays, subchannels, spacingKhz, serving);
  }

  ProblemFile.Overrides overrides(boolean startGiven) {
    return new ProblemFile.Overrides(
        power, powerDbm, noise, noiseDbm, weight, floor, cap, streams, startGiven);
  }
}
