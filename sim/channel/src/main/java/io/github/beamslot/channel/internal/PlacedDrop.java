package io.github.beamslot.channel.internal;

import io.github.beamslot.channel.ChannelDrop;
import io.github.beamslot.channel.Position;
import io.github.beamslot.channel.spi.ChannelKey;
import io.github.beamslot.channel.spi.KeptChannels;
import io.github.beamslot.channel.spi.Neighbours;
import io.github.beamslot.engine.Dimensions;
import java.util.Optional;

/** A drop on the hexagonal layout. Subclasses add the fading. */
public abstract class PlacedDrop implements ChannelDrop, KeptChannels {
  final Deployment deployment;
  public final Infrastructure infrastructure;

  PlacedDrop(Deployment deployment) {
    this.deployment = deployment;
    infrastructure = deployment.infrastructure();
  }

  @Override
  public final Dimensions dimensions() {
    return infrastructure.settings().dimensions();
  }

  @Override
  public final ChannelDrop drop() {
    return this;
  }

  @Override
  public final int serving(int user) {
    int serving = infrastructure.cellOf(user);
    if (infrastructure.settings().choice(ChannelKey.ATTACHMENT).equals("strongest")) {
      for (int station = 0; station < dimensions().stations(); station++) {
        // The margin keeps rounding from choosing among a site's equal, isotropic sectors.
        if (gain(station, user) > gain(serving, user) * (1 + 1e-9)) {
          serving = station;
        }
      }
    }
    return serving;
  }

  /** Returns the stations whose links a user keeps, once its gains are known. */
  final int[] keptStations(int user) {
    return Neighbours.of(this, user, infrastructure.settings().keptDimensions().stations());
  }

  @Override
  public final Optional<Position> stationPosition(int station) {
    return Optional.of(infrastructure.layout().position(infrastructure.layout().siteOf(station)));
  }

  @Override
  public final Optional<Position> userPosition(int user) {
    return Optional.of(deployment.user(user).position());
  }
}
