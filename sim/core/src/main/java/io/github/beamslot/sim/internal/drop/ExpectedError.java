package io.github.beamslot.sim.internal.drop;

import io.github.beamslot.engine.Dimensions;
import io.github.beamslot.engine.Problem;
import java.util.Arrays;

/**
 * The power that users are expected to hear in one slot through the error in known channels. A
 * receiver knows its true channel, so what its own streams bring that way is signal, and is all
 * that is left once the knowledge is worthless. What others' streams bring is noise.
 */
final class ExpectedError {
  private final Problem estimated;
  private final Dimensions sizes;

  /** Each user's noise with that of the others' streams, on one sub-channel. */
  private final double[] noiseWatts;

  ExpectedError(Problem estimated, double[] precoders) {
    this.estimated = estimated;
    sizes = estimated.dimensions();
    double[] userWatts = new double[sizes.users()];
    double[] stationWatts = new double[sizes.stations()];
    double[] streamWatts = streamWatts(precoders);
    for (int stream = 0; stream < streamWatts.length; stream++) {
      userWatts[userOf(stream)] += streamWatts[stream];
      stationWatts[estimated.serving(userOf(stream))] += streamWatts[stream];
    }
    noiseWatts = new double[sizes.users()];
    for (int user = 0; user < noiseWatts.length; user++) {
      double errorWatts = 0;
      for (int rank = 0; rank < estimated.links().perUser(); rank++) {
        int station = estimated.links().station(rank, user);
        double ownWatts = station == estimated.serving(user) ? userWatts[user] : 0;
        errorWatts += estimated.errorVariance(station, user) * (stationWatts[station] - ownWatts);
      }
      noiseWatts[user] = estimated.noiseWatts(user) + errorWatts / sizes.subchannels();
    }
  }

  /** Returns the problem in which rho times the estimate is the channel, under that noise. */
  Problem asNoise() {
    double known = estimated.reliability() * estimated.reliability();
    return estimated.toBuilder()
        .noiseWatts(Arrays.stream(noiseWatts).map(watts -> watts / known).toArray())
        .build();
  }

  /** Adds to each stream's SINR what it brings through the error, at all receive antennas. */
  void addOwnSignal(double[] sinrs, double[] precoders) {
    double[] streamWatts = streamWatts(precoders);
    for (int stream = 0; stream < sinrs.length; stream++) {
      int user = userOf(stream);
      double gain = sizes.rxAntennas() * estimated.errorVariance(estimated.serving(user), user);
      sinrs[stream] += gain * streamWatts[stream] / noiseWatts[user];
    }
  }

  private int userOf(int stream) {
    return stream / (sizes.subchannels() * estimated.streams());
  }

  /** On the axes user, sub-channel, stream. */
  private double[] streamWatts(double[] precoders) {
    int streams = estimated.streams();
    double[] watts = new double[sizes.users() * sizes.subchannels() * streams];
    for (int i = 0; i < precoders.length; i++) {
      int matrix = i / (2 * sizes.txAntennas() * streams);
      watts[matrix * streams + i / 2 % streams] += precoders[i] * precoders[i];
    }
    return watts;
  }
}
