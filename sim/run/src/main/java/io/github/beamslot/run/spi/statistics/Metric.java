package io.github.beamslot.run.spi.statistics;

import io.github.beamslot.sim.DropResult;
import io.github.beamslot.sim.DropResult.Station;
import io.github.beamslot.sim.DropResult.User;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;

/**
 * A quantity that is a ratio of two sums over drops. Each one has an interval and is compared
 * between algorithms, so a new metric needs only its constant here.
 */
public enum Metric {
  /** Late packets over counted ones. */
  OUTAGE(
      true,
      (drop, targets) ->
          new Term(
              (double) drop.users().stream().mapToLong(User::late).sum(),
              (double) drop.users().stream().mapToLong(User::packets).sum())),

  /** The bits served in the whole network. */
  THROUGHPUT_MBPS(false, (drop, targets) -> new Term(throughputMbps(drop), 1)),

  /** The mean power of a station. */
  POWER_W(
      false,
      (drop, targets) ->
          new Term(
              drop.stations().stream().mapToDouble(Station::powerWatts).sum(),
              drop.stations().size())),

  /** The bit/s/Hz of a cell. */
  SPECTRAL_EFFICIENCY(
      false,
      (drop, targets) ->
          new Term(throughputMbps(drop) / recorded(drop, "bandwidth_mhz"), drop.stations().size())),

  /** Jain's index of a drop's throughputs, averaged over the drops that served anyone. */
  JAIN_INDEX(false, (drop, targets) -> jainIndex(drop)),

  /** Of the users with packets, those whose own outage is within their class's target. */
  SATISFIED_SHARE(true, Metric::satisfied),

  /** Of the bits that arrived in a drop's second half, the share by which the queues grew. */
  BACKLOG_GROWTH(
      false,
      (drop, targets) ->
          new Term(recorded(drop, "backlog_growth_bits"), recorded(drop, "offered_bits"))),
  /** The bit/s/Hz of the user at a drop's 5th percentile, averaged over drops. */
  EDGE_EFFICIENCY(false, (drop, targets) -> edgeEfficiency(drop)),
  /** A user's mean of its packets' size over latency, averaged over the users with packets. */
  PERCEIVED_MBPS(
      false,
      (drop, targets) -> new Term(perceivedMbps(drop).sum(), (double) perceivedMbps(drop).count())),
  /** The share of transport blocks whose first transmission failed. */
  BLOCK_ERROR_RATE(true, (drop, targets) -> perBlock(drop, "failed_blocks")),
  /** The further transmissions of a transport block. */
  RETRANSMISSIONS_PER_BLOCK(false, (drop, targets) -> perBlock(drop, "retransmissions")),
  /** The share of transport blocks whose last allowed transmission failed. */
  LOST_BLOCK_SHARE(true, (drop, targets) -> perBlock(drop, "lost_blocks"));

  /** What one drop adds above and below the line. */
  record Term(double numerator, double denominator) {}

  @FunctionalInterface
  private interface Definition {
    Term of(DropResult drop, List<Double> targetOutageByClass);
  }

  private final boolean isShare;

  @SuppressWarnings("ImmutableEnumChecker") // The functions hold no state.
  private final Definition definition;

  Metric(boolean isShare, Definition definition) {
    this.isShare = isShare;
    this.definition = definition;
  }

  /** Returns its name in tables. */
  public String column() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Tells whether it counts events, and so lies from 0 to 1. */
  boolean isShare() {
    return isShare;
  }

  Term of(DropResult drop, List<Double> targetOutageByClass) {
    return definition.of(drop, targetOutageByClass);
  }

  /** A drop that an earlier release stored may lack the number, and the metric is then unknown. */
  private static double recorded(DropResult drop, String name) {
    return drop.metrics().getOrDefault(name, Double.NaN);
  }

  private static double throughputMbps(DropResult drop) {
    return drop.users().stream().mapToDouble(User::throughputMbps).sum();
  }

  /** Returns the user-perceived throughput of each user who has one. */
  static DoubleStream perceivedMbps(DropResult drop) {
    return Arrays.stream(drop.userMetrics().getOrDefault("perceived_mbps", new double[0]))
        .filter(mbps -> !Double.isNaN(mbps));
  }

  private static Term perBlock(DropResult drop, String name) {
    return new Term(recorded(drop, name), recorded(drop, "blocks"));
  }

  private static Term edgeEfficiency(DropResult drop) {
    double[] mbps = drop.users().stream().mapToDouble(User::throughputMbps).toArray();
    return new Term(fifthPercentile(mbps) / recorded(drop, "bandwidth_mhz"), 1);
  }

  /** The k-th least of n values has k / (n + 1) of their population below it, on average. */
  private static double fifthPercentile(double[] values) {
    Arrays.sort(values);
    double place = Math.max(0, 0.05 * (values.length + 1) - 1);
    int below = (int) place;
    return place == below
        ? values[below]
        : values[below] + (place - below) * (values[below + 1] - values[below]);
  }

  private static Term jainIndex(DropResult drop) {
    double sum = throughputMbps(drop);
    double squares = drop.users().stream().mapToDouble(User::throughputMbps).map(x -> x * x).sum();
    return squares > 0 ? new Term(sum * sum / (drop.users().size() * squares), 1) : new Term(0, 0);
  }

  private static Term satisfied(DropResult drop, List<Double> targets) {
    List<User> judged = drop.users().stream().filter(user -> user.packets() > 0).toList();
    long within =
        judged.stream()
            .filter(
                user ->
                    (double) user.late() / (double) user.packets() <= targets.get(user.userClass()))
            .count();
    return new Term((double) within, judged.size());
  }
}
