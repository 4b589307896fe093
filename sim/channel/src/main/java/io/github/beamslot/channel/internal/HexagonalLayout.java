package io.github.beamslot.channel.internal;

import io.github.beamslot.channel.Position;
import io.github.beamslot.channel.spi.ChannelKey;
import io.github.beamslot.channel.spi.ChannelSettings;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Sites on a hexagonal grid, ordered by distance from the first and then counter-clockwise from
 * east. Station {@code site * sectors + k} faces k times 120 degrees, towards a neighbouring site.
 */
public final class HexagonalLayout {
  private static final double ROOT_3 = Math.sqrt(3);

  /** A grid point: i steps east, and j steps at 60 degrees. */
  private record Point(int i, int j) {
    double x() {
      return i + j / 2.0;
    }

    double y() {
      return j * ROOT_3 / 2;
    }

    int squaredLength() {
      return i * i + i * j + j * j;
    }

    double angle() {
      double angle = Math.atan2(y(), x());
      return angle < 0 ? angle + 2 * Math.PI : angle;
    }

    /** Multiplies as complex numbers, which keeps to the grid. */
    Point times(Point other) {
      return new Point(i * other.i - j * other.j, i * other.j + j * other.i + j * other.j);
    }
  }

  private final List<Point> sites;
  private final List<Point> shifts;
  private final int sectors;
  private final double siteDistanceM;
  private final double minDistanceM;
  private final double heightM;

  HexagonalLayout(ChannelSettings settings) {
    sites = spiral(settings.whole(ChannelKey.SITES));
    sectors = settings.whole(ChannelKey.SECTORS);
    siteDistanceM = settings.number(ChannelKey.SITE_DISTANCE_M);
    minDistanceM = settings.number(ChannelKey.MIN_DISTANCE_M);
    heightM = settings.number(ChannelKey.STATION_HEIGHT_M);
    if (settings.flag(ChannelKey.WRAP_AROUND)) {
      Point period = period(sites).orElseThrow();
      shifts = spiral(19).stream().map(period::times).toList(); // Two rings of copies.
    } else {
      shifts = spiral(1);
    }
  }

  public static boolean canWrap(int sites) {
    return period(spiral(sites)).isPresent();
  }

  int sites() {
    return sites.size();
  }

  int sectors() {
    return sectors;
  }

  public int siteOf(int station) {
    return station / sectors;
  }

  double bearingRad(int station) {
    return 2 * Math.PI * (station % sectors) / sectors;
  }

  Position position(int site) {
    Point point = sites.get(site);
    return new Position(point.x() * siteDistanceM, point.y() * siteDistanceM, heightM);
  }

  /** Draws a point uniformly from a station's share of its site's hexagon. */
  Position place(int station, double userHeightM, UniformRandomProvider random) {
    Position site = position(siteOf(station));
    double half = siteDistanceM / 2;
    while (true) {
      double x = random.nextDouble(-half, half);
      double y = random.nextDouble(-half, half) * 2 / ROOT_3;
      boolean inHexagon = Math.abs(x) + ROOT_3 * Math.abs(y) < siteDistanceM;
      double offBearing = Math.IEEEremainder(Math.atan2(y, x) - bearingRad(station), 2 * Math.PI);
      if (inHexagon
          && x * x + y * y > minDistanceM * minDistanceM
          && Math.abs(offBearing) <= Math.PI / sectors) {
        return new Position(site.xM() + x, site.yM() + y, userHeightM);
      }
    }
  }

  /** Returns the line to a user from a site or, under wrap-around, from its nearest copy. */
  Sightline sightline(int site, Position user) {
    Position origin = position(site);
    double east = Double.POSITIVE_INFINITY;
    double north = Double.POSITIVE_INFINITY;
    for (Point shift : shifts) {
      double x = user.xM() - origin.xM() - shift.x() * siteDistanceM;
      double y = user.yM() - origin.yM() - shift.y() * siteDistanceM;
      if (x * x + y * y < east * east + north * north) {
        east = x;
        north = y;
      }
    }
    return new Sightline(
        Math.sqrt(east * east + north * north),
        Math.toDegrees(Math.atan2(north, east)),
        heightM,
        user.heightM());
  }

  private static List<Point> spiral(int count) {
    int reach = (int) Math.sqrt(count) + 1;
    List<Point> points = new ArrayList<>();
    for (int i = -reach; i <= reach; i++) {
      for (int j = -reach; j <= reach; j++) {
        points.add(new Point(i, j));
      }
    }
    points.sort(Comparator.comparingInt(Point::squaredLength).thenComparingDouble(Point::angle));
    return List.copyOf(points.subList(0, count));
  }

  /** Finds a shift that, with its turns by 60 degrees, makes copies of the sites tile the grid. */
  private static Optional<Point> period(List<Point> sites) {
    int count = sites.size();
    for (int j = 0; j * j <= count; j++) {
      for (int i = 1; i * i <= count; i++) {
        Point period = new Point(i, j);
        // Two sites are copies of each other if they leave the same remainder by the period.
        Point conjugate = new Point(i + j, -j);
        if (period.squaredLength() == count
            && sites.stream()
                    .map(conjugate::times)
                    .map(p -> new Point(Math.floorMod(p.i(), count), Math.floorMod(p.j(), count)))
                    .distinct()
                    .count()
                == count) {
          return Optional.of(period);
        }
      }
    }
    return Optional.empty();
  }
}
