package io.github.beamslot.files.spi;

import static io.github.beamslot.files.internal.array.ArrayFile.within;

import io.github.beamslot.engine.BadInputException;
import io.github.beamslot.engine.Dimensions;
import io.github.beamslot.engine.Problem;
import io.github.beamslot.files.internal.Axis;
import io.github.beamslot.files.internal.Companions;
import io.github.beamslot.files.internal.Entries;
import io.github.beamslot.files.internal.GivenInput;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** The problems in a channel file: its channels, the variables beside them, and the options. */
public final class ProblemFile {
  /**
   * What the command line gives, in place of what the file gives. Each text is a number, a list or
   * a variable's name. Null stands for not given.
   *
   * @param ignoreInitialPrecoders whether a start was asked for by name
   */
  public record Overrides(
      @Nullable String power,
      @Nullable String powerDbm,
      @Nullable String noise,
      @Nullable String noiseDbm,
      @Nullable String weight,
      @Nullable String floor,
      @Nullable String cap,
      @Nullable Integer streams,
      boolean ignoreInitialPrecoders) {
    /** No option given. */
    public static final Overrides NONE =
        new Overrides(null, null, null, null, null, null, null, null, false);
  }

  private static final List<String> INPUTS =
      List.of("serving", "power", "noise", "weight", "floor", "cap", InitialPrecoders.NAME);
  private static final String NOT_NEGATIVE = "finite and 0 or more";

  private final ChannelFile channels;
  private final Overrides overrides;
  private final IntFunction<double[]> powerWatts;
  private final IntFunction<double[]> noiseWatts;
  private final Optional<IntFunction<double[]>> weights;
  private final Optional<IntFunction<double[]>> floors;
  private final Optional<IntFunction<double[]>> caps;
  private final Optional<InitialPrecoders> initial;
  private final int streams;
  private final List<String> notices = new ArrayList<>();

  /** Checks that power and noise are given one way or the other. */
  public ProblemFile(ChannelFile channels, Overrides overrides) {
    this.channels = channels;
    this.overrides = overrides;
    powerWatts =
        inDbm("power", Axis.STATION, overrides.power, overrides.powerDbm)
            .or(() -> channels.powerWatts(overrides.power))
            .orElseThrow(() -> missing("power", "each station's budget"));
    noiseWatts =
        inDbm("noise", Axis.USER, overrides.noise, overrides.noiseDbm)
            .or(() -> channels.noiseWatts(overrides.noise))
            .orElseThrow(() -> missing("noise", "the noise power per sub-channel"));
    DoublePredicate notNegative = x -> x >= 0 && Double.isFinite(x);
    weights = perUser("weight", overrides.weight, notNegative, NOT_NEGATIVE);
    floors = perUser("floor", overrides.floor, notNegative, NOT_NEGATIVE);
    caps = perUser("cap", overrides.cap, x -> x >= 0, "0 or more, or infinite");
    noteMisspeltInputs();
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

  /** Returns the signs, in what was read so far, that another reading was meant. */
  public List<String> warnings() {
    return channels.warnings();
  }

  /** Reads all of a sample's inputs; its channels go into the given array. */
  public Problem.Builder read(int sample, double[] buffer) {
    channels.read(sample, buffer);
    Problem.Builder builder = Problem.builder(channels.dimensions(), buffer).streams(streams);
    builder.powerWatts(powerWatts.apply(sample)).noiseWatts(noiseWatts.apply(sample));
    channels.serving(sample).ifPresent(builder::serving);
    weights.ifPresent(values -> builder.weights(values.apply(sample)));
    floors.ifPresent(values -> builder.floors(values.apply(sample)));
    caps.ifPresent(values -> builder.caps(values.apply(sample)));
    initial.ifPresent(
        start -> builder.initialPrecoders(within(channels.path(), () -> start.read(sample))));
    return builder;
  }

  private Optional<IntFunction<double[]>> perUser(
      String name, @Nullable String given, DoublePredicate valid, String wording) {
    return channels.input(name, "--" + name, given, channels.rule(Axis.USER, valid, wording));
  }

  /** Checks a power's two options, and returns it in watts if it is given in dBm. */
  private Optional<IntFunction<double[]>> inDbm(
      String name, Axis owner, @Nullable String watts, @Nullable String dbm) {
    String option = "--" + name;
    if (watts != null && dbm != null) {
      throw new BadInputException("give " + option + " or " + option + "-dbm, not both");
    } else if (dbm == null) {
      Optional.ofNullable(watts)
          .flatMap(GivenInput::numbers)
          .filter(list -> list.length == 1 && !isPower(list[0]))
          .ifPresent(
              list -> {
                throw new BadInputException(
                    option
                        + " is "
                        + Entries.number(list[0])
                        + "; the power must be finite and above 0 W (for dBm use "
                        + option
                        + "-dbm)");
              });
      return Optional.empty();
    }
    return channels
        .input(
            name,
            option + "-dbm",
            dbm,
            channels.rule(owner, x -> isPower(toWatts(x)), "a finite power in dBm"))
        .map(
            values ->
                sample -> Arrays.stream(values.apply(sample)).map(ProblemFile::toWatts).toArray());
  }

  private static boolean isPower(double watts) {
    return watts > 0 && Double.isFinite(watts);
  }

  private static double toWatts(double dbm) {
    return Math.pow(10, (dbm - 30) / 10);
  }

  private BadInputException missing(String name, String meaning) {
    return new BadInputException(
        String.format(
            "%1$s has no variable '%2$s'. Give %3$s with --%2$s WATTS, --%2$s-dbm DBM or --%2$s"
                + " NAME, or save it in watts as '%2$s'",
            channels.path(), name, meaning));
  }

  /** Other variables are ignored, so one called 'weights' would be lost without a word. */
  private void noteMisspeltInputs() {
    List<String> names = channels.unusedNames();
    for (String name : names) {
      String own = Companions.lastPart(name);
      for (String input : INPUTS) {
        boolean alike = own.equalsIgnoreCase(input) || own.equalsIgnoreCase(input + "s");
        if (alike && !channels.isGiven(input) && !names.contains(input)) {
          notices.add(
              "the variable '"
                  + name
                  + "' is ignored; did you mean '"
                  + input
                  + "'?"
                  + (input.equals(InitialPrecoders.NAME) ? "" : " Give --" + input + " " + name));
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
