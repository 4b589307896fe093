package io.github.beamslot.channel.spi;

import io.github.beamslot.channel.ChannelDrop;
import io.github.beamslot.engine.Dimensions;
import io.github.beamslot.engine.Links;

/** A drop's channels on the links that {@code channel.neighbours} keeps. */
public interface KeptChannels {
  /**
   * Takes the kept links from a drop that knows only all links. That saves the solvers' time and
   * memory, but not the drop's.
   *
   * @param neighbours how many stations each user keeps; 0 for all
   */
  static KeptChannels of(ChannelDrop drop, int neighbours) {
    return new ThinnedDrop(drop, Neighbours.layout(drop.dimensions(), neighbours).stations());
  }

  /** Returns the memory that {@link #of} takes beside the drop's own. */
  static long bytes(Dimensions all, Dimensions kept) {
    return all.equals(kept) ? 0 : 2L * Double.BYTES * all.entries();
  }

  /** Returns the drop itself. */
  ChannelDrop drop();

  /** Returns the kept links. */
  Links links();

  /**
   * Writes some users' channels, and leaves the others' alone.
   *
   * @param users all different
   * @param kept laid out by {@link Links#layout}
   */
  void fill(int slot, int[] users, double[] kept);
}
