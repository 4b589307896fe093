package io.github.beamslot.channel;

import io.github.beamslot.engine.Dimensions;
import java.util.Optional;

/**
 * One placement of users, and its channels in every slot. Stations, users and slots count from 0.
 * Only one thread uses a drop at a time.
 */
public interface ChannelDrop {
  /** Returns the sizes of one slot's channels. */
  Dimensions dimensions();

  /** Returns the station that serves a user. */
  int serving(int user);

  /** Returns the mean of |h|^2 over a link's entries and its fading: linear, all losses in it. */
  double gain(int station, int user);

  /**
   * Writes the channels from all stations to one user, at their real scale, and leaves the other
   * users' entries alone. The values must not depend on which users and slots were asked for
   * before. The simulator asks only for users that have data, with slots mostly ascending.
   *
   * @param channels the tensor of all users, laid out by {@link Dimensions#index}
   */
  void fill(int slot, int user, double[] channels);

  /** Returns where a station stands, if the model knows. */
  default Optional<Position> stationPosition(int station) {
    return Optional.empty();
  }

  /** Returns where a user stands, if the model knows. */
  default Optional<Position> userPosition(int user) {
    return Optional.empty();
  }
}
