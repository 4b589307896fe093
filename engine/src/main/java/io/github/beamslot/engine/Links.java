package io.github.beamslot.engine;

import java.util.Arrays;

/**
 * The links between stations and users whose channels are kept. Every user keeps equally many. Any
 * other station is far: it adds to the user's noise its mean gain times the power that it sends on
 * the sub-channel.
 *
 * <p>Kept channels lie on the axes rank, user, sub-channel, rx, tx, where a link's rank is its
 * place among its user's links. With every link kept, that is the tensor of {@link Dimensions}.
 */
public final class Links {
  private static final int FAR = -1;
  private static final int[] NO_INDICES = {};
  private static final double[] NO_GAINS = {};

  private final Dimensions dimensions;
  private final Dimensions layout;

  /** By rank and user. This and the next two are empty if every link is kept. */
  private final int[] stations;

  /** By station and user. */
  private final int[] ranks;

  private final double[] meanGains;

  private Links(Dimensions size, Dimensions layout, int[] stations, int[] ranks, double[] gains) {
    dimensions = size;
    this.layout = layout;
    this.stations = stations;
    this.ranks = ranks;
    meanGains = gains;
  }

  /** Keeps every link. */
  public static Links all(Dimensions dimensions) {
    return new Links(dimensions, dimensions, NO_INDICES, NO_INDICES, NO_GAINS);
  }

  /**
   * Keeps some links.
   *
   * @param kept each user's stations, in rising order
   * @param meanGains each link's mean of |h|^2, on the axes station, user
   */
  public static Links of(Dimensions size, int[][] kept, double[] meanGains) {
    int users = size.users();
    if (kept.length != users || meanGains.length != (long) size.stations() * users) {
      throw new BadInputException(
          "links of %s need a list of stations for each user and a gain for each station and user"
              .formatted(size));
    }
    for (int link = 0; link < meanGains.length; link++) {
      if (!(meanGains[link] >= 0 && Double.isFinite(meanGains[link]))) {
        throw new BadInputException(
            "the mean gain of station %s to user %s is %s; it must be finite and 0 or more"
                .formatted(link / users, link % users, meanGains[link]));
      }
    }
    int perUser = kept[0].length;
    int[] stations = new int[perUser * users];
    int[] ranks = new int[meanGains.length];
    Arrays.fill(ranks, FAR);
    for (int user = 0; user < users; user++) {
      checkList(kept[user], perUser, size.stations(), user);
      for (int rank = 0; rank < perUser; rank++) {
        stations[rank * users + user] = kept[user][rank];
        ranks[kept[user][rank] * users + user] = rank;
      }
    }
    Dimensions layout =
        new Dimensions(perUser, users, size.subchannels(), size.rxAntennas(), size.txAntennas());
    return perUser == size.stations()
        ? all(size)
        : new Links(size, layout, stations, ranks, meanGains.clone());
  }

  private static void checkList(int[] list, int length, int stations, int user) {
    boolean valid = length > 0 && list.length == length;
    for (int rank = 0; valid && rank < length; rank++) {
      valid = list[rank] > (rank == 0 ? -1 : list[rank - 1]) && list[rank] < stations;
    }
    if (!valid) {
      throw new BadInputException(
          "user %s keeps the stations %s; every user needs equally many, rising from 0 to %s"
              .formatted(user, Arrays.toString(list), stations - 1));
    }
  }

  /** Returns the sizes of the whole network. */
  public Dimensions dimensions() {
    return dimensions;
  }

  /** Returns the sizes of the array of kept channels, in which ranks stand for stations. */
  public Dimensions layout() {
    return layout;
  }

  /** Returns how many links each user keeps. */
  public int perUser() {
    return layout.stations();
  }

  /** Returns the doubles in one link's channels, which lie together. */
  public int linkLength() {
    return 2 * layout.subchannels() * layout.rxAntennas() * layout.txAntennas();
  }

  /** Says whether every link is kept. */
  public boolean complete() {
    return ranks.length == 0;
  }

  /** Says whether a link is kept. */
  public boolean kept(int station, int user) {
    return rank(station, user) != FAR;
  }

  /** Returns the station of one of a user's links. */
  public int station(int rank, int user) {
    return complete() ? rank : stations[rank * dimensions.users() + user];
  }

  /** Returns the mean gain of a far link, and 0 for a kept one. */
  public double farGain(int station, int user) {
    return kept(station, user) ? 0 : meanGains[station * dimensions.users() + user];
  }

  /** Returns the index of the real part of a kept link's entry; its imaginary part follows. */
  public int index(int station, int user, int subchannel, int rx, int tx) {
    int rank = rank(station, user);
    if (rank == FAR) {
      throw new IllegalArgumentException("user " + user + " keeps no link to station " + station);
    }
    return layout.index(rank, user, subchannel, rx, tx);
  }

  /** Returns kept channels as the tensor of all links, with zeros for the far ones. */
  double[] expand(double[] kept) {
    double[] all = new double[2 * dimensions.entries()];
    copy(kept, all, /* expanding= */ true);
    return all;
  }

  /** Returns the kept links of the tensor of all links. */
  double[] select(double[] all) {
    double[] kept = new double[2 * layout.entries()];
    copy(kept, all, /* expanding= */ false);
    return kept;
  }

  private void copy(double[] kept, double[] all, boolean expanding) {
    int length = linkLength();
    for (int rank = 0; rank < perUser(); rank++) {
      for (int user = 0; user < layout.users(); user++) {
        int inAll = dimensions.index(station(rank, user), user, 0, 0, 0);
        int inKept = layout.index(rank, user, 0, 0, 0);
        if (expanding) {
          System.arraycopy(kept, inKept, all, inAll, length);
        } else {
          System.arraycopy(all, inAll, kept, inKept, length);
        }
      }
    }
  }

  private int rank(int station, int user) {
    return complete() ? station : ranks[station * dimensions.users() + user];
  }
}
