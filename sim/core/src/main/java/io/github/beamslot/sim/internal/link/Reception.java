package io.github.beamslot.sim.internal.link;

import io.github.beamslot.engine.Dimensions;
import io.github.beamslot.engine.Evaluator;
import io.github.beamslot.engine.Problem;
import io.github.beamslot.engine.Solution;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A slot's transmission as the users receive it, on the true channel. */
public final class Reception {
  /** A stream with less than this share of its user's strongest one's power is not in use. */
  private static final double LEAST_STREAM_SHARE = 0.01;

  private final Problem truth;
  private final double[] rates;
  private final double[] stationWatts;
  private final double @Nullable [] precoders;

  private final @Nullable Streams shaped;

  /**
   * What a {@link StreamLink} is told besides.
   *
   * @param sinrs true and linear, on the axes user, sub-channel, stream
   * @param plannedRates what the stations expected of the policy's precoders
   */
  @SuppressWarnings("ArrayRecordComponent") // Nothing changes them.
  public record Streams(double[] sinrs, double[] plannedRates) {}

  private Reception(
      Problem truth,
      double[] rates,
      double[] stationWatts,
      double @Nullable [] precoders,
      @Nullable Streams streams) {
    shaped = streams;
    this.truth = truth;
    this.rates = rates;
    this.stationWatts = stationWatts;
    this.precoders = precoders;
  }

  /** Nothing was sent. */
  public static Reception ofSilence(Problem truth) {
    Dimensions sizes = truth.dimensions();
    return new Reception(
        truth, new double[sizes.users()], new double[sizes.stations()], null, null);
  }

  /**
   * A solution's precoders were sent.
   *
   * @param rates what they achieve on the true channel
   */
  public static Reception of(Problem truth, Solution sent, double[] rates) {
    return new Reception(truth, rates, sent.powerUsedWatts(), sent.precoders(), null);
  }

  /** Precoders were sent whose streams a link has shaped, with this result on the true channel. */
  public static Reception ofStreams(Problem truth, Solution real, Streams streams) {
    return new Reception(truth, real.rates(), real.powerUsedWatts(), real.precoders(), streams);
  }

  /** Some users, whose true channels are up to date, each had the network to themselves. */
  public static Reception ofEachAlone(Problem truth, int[] users) {
    double[] caps = new double[truth.dimensions().users()];
    double[] stationWatts = new double[truth.dimensions().stations()];
    for (int user : users) {
      caps[user] = Double.POSITIVE_INFINITY;
      stationWatts[truth.serving(user)] = truth.powerWatts(truth.serving(user));
    }
    Problem served = truth.toBuilder().caps(caps).build();
    return new Reception(served, Evaluator.interferenceFreeRates(served), stationWatts, null, null);
  }

  /** Returns whether there were no precoders, and each user's rate is that of being alone. */
  boolean isEachAlone() {
    return precoders == null;
  }

  /** Returns the SINRs of a user's streams on all sub-channels; none unless a link shaped them. */
  double[] sinrs(int user) {
    int count = truth.dimensions().subchannels() * truth.streams();
    return shaped == null
        ? new double[0]
        : Arrays.copyOfRange(shaped.sinrs, user * count, (user + 1) * count);
  }

  /** Returns the rate that the policy's precoders were expected to give a user. */
  double plannedRate(int user) {
    return shaped == null ? 0 : shaped.plannedRates[user];
  }

  /** Returns a user's rate (3), in bit/s/Hz summed over sub-channels. */
  public double rate(int user) {
    return Math.max(0, rates[user]);
  }

  /** Returns the power that a station spent, in watts. */
  public double stationWatts(int station) {
    return stationWatts[station];
  }

  /** Returns the power spent on a user, in watts. */
  public double userWatts(int user) {
    if (precoders == null) {
      return truth.cap(user) > 0 ? stationWatts[truth.serving(user)] : 0;
    }
    int length = precoders.length / rates.length;
    double watts = 0;
    for (int i = user * length; i < (user + 1) * length; i++) {
      watts += precoders[i] * precoders[i];
    }
    return watts;
  }

  /** Returns the one SINR, in dB, that on each of its streams in use would give a user its rate. */
  public double effectiveSinrDb(int user) {
    return 10 * StrictMath.log10(StrictMath.expm1(Math.log(2) * rate(user) / streamsInUse(user)));
  }

  /** Counts over all sub-channels. */
  private int streamsInUse(int user) {
    int streams = truth.streams();
    int subchannels = truth.dimensions().subchannels();
    if (precoders == null) {
      return subchannels * streams;
    }
    double[] watts = new double[subchannels * streams];
    int i = user * (precoders.length / rates.length);
    for (int subchannel = 0; subchannel < subchannels; subchannel++) {
      for (int tx = 0; tx < truth.dimensions().txAntennas(); tx++) {
        for (int stream = 0; stream < streams; stream++, i += 2) {
          watts[subchannel * streams + stream] +=
              precoders[i] * precoders[i] + precoders[i + 1] * precoders[i + 1];
        }
      }
    }
    double strongest = 0;
    for (double each : watts) {
      strongest = Math.max(strongest, each);
    }
    int inUse = 0;
    for (double each : watts) {
      inUse += each >= LEAST_STREAM_SHARE * strongest ? 1 : 0;
    }
    return inUse;
  }
}
