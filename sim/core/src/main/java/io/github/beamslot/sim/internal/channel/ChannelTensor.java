package io.github.beamslot.sim.internal.channel;

import io.github.beamslot.channel.ChannelDrop;
import io.github.beamslot.engine.Dimensions;
import io.github.beamslot.engine.Problem;
import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/**
 * The channels of all users in one array, in which each user's part is of the last slot that it was
 * needed for. No other class of the simulator knows the array's layout.
 */
public final class ChannelTensor {
  private static final int NEVER = Integer.MIN_VALUE;

  private final Dimensions sizes;
  private final int linkLength;
  private final double[] values;
  private final int[] slots;

  ChannelTensor(Dimensions sizes) {
    this.sizes = sizes;
    linkLength = 2 * sizes.subchannels() * sizes.rxAntennas() * sizes.txAntennas();
    values = new double[2 * sizes.entries()];
    slots = new int[sizes.users()];
    Arrays.fill(slots, NEVER);
  }

  /** Starts a problem on this array itself. */
  public Problem.Builder newProblem() {
    return Problem.builder(sizes, values);
  }

  /** Starts a problem like another, but on this array. */
  Problem.Builder inPlaceOf(Problem other) {
    return other.toBuilder().channels(values);
  }

  /** Returns an empty tensor of the same layout. */
  ChannelTensor blank() {
    return new ChannelTensor(sizes);
  }

  /** Returns those of some users whose parts are not of a slot. */
  int[] stale(int slot, int[] users) {
    return Arrays.stream(users).filter(user -> slots[user] != slot).toArray();
  }

  void generate(ChannelDrop channel, int slot, int[] users) {
    for (int user : users) {
      channel.fill(slot, user, values);
      slots[user] = slot;
    }
  }

  void copy(ChannelTensor source, int slot, int user) {
    for (int station = 0; station < sizes.stations(); station++) {
      int start = sizes.index(station, user, 0, 0, 0);
      System.arraycopy(source.values, start, values, start, linkLength);
    }
    slots[user] = slot;
  }

  /** Sets the parts of other slots to zero. */
  void keepOnly(int slot) {
    for (int user = 0; user < slots.length; user++) {
      if (slots[user] != slot && slots[user] != NEVER) {
        for (int station = 0; station < sizes.stations(); station++) {
          int start = sizes.index(station, user, 0, 0, 0);
          Arrays.fill(values, start, start + linkLength, 0);
        }
        slots[user] = NEVER;
      }
    }
  }

  /** Makes a user's part rho H + sqrt((1 - rho^2) g) G, G being unit Gaussian. */
  void estimate(
      ChannelTensor truth,
      int slot,
      int user,
      double rho,
      ChannelDrop gains,
      UniformRandomProvider random) {
    var gaussian = ZigguratSampler.NormalizedGaussian.of(random);
    for (int station = 0; station < sizes.stations(); station++) {
      double deviation = Math.sqrt((1 - rho * rho) * gains.gain(station, user) / 2);
      int start = sizes.index(station, user, 0, 0, 0);
      for (int i = start; i < start + linkLength; i++) {
        values[i] = rho * truth.values[i] + deviation * gaussian.sample();
      }
    }
    slots[user] = slot;
  }
}
