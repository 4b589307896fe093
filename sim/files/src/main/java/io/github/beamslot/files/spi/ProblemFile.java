package io.github.beamslot.files.spi;

import static io.github.beamslot.files.internal.array.ArrayFile.within;

import io.github.beamslot.engine.BadInputException;
import io.github.beamslot.engine.Dimensions;
import io.github.beamslot.engine.Problem;
import io.github.beamslot.files.spi.SideInput.Rule;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.DoublePredicate;
import org.jspecify.annotations.Nullable;

/** The problems in a channel file: its channels, the variables beside them, and the options. */
public final class ProblemFile {
  /**
   * What the command line gives. It takes the place of what the file gives.
   *
   * @param ignoreInitialPrecoders whether a start was asked for by name
   */
  public record Overrides(
      @Nullable Double powerWatts,
      @Nullable Double noiseWatts,
      @Nullable Integer streams,
      boolean ignoreInitialPrecoders) {}

  private static final List<String> INPUTS =
      List.of("serving", "power", "noise", "weight", "floor", "cap", InitialPrecoders.NAME);
  private static final String NOT_NEGATIVE = "finite and 0 or more";

  private final ChannelFile channels;
  private final Overrides overrides;
  private final Optional<InitialPrecoders> initial;
  private final int streams;
  private final List<String> notices = new ArrayList<>();

  /** Checks that power and noise are given one way or the other. */
  public ProblemFile(ChannelFile channels, Overrides overrides) {
    this.channels = channels;
    this.overrides = overrides;
    noteMisspeltInputs();
    requireOnce("power", overrides.powerWatts, "each station's budget");
    requireOnce("noise", overrides.noiseWatts, "the noise power per sub-channel");
    initial =
        within(
            channels.path(),
            () ->
                channels
                    .find(InitialPrecoders.NAME)
                    .filter(stored -> !overrides.ignoreInitialPrecoders)
                    .map(stored -> new InitialPrecoders(stored, channels)));
    if (initial.isEmpty() && channels.find(InitialPrecoders.NAME).isPresent()) {
      notices.add("--start takes the place of the file's " + InitialPrecoders.NAME);
    }
    streams = chooseStreams();
  }

  /** Returns the channels. */
  public ChannelFile channels() {
    return channels;
  }

  /** Returns the streams per user and sub-channel. */
  public int streams() {
    return streams;
  }

  /** Returns what users should know of how the file has been read so far. */
  public List<String> notices() {
    List<String> all = new ArrayList<>(channels.notices());
    all.addAll(notices);
    return all;
  }

  /** Reads all of a sample's inputs; its channels go into the given array. */
  Problem.Builder read(int sample, double[] buffer) {
    channels.read(sample, buffer);
    Problem.Builder builder = Problem.builder(channels.dimensions(), buffer).streams(streams);
    Double power = overrides.powerWatts;
    Double noise = overrides.noiseWatts;
    builder.powerWatts(
        power == null ? channels.powerWatts(sample).orElseThrow() : new double[] {power});
    builder.noiseWatts(
        noise == null ? channels.noiseWatts(sample).orElseThrow() : new double[] {noise});
    channels.serving(sample).ifPresent(builder::serving);
    DoublePredicate notNegative = x -> x >= 0 && Double.isFinite(x);
    perUser("weight", notNegative, NOT_NEGATIVE, sample).ifPresent(builder::weights);
    perUser("floor", notNegative, NOT_NEGATIVE, sample).ifPresent(builder::floors);
    perUser("cap", x -> x >= 0, "0 or more, or infinite", sample).ifPresent(builder::caps);
    initial.ifPresent(
        start -> builder.initialPrecoders(within(channels.path(), () -> start.read(sample))));
    return builder;
  }

  private Optional<double[]> perUser(
      String name, DoublePredicate valid, String wording, int sample) {
    return channels.values(
        new Rule(name, "user", channels.dimensions().users(), valid, wording), sample);
  }

  private void requireOnce(String name, @Nullable Double option, String meaning) {
    boolean inFile = channels.find(name).isPresent();
    if (option == null && !inFile) {
      throw new BadInputException(
          String.format(
              "%1$s has no variable '%2$s'. Give %3$s with --%2$s WATTS or --%2$s-dbm DBM, or"
                  + " save it in watts as '%2$s'",
              channels.path(), name, meaning));
    } else if (option != null && inFile) {
      notices.add("the " + name + " on the command line takes the place of the file's");
    }
  }

  /** Other variables are ignored, so one called 'weights' would be lost without a word. */
  private void noteMisspeltInputs() {
    List<String> names = channels.names();
    for (String name : names) {
      String plain = name.toLowerCase(Locale.ROOT).replaceFirst("s$", "");
      for (String input : INPUTS) {
        if (input.toLowerCase(Locale.ROOT).equals(plain) && !names.contains(input)) {
          notices.add("the variable '" + name + "' is ignored; did you mean '" + input + "'?");
        }
      }
    }
  }

  private int chooseStreams() {
    Dimensions sizes = channels.dimensions();
    int most = Math.min(sizes.rxAntennas(), sizes.txAntennas());
    Integer asked = overrides.streams;
    Optional<Integer> given = initial.map(InitialPrecoders::streams);
    if (asked == null) {
      return given.orElse(most);
    } else if (asked < 1 || asked > most) {
      throw new BadInputException(
          "--streams is " + asked + "; it must be from 1 to min(rx, tx) = " + most);
    } else if (given.isPresent() && !given.get().equals(asked)) {
      throw new BadInputException(
          channels.path() + ": M0 has " + given.get() + " streams, and --streams is " + asked);
    }
    return asked;
  }
}
