package io.github.beamslot.report.spi;

import io.github.beamslot.report.spi.figure.Axis;
import io.github.beamslot.report.spi.figure.Figure;
import io.github.beamslot.report.spi.figure.Series;
import io.github.beamslot.report.spi.figure.Style;
import io.github.beamslot.run.spi.Run;
import io.github.beamslot.sim.DropResult;
import io.github.beamslot.sim.DropResult.Station;
import io.github.beamslot.sim.DropResult.User;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** The figures of single users, at a run's last sweep point. Memory does not grow with drops. */
final class UserCharts {
  static final int BIN_DB = 5;
  private static final int MOST_USERS_MAPPED = 600;

  private static final class Bin {
    long packets;
    long late;
  }

  private final List<String> labels;
  private final List<NavigableMap<Long, Bin>> bins = new ArrayList<>();
  private @Nullable DropResult mapped;

  UserCharts(Run run) {
    labels = run.scenario().labels();
    labels.forEach(label -> bins.add(new TreeMap<>()));
    int firstCase = run.scenario().cases().size() - labels.size();
    run.forEachDrop(
        (drop, results) ->
            results.tailMap(firstCase).forEach((index, result) -> add(index - firstCase, result)));
  }

  private void add(int algorithm, DropResult result) {
    if (mapped == null) {
      mapped = result;
    }
    for (User user : result.users()) {
      if (user.packets() > 0 && Double.isFinite(user.linkGainDb())) {
        long place = Math.round(user.linkGainDb() / BIN_DB);
        Bin bin = bins.get(algorithm).computeIfAbsent(place, unused -> new Bin());
        bin.packets += user.packets();
        bin.late += user.late();
      }
    }
  }

  /** Returns outage against link gain, if any user had packets. */
  Optional<Figure> outageAgainstGain() {
    if (bins.stream().allMatch(NavigableMap::isEmpty)) {
      return Optional.empty();
    }
    Figure figure =
        new Figure(Axis.linear("Gain of the serving link (dB)"), Axis.linear(Charts.OUTAGE));
    for (int algorithm = 0; algorithm < labels.size(); algorithm++) {
      NavigableMap<Long, Bin> own = bins.get(algorithm);
      String label = labels.get(algorithm);
      figure.add(
          Series.line(
              label,
              Style.ofSolver(label, labels),
              own.keySet().stream().mapToDouble(place -> (double) place * BIN_DB).toArray(),
              own.values().stream().mapToDouble(bin -> 100.0 * bin.late / bin.packets).toArray()));
    }
    return Optional.of(figure);
  }

  /** Returns a map of the first stored drop, if its channel gives positions. */
  Optional<Figure> map() {
    if (mapped == null || Double.isNaN(mapped.users().get(0).xMeters())) {
      return Optional.empty();
    }
    List<Station> stations = mapped.stations();
    List<User> users = new ArrayList<>();
    int stride = (mapped.users().size() - 1) / MOST_USERS_MAPPED + 1;
    DoubleStream.Builder linkXs = DoubleStream.builder();
    DoubleStream.Builder linkYs = DoubleStream.builder();
    for (int index = 0; index < mapped.users().size(); index += stride) {
      User user = mapped.users().get(index);
      Station station = stations.get(user.station());
      users.add(user);
      // NaN lifts the pen between links.
      linkXs.add(station.xMeters()).add(user.xMeters()).add(user.xMeters());
      linkYs.add(station.yMeters()).add(user.yMeters()).add(Double.NaN);
    }
    return Optional.of(
        new Figure(Axis.linear("x (m)"), Axis.linear("y (m)"))
            .toScale()
            .title("Drop " + mapped.drop() + (stride > 1 ? ", one user in " + stride : ""))
            .add(
                Series.curve(
                    "serving link",
                    Style.guide(0),
                    linkXs.build().toArray(),
                    linkYs.build().toArray()))
            .add(
                Series.points(
                    "user",
                    Style.numbered(1),
                    users.stream().mapToDouble(User::xMeters).toArray(),
                    users.stream().mapToDouble(User::yMeters).toArray()))
            .add(
                Series.points(
                    "station",
                    Style.numbered(8),
                    stations.stream().mapToDouble(Station::xMeters).toArray(),
                    stations.stream().mapToDouble(Station::yMeters).toArray())));
  }
}
