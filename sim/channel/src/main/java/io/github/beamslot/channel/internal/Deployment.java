package io.github.beamslot.channel.internal;

import io.github.beamslot.channel.Position;
import io.github.beamslot.channel.spi.ChannelKey;
import io.github.beamslot.channel.spi.ChannelSettings;
import io.github.beamslot.channel.spi.RandomStreams;
import io.github.beamslot.channel.spi.Team;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/** Steps 1 to 4 of one drop: its users, and the slow properties of their links to every site. */
public final class Deployment {
  private static final int BYTES_PER_LINK = 300;

  private final Infrastructure infrastructure;
  private final long seed;
  private final int drop;
  private final Team team;
  private final List<Terminal> users;
  private final Link[][] links;
  private final LargeScale[][] largeScale;

  public Deployment(Infrastructure infrastructure, long seed, int drop, Team team) {
    this.team = team;
    this.infrastructure = infrastructure;
    this.seed = seed;
    this.drop = drop;
    ChannelSettings settings = infrastructure.settings();
    HexagonalLayout layout = infrastructure.layout();
    users =
        IntStream.range(0, settings.dimensions().users())
            .mapToObj(
                u -> Terminal.draw(settings, layout, infrastructure.cellOf(u), random("user", u)))
            .toList();
    links = new Link[layout.sites()][users.size()];
    largeScale = new LargeScale[layout.sites()][users.size()];
    drawLinks();
    drawLargeScale();
  }

  /** Estimates the peak memory: the links, and three matrices of correlations between users. */
  public static long bytes(ChannelSettings settings, int threads) {
    long users = settings.dimensions().users();
    long sites = settings.whole(ChannelKey.SITES);
    double indoors = settings.number(ChannelKey.INDOOR_FRACTION);
    // Indoor groups serve all sites. Each site has its own outdoor ones, a site to a thread.
    double floorShare = settings.flag(ChannelKey.UPPER_FLOORS) ? indoors / 4 : indoors;
    double squares =
        floorShare * floorShare * (floorShare < indoors ? Math.min(threads, 8) : 1)
            + (1 - indoors) * (1 - indoors) * Math.min(threads, sites);
    return users * (BYTES_PER_LINK * sites + (long) (3 * Double.BYTES * users * squares));
  }

  public Infrastructure infrastructure() {
    return infrastructure;
  }

  /** Returns the threads that may work on this drop. */
  Team team() {
    return team;
  }

  Terminal user(int user) {
    return users.get(user);
  }

  Link link(int site, int user) {
    return links[site][user];
  }

  LargeScale largeScale(int site, int user) {
    return largeScale[site][user];
  }

  /** Returns the linear gain of path loss, shadowing and extra loss, without antennas. */
  public double pathGain(int site, int user) {
    double extraLossDb = infrastructure.settings().number(ChannelKey.EXTRA_LOSS_DB);
    return Decibels.toRatio(
        largeScale[site][user].shadowingDb() - links[site][user].lossDb() - extraLossDb);
  }

  /**
   * Returns the path gain times the station's antenna gain along the straight line.
   *
   * @param view of a station's array, as work space
   */
  double sightlineGain(int station, int user, ArrayView view) {
    int site = infrastructure.layout().siteOf(station);
    Sightline line = links[site][user].line();
    Directions toUser = new Directions(1);
    toUser.set(0, line.zenithDeg(), line.azimuthDeg());
    view.look(infrastructure.layout().bearingRad(station), toUser);
    double amplitude = view.amplitudes[0];
    return pathGain(site, user) * amplitude * amplitude;
  }

  UniformRandomProvider random(String purpose, long... indices) {
    return RandomStreams.of(seed, drop, purpose, indices);
  }

  private void drawLinks() {
    PathLoss law = new PathLoss(infrastructure.environment(), infrastructure.carrierGhz());
    String lineOfSight = infrastructure.settings().choice(ChannelKey.LINE_OF_SIGHT);
    for (int site = 0; site < links.length; site++) {
      for (int user = 0; user < users.size(); user++) {
        Sightline line = infrastructure.layout().sightline(site, user(user).position());
        links[site][user] =
            Link.draw(law, lineOfSight, line, user(user), random("link", site, user));
      }
    }
  }

  private void drawLargeScale() {
    Environment environment = infrastructure.environment();
    Condition[][] conditions = new Condition[links.length][users.size()];
    double[][][] gaussians = new double[links.length][users.size()][LargeScaleTable.PARAMETERS];
    for (int site = 0; site < links.length; site++) {
      var gaussian = ZigguratSampler.NormalizedGaussian.of(random("large scale", site));
      for (int user = 0; user < users.size(); user++) {
        conditions[site][user] = Condition.of(environment, links[site][user]);
        Arrays.setAll(gaussians[site][user], parameter -> gaussian.sample());
      }
    }
    List<Position> positions = users.stream().map(Terminal::position).toList();
    LargeScaleField.correlate(positions, conditions, gaussians, team);
    for (int site = 0; site < links.length; site++) {
      for (int user = 0; user < users.size(); user++) {
        largeScale[site][user] =
            LargeScale.of(
                environment, infrastructure.carrierGhz(), links[site][user], gaussians[site][user]);
      }
    }
  }
}
