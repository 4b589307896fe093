package io.github.beamslot.channel.spi;

import io.github.beamslot.channel.ChannelDrop;
import io.github.beamslot.channel.ChannelModel;
import io.github.beamslot.channel.internal.ClusteredDrop;
import io.github.beamslot.channel.internal.Deployment;
import io.github.beamslot.channel.internal.Infrastructure;
import io.github.beamslot.channel.internal.RayleighDrop;
import io.github.beamslot.channel.internal.TimeSeries;

/** A channel model that can leave out far links, and work on several threads within a drop. */
public final class BuiltInModel implements ChannelModel {
  /** The share of the heap that the drops of all processors together spend on keeping waves. */
  private static final double WAVE_SHARE = 0.25;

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
    return open(seed, drop, Team.ALONE).drop();
  }

  /** Returns a drop, whose values do not depend on the team. */
  public KeptChannels open(long seed, int drop, Team team) {
    Deployment deployment = new Deployment(infrastructure, seed, drop, team);
    return rayleigh
        ? new RayleighDrop(deployment)
        : new ClusteredDrop(deployment, series, waveBudgetBytes(team));
  }

  /** Estimates the most memory that one drop takes, whatever the number of slots. */
  public long bytesPerDrop(Team team) {
    return Deployment.bytes(infrastructure.settings(), team.threads())
        + (rayleigh ? 0 : ClusteredDrop.bytes(infrastructure, series, team, waveBudgetBytes(team)));
  }

  private static long waveBudgetBytes(Team team) {
    Runtime runtime = Runtime.getRuntime();
    double share = Math.min(1, (double) team.threads() / runtime.availableProcessors());
    return (long) (WAVE_SHARE * share * runtime.maxMemory());
  }
}
