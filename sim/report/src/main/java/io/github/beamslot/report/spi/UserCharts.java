package io.github.beamslot.report.spi;

import io.github.beamslot.report.spi.figure.Axis;
import io.github.beamslot.report.spi.figure.Figure;
import io.github.beamslot.report.spi.figure.Series;
import io.github.beamslot.report.spi.figure.Style;
import io.github.beamslot.run.spi.Run;
import io.github.beamslot.run.spi.statistics.Distribution;
import io.github.beamslot.run.spi.statistics.Sample;
import io.github.beamslot.sim.Case;
import io.github.beamslot.sim.DropResult;
import io.github.beamslot.sim.DropResult.User;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The figures of single users, at a run's last sweep point. Memory does not grow with drops. */
final class UserCharts {
  private static final int BIN_DB = 5;
  private static final int PERCENTILES = 100;

  private static final class Bin {
    long packets;
    long late;
  }

  private final List<String> labels;
  private final List<NavigableMap<Long, Bin>> bins = new ArrayList<>();
  private final List<Distribution> throughputsMbps;
  private final Distribution snrDb = new Distribution();
  private final List<Distribution> sinrsDb = new ArrayList<>();
  private final Case shown;
  private @Nullable DropResult mapped;
  private int latestDrop = -1;

  UserCharts(Run run) {
    int cases = run.labels().size();
    int firstCase = cases - run.scenario().labels().size();
    shown = run.scenario().cases().get(firstCase);
    labels = run.labels().subList(firstCase, cases);
    throughputsMbps =
        run.samples().subList(firstCase, cases).stream().map(Sample::userThroughputsMbps).toList();
    labels.forEach(
        label -> {
          bins.add(new TreeMap<>());
          sinrsDb.add(new Distribution());
        });
    run.forEachDrop(
        (drop, results) ->
            results.tailMap(firstCase).forEach((index, result) -> add(index - firstCase, result)));
  }

  private void add(int algorithm, DropResult result) {
    if (mapped == null) {
      mapped = result;
    }
    // The SNR is the same for every algorithm.
    if (result.drop() != latestDrop && result.userMetrics().containsKey("snr_db")) {
      latestDrop = result.drop();
      recorded(result, "snr_db").forEach(snrDb::add);
    }
    recorded(result, "sinr_db").forEach(sinrsDb.get(algorithm)::add);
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

  /** Returns the distribution of the users' throughputs, if any drop is stored. */
  Optional<Figure> throughputs() {
    return distributions("A user's throughput (Mbit/s)", throughputsMbps);
  }

  /** Returns the distributions of the users' SNR and SINR, if the stored results have them. */
  Optional<Figure> sinrs() {
    return distributions("A user's mean SINR (dB)", sinrsDb)
        .map(figure -> figure.add(cumulative("SNR", Style.guide(1), snrDb)));
  }

  /** Returns a map of the first stored drop, if its channel gives positions. */
  Optional<Figure> map() {
    return Optional.ofNullable(mapped).flatMap(drop -> DropMap.of(shown, drop));
  }

  private Optional<Figure> distributions(String quantity, List<Distribution> byAlgorithm) {
    if (byAlgorithm.stream().allMatch(Distribution::isEmpty)) {
      return Optional.empty();
    }
    Figure figure =
        new Figure(Axis.linear(quantity), Axis.linear("Users at or below (%)").from(0).to(100));
    for (int algorithm = 0; algorithm < labels.size(); algorithm++) {
      String label = labels.get(algorithm);
      figure.add(cumulative(label, Style.ofSolver(label, labels), byAlgorithm.get(algorithm)));
    }
    return Optional.of(figure);
  }

  private static Series cumulative(String label, Style style, Distribution values) {
    double[] percents = IntStream.rangeClosed(0, PERCENTILES).asDoubleStream().toArray();
    return Series.line(
        label,
        style,
        Arrays.stream(percents).map(percent -> values.quantile(percent / 100)).toArray(),
        percents);
  }

  private static DoubleStream recorded(DropResult result, String name) {
    return Arrays.stream(result.userMetrics().getOrDefault(name, new double[0]));
  }
}
