package io.github.beamslot.channel.internal;

import io.github.beamslot.channel.ChannelDrop;
import io.github.beamslot.channel.Position;
import io.github.beamslot.engine.Dimensions;
import java.util.Optional;

/** A drop on the hexagonal layout. Subclasses add the fading. */
abstract class PlacedDrop implements ChannelDrop {
  final Deployment deployment;
  final Network network;

  PlacedDrop(Deployment deployment) {
    this.deployment = deployment;
    network = deployment.network();
  }

  @Override
  public final Dimensions dimensions() {
    return network.settings().dimensions();
  }

  @Override
  public final int serving(int user) {
    int serving = network.cellOf(user);
    if (network.settings().choice(ChannelKey.ATTACHMENT).equals("strongest")) {
      for (int station = 0; station < dimensions().stations(); station++) {
        // The margin keeps rounding from choosing among a site's equal, isotropic sectors.
        if (gain(station, user) > gain(serving, user) * (1 + 1e-9)) {
          serving = station;
        }
      }
    }
    return serving;
  }

  @Override
  public final Optional<Position> stationPosition(int station) {
    return Optional.of(network.layout().position(network.layout().siteOf(station)));
  }

  @Override
  public final Optional<Position> userPosition(int user) {
    return Optional.of(deployment.user(user).position());
  }
}
