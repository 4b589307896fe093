package io.github.beamslot.sim;

import io.github.beamslot.engine.Dimensions;
import io.github.beamslot.engine.Problem;
import io.github.beamslot.sim.internal.channel.Allowance;
import io.github.beamslot.sim.internal.channel.ChannelSource;
import io.github.beamslot.sim.internal.channel.SlotChannels;
import io.github.beamslot.sim.internal.drop.Population;
import java.util.List;
import java.util.stream.IntStream;

/** The true channels that a case meets in a drop, slot after slot, as problems for a solver. */
public final class ScenarioChannels implements AutoCloseable {
  private final SlotChannels channels;
  private final Problem problem;
  private int slot;

  private ScenarioChannels(Case source, int drop) {
    ChannelSource network = ChannelSource.of(source.settings());
    Allowance allowance =
        new Allowance(
            Runtime.getRuntime().availableProcessors(),
            () -> new Footprint(List.of(source)).bytesPerThread());
    channels = network.open(source.settings().seed(), drop, allowance);
    problem = new Population(source.settings(), network, channels).problem();
  }

  /** Starts before slot 0 of a drop. */
  public static ScenarioChannels open(Case source, int drop) {
    return new ScenarioChannels(source, drop);
  }

  /** Returns the sizes of a slot's channels. */
  public Dimensions dimensions() {
    return problem.dimensions();
  }

  /**
   * Returns the next slot's problem, with the case's stations, powers, noise, weights and streams,
   * and no floors or caps. The next call overwrites its channels. With {@code channel.neighbours},
   * it has only the kept {@link Problem#links}.
   */
  public Problem next() {
    channels.truth().need(slot++, IntStream.range(0, dimensions().users()).toArray());
    return problem.toBuilder().build(); // With neighbours, a problem keeps a copy of all links.
  }

  /** Closes the channel file, if one is open. */
  @Override
  public void close() {
    channels.close();
  }
}
