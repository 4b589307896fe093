package io.github.beamslot.sim.internal.channel;

import io.github.beamslot.channel.ChannelDrop;
import io.github.beamslot.channel.spi.RandomStreams;
import io.github.beamslot.engine.Dimensions;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/**
 * A drop's channels in the current slot, shared by all its cases. A user's channel, and each
 * estimate of it, is generated at most once a slot, and only if some case asks.
 */
public final class SlotChannels implements AutoCloseable {
  private final ChannelDrop channel;
  private final long seed;
  private final int drop;
  private final Runnable release;
  private final View truth;
  private final Map<Double, View> estimates = new HashMap<>();

  SlotChannels(ChannelDrop channel, long seed, int drop, Runnable release) {
    this.channel = channel;
    this.seed = seed;
    this.drop = drop;
    this.release = release;
    truth = new View(1);
  }

  /** Returns the true channels. */
  public View truth() {
    return truth;
  }

  @Override
  public void close() {
    release.run();
  }

  /** Returns the estimates whose correlation with the true channels is rho. */
  public View estimate(double rho) {
    return rho == 1 ? truth : estimates.computeIfAbsent(rho, View::new);
  }

  public ChannelDrop channel() {
    return channel;
  }

  public int drop() {
    return drop;
  }

  public UniformRandomProvider random(String purpose, long... indices) {
    return RandomStreams.of(seed, drop, purpose, indices);
  }

  /** One tensor, in which each user's part is of the last slot that it was needed for. */
  public final class View {
    private final double rho;
    private final double[] values;
    private final int[] filledSlot;

    private View(double rho) {
      this.rho = rho;
      values = new double[2 * channel.dimensions().entries()];
      filledSlot = new int[channel.dimensions().users()];
      Arrays.fill(filledSlot, -1);
    }

    /** Brings a user's channels to a slot. */
    public void need(int slot, int user) {
      if (filledSlot[user] == slot) {
        return;
      }
      filledSlot[user] = slot;
      if (rho == 1) {
        channel.fill(slot, user, values);
      } else {
        truth.need(slot, user);
        addError(slot, user);
      }
    }

    public double[] values() {
      return values;
    }

    /** Makes rho H + sqrt((1 - rho^2) g) G. Every rho meets the same G. */
    private void addError(int slot, int user) {
      Dimensions sizes = channel.dimensions();
      int linkLength = 2 * sizes.subchannels() * sizes.rxAntennas() * sizes.txAntennas();
      var gaussian = ZigguratSampler.NormalizedGaussian.of(random("estimation", slot, user));
      for (int station = 0; station < sizes.stations(); station++) {
        double deviation = Math.sqrt((1 - rho * rho) * channel.gain(station, user) / 2);
        int start = sizes.index(station, user, 0, 0, 0);
        for (int i = start; i < start + linkLength; i++) {
          values[i] = rho * truth.values[i] + deviation * gaussian.sample();
        }
      }
    }
  }
}
