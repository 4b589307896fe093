package io.github.beamslot.channel.internal;

import io.github.beamslot.channel.spi.Neighbours;
import io.github.beamslot.engine.Dimensions;
import io.github.beamslot.engine.Links;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/** Path loss and shadowing, with fading that is independent in every entry and every slot. */
public final class RayleighDrop extends PlacedDrop {
  private final double[][] gains;
  private final Links links;

  public RayleighDrop(Deployment deployment) {
    super(deployment);
    gains = new double[dimensions().stations()][dimensions().users()];
    ArrayView view = new ArrayView(infrastructure.stationArray(), 1);
    for (int station = 0; station < gains.length; station++) {
      for (int user = 0; user < gains[station].length; user++) {
        gains[station][user] = deployment.sightlineGain(station, user, view);
      }
    }
    links = Neighbours.links(this, this::keptStations);
  }

  @Override
  public double gain(int station, int user) {
    return gains[station][user];
  }

  @Override
  public Links links() {
    return links;
  }

  @Override
  public void fill(int slot, int user, double[] channels) {
    fill(slot, user, Links.all(dimensions()), channels);
  }

  @Override
  public void fill(int slot, int[] users, double[] kept) {
    deployment
        .team()
        .forUsers(users, links.layout(), (worker, user) -> fill(slot, user, links, kept));
  }

  private void fill(int slot, int user, Links wanted, double[] channels) {
    Dimensions layout = wanted.layout();
    int linkLength = wanted.linkLength();
    var gaussian = ZigguratSampler.NormalizedGaussian.of(deployment.random("fading", slot, user));
    for (int rank = 0; rank < wanted.perUser(); rank++) {
      double deviation = Math.sqrt(gains[wanted.station(rank, user)][user] / 2);
      int start = layout.index(rank, user, 0, 0, 0);
      for (int part = 0; part < linkLength; part++) {
        channels[start + part] = deviation * gaussian.sample();
      }
    }
  }
}
