package io.github.beamslot.run.spi.statistics;

import io.github.beamslot.sim.DropResult;
import io.github.beamslot.sim.DropResult.Station;
import io.github.beamslot.sim.DropResult.User;
import java.util.List;
import java.util.Locale;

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
          new Term(recorded(drop, "backlog_growth_bits"), recorded(drop, "offered_bits")));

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
