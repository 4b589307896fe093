package io.github.beamslot.channel.spi;

import io.github.beamslot.channel.ChannelDrop;
import io.github.beamslot.engine.Dimensions;
import io.github.beamslot.engine.Links;

/** The kept links of a drop that can only write all of a user's links. */
final class ThinnedDrop implements KeptChannels {
  private final ChannelDrop drop;
  private final Links links;
  private final double[] all;

  ThinnedDrop(ChannelDrop drop, int perUser) {
    this.drop = drop;
    links = Neighbours.links(drop, user -> Neighbours.of(drop, user, perUser));
    all = new double[links.complete() ? 0 : 2 * drop.dimensions().entries()];
  }

  @Override
  public ChannelDrop drop() {
    return drop;
  }

  @Override
  public Links links() {
    return links;
  }

  @Override
  public void fill(int slot, int[] users, double[] kept) {
    Dimensions sizes = links.dimensions();
    int length = links.linkLength();
    for (int user : users) {
      drop.fill(slot, user, links.complete() ? kept : all);
      for (int rank = 0; !links.complete() && rank < links.perUser(); rank++) {
        int from = sizes.index(links.station(rank, user), user, 0, 0, 0);
        System.arraycopy(all, from, kept, links.layout().index(rank, user, 0, 0, 0), length);
      }
    }
  }
}
