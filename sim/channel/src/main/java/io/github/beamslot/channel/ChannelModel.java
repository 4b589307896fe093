package io.github.beamslot.channel;

/** A source of random networks and their channels. Several threads may call one model at once. */
@FunctionalInterface
public interface ChannelModel {
  /**
   * Returns one placement of users with its channels. The result must depend on nothing but the
   * arguments, so that every solver, thread and machine meets the same drop.
   *
   * @param seed the run's seed
   * @param drop the drop's number, from 0
   */
  ChannelDrop drop(long seed, int drop);
}
