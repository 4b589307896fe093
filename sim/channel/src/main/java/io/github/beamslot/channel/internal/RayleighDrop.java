package io.github.beamslot.channel.internal;

import io.github.beamslot.engine.Dimensions;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/** Path loss and shadowing, with fading that is independent in every entry and every slot. */
public final class RayleighDrop extends PlacedDrop {
  private final double[][] gains;

  public RayleighDrop(Deployment deployment) {
    super(deployment);
    gains = new double[dimensions().stations()][dimensions().users()];
    for (int station = 0; station < gains.length; station++) {
      for (int user = 0; user < gains[station].length; user++) {
        gains[station][user] = deployment.sightlineGain(station, user);
      }
    }
  }

  @Override
  public double gain(int station, int user) {
    return gains[station][user];
  }

  @Override
  public void fill(int slot, int user, double[] channels) {
    Dimensions sizes = dimensions();
    int linkLength = 2 * sizes.subchannels() * sizes.rxAntennas() * sizes.txAntennas();
    var gaussian = ZigguratSampler.NormalizedGaussian.of(deployment.random("fading", slot, user));
    for (int station = 0; station < sizes.stations(); station++) {
      double deviation = Math.sqrt(gains[station][user] / 2);
      int start = sizes.index(station, user, 0, 0, 0);
      for (int part = 0; part < linkLength; part++) {
        channels[start + part] = deviation * gaussian.sample();
      }
    }
  }
}
