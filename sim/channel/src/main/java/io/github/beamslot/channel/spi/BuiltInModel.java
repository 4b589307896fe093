package io.github.beamslot.channel.spi;

import io.github.beamslot.channel.ChannelDrop;
import io.github.beamslot.channel.ChannelModel;
import io.github.beamslot.channel.internal.ClusteredDrop;
import io.github.beamslot.channel.internal.Deployment;
import io.github.beamslot.channel.internal.Infrastructure;
import io.github.beamslot.channel.internal.RayleighDrop;
import io.github.beamslot.channel.internal.TimeSeries;
import io.github.beamslot.channel.internal.WaveStore;
import java.util.function.LongSupplier;

/** A channel model that can leave out far links, and work on several threads within a drop. */
public final class BuiltInModel implements ChannelModel {
  /** What a drop may spend on keeping waves even if no memory is known to be spare. */
  private static final long LEAST_WAVE_BYTES =
      Math.min(128L << 20, Runtime.getRuntime().maxMemory() / 16);

  private final Infrastructure infrastructure;
  private final boolean rayleigh;
  private final TimeSeries series;

  BuiltInModel(Infrastructure infrastructure, boolean rayleigh) {
    this.infrastructure = infrastructure;
    this.rayleigh = rayleigh;
    series = TimeSeries.of(infrastructure.settings());
  }

  @Override
  public ChannelDrop drop(long seed, int drop) {
    return open(seed, drop, Team.ALONE, () -> 0).drop();
  }

  /**
   * Returns a drop, whose values depend on neither the team nor the memory.
   *
   * @param spareBytes beyond {@link #bytesPerDrop}, which a large network spends on keeping waves
   */
  public KeptChannels open(long seed, int drop, Team team, LongSupplier spareBytes) {
    Deployment deployment = new Deployment(infrastructure, seed, drop, team);
    if (rayleigh) {
      return new RayleighDrop(deployment);
    }
    boolean large = WaveStore.expectedBytes(infrastructure) > LEAST_WAVE_BYTES;
    return new ClusteredDrop(
        deployment, series, LEAST_WAVE_BYTES + (large ? spareBytes.getAsLong() : 0));
  }

  /** Estimates the most memory that one drop takes, whatever the number of slots. */
  public long bytesPerDrop(Team team) {
    return Deployment.bytes(infrastructure.settings(), team.threads())
        + (rayleigh ? 0 : ClusteredDrop.bytes(infrastructure, series, team, LEAST_WAVE_BYTES));
  }
}
