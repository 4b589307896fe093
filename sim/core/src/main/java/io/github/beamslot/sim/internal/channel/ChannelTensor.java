package io.github.beamslot.sim.internal.channel;

import io.github.beamslot.channel.ChannelDrop;
import io.github.beamslot.channel.spi.KeptChannels;
import io.github.beamslot.engine.Dimensions;
import io.github.beamslot.engine.Links;
import io.github.beamslot.engine.Problem;
import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/**
 * The kept channels of all users in one array, in which each user's part is of the last slot that
 * it was needed for. No other class of the simulator knows the array's layout.
 */
public final class ChannelTensor {
  private static final int NEVER = Integer.MIN_VALUE;

  private final Links links;
  private final Dimensions sizes;
  private final int linkLength;
  private final double[] values;
  private final int[] slots;

  ChannelTensor(Links links) {
    this.links = links;
    sizes = links.layout();
    linkLength = links.linkLength();
    values = new double[2 * sizes.entries()];
    slots = new int[sizes.users()];
    Arrays.fill(slots, NEVER);
  }

  /** Starts a problem on this array itself. */
  public Problem.Builder newProblem() {
    return Problem.builder(links, values);
  }

  /** Starts a problem like another, but on this array. */
  Problem.Builder inPlaceOf(Problem other) {
    return other.toBuilder().channels(values);
  }

  /** Returns an empty tensor of the same layout. */
  ChannelTensor blank() {
    return new ChannelTensor(links);
  }

  /** Returns those of some users whose parts are not of a slot. */
  int[] stale(int slot, int[] users) {
    return Arrays.stream(users).filter(user -> slots[user] != slot).toArray();
  }

  void generate(KeptChannels channel, int slot, int[] users) {
    channel.fill(slot, users, values);
    for (int user : users) {
      slots[user] = slot;
    }
  }

  void copy(ChannelTensor source, int slot, int user) {
    for (int rank = 0; rank < links.perUser(); rank++) {
      int start = sizes.index(rank, user, 0, 0, 0);
      System.arraycopy(source.values, start, values, start, linkLength);
    }
    slots[user] = slot;
  }

  /** Sets the parts of other slots to zero. */
  void keepOnly(int slot) {
    for (int user = 0; user < slots.length; user++) {
      if (slots[user] != slot && slots[user] != NEVER) {
        for (int rank = 0; rank < links.perUser(); rank++) {
          int start = sizes.index(rank, user, 0, 0, 0);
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
    for (int rank = 0; rank < links.perUser(); rank++) {
      double deviation =
          Math.sqrt((1 - rho * rho) * gains.gain(links.station(rank, user), user) / 2);
      int start = sizes.index(rank, user, 0, 0, 0);
      for (int i = start; i < start + linkLength; i++) {
        values[i] = rho * truth.values[i] + deviation * gaussian.sample();
      }
    }
    slots[user] = slot;
  }
}
