package io.github.beamslot.report.spi;

import io.github.beamslot.report.spi.figure.Axis;
import io.github.beamslot.report.spi.figure.Figure;
import io.github.beamslot.report.spi.figure.Series;
import io.github.beamslot.report.spi.figure.Style;
import io.github.beamslot.sim.Case;
import io.github.beamslot.sim.DropResult;
import io.github.beamslot.sim.DropResult.Station;
import io.github.beamslot.sim.DropResult.User;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;

/** The map of a drop's stations and users. */
final class DropMap {
  private static final int MOST_USERS = 250;

  private DropMap() {}

  /** Returns the map, if the drop's channel gives positions. */
  static Optional<Figure> of(Case shown, DropResult drop) {
    if (Double.isNaN(drop.users().get(0).xMeters())) {
      return Optional.empty();
    }
    List<Station> stations = drop.stations();
    List<User> linked = new ArrayList<>();
    List<User> wrapped = new ArrayList<>();
    int stride = (drop.users().size() - 1) / MOST_USERS + 1;
    double longest = longestDirectLinkMeters(shown);
    DoubleStream.Builder linkXs = DoubleStream.builder();
    DoubleStream.Builder linkYs = DoubleStream.builder();
    for (int index = 0; index < drop.users().size(); index += stride) {
      User user = drop.users().get(index);
      Station station = stations.get(user.station());
      if (Math.hypot(user.xMeters() - station.xMeters(), user.yMeters() - station.yMeters())
          > longest) {
        wrapped.add(user);
        continue;
      }
      linked.add(user);
      // NaN lifts the pen between links.
      linkXs.add(station.xMeters()).add(user.xMeters()).add(user.xMeters());
      linkYs.add(station.yMeters()).add(user.yMeters()).add(Double.NaN);
    }
    Figure figure =
        new Figure(Axis.linear("x (m)"), Axis.linear("y (m)"))
            .toScale()
            .title("Drop " + drop.drop() + (stride > 1 ? ", one user in " + stride : ""))
            .add(
                Series.curve(
                    "serving link",
                    Style.guide(0),
                    linkXs.build().toArray(),
                    linkYs.build().toArray()))
            .add(points("user", Style.numbered(1), linked));
    if (!wrapped.isEmpty()) {
      figure.add(points("served across the edge", Style.numbered(9), wrapped));
    }
    return Optional.of(
        figure.add(
            Series.points(
                "station",
                Style.numbered(0),
                stations.stream().mapToDouble(Station::xMeters).toArray(),
                stations.stream().mapToDouble(Station::yMeters).toArray())));
  }

  /**
   * Under wrap-around a site's copies form a hexagonal grid, and no point is farther than this from
   * the nearest. A user that seems to be is served by a copy, so no line is drawn across the map.
   */
  private static double longestDirectLinkMeters(Case shown) {
    return shown.flag("network.wrap_around")
        ? shown.number("network.site_distance_m") * Math.sqrt(shown.number("network.sites") / 3)
        : Double.POSITIVE_INFINITY;
  }

  private static Series points(String label, Style style, List<User> users) {
    return Series.points(
        label,
        style,
        users.stream().mapToDouble(User::xMeters).toArray(),
        users.stream().mapToDouble(User::yMeters).toArray());
  }
}
