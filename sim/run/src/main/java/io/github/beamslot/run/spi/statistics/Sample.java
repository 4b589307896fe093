package io.github.beamslot.run.spi.statistics;

import io.github.beamslot.sim.Case;
import io.github.beamslot.sim.DropResult;
import io.github.beamslot.sim.Interval;
import io.github.beamslot.sim.Summary;
import io.github.beamslot.sim.SummaryAccumulator;
import java.util.Collections;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * One case's results, kept so that a metric can be taken on any choice of drops. The drops are
 * dealt in turn into groups, which are as independent as the drops are, so memory does not grow
 * with them. Up to {@link #MOST_GROUPS} drops, each is a group of its own.
 */
public final class Sample {
  /** With this many, Student's quantile is within 1% of its limit. */
  public static final int MOST_GROUPS = 200;

  /** Less growth than this share of the arriving bits is not worth a warning. */
  private static final double SLIGHT_GROWTH = 0.01;

  /** This much is worth one even where the drops are too few to be sure of it. */
  private static final double STEEP_GROWTH = 0.25;

  private static final List<Metric> METRICS = List.of(Metric.values());

  private static final String BLOCKS_AT_MCS = "blocks_at_mcs_";

  private final List<Double> targets;
  private final SummaryAccumulator sums;
  private final Distribution userThroughputsMbps = new Distribution();
  private final Distribution perceivedMbps = new Distribution();
  private final SortedMap<Integer, Long> blocksByMcs = new TreeMap<>();

  /** On the axes metric, group. */
  private final double[][] numerators;

  private final double[][] denominators;
  private final int[] dropsHeld;
  private final int[] dropsDealt;
  private int turn;

  /** Starts the sample of a case that will be dealt at most so many drops. */
  public Sample(Case of, int drops) {
    int groups = Math.max(1, Math.min(drops, MOST_GROUPS));
    targets = of.classTargetOutages();
    sums = new SummaryAccumulator(of);
    numerators = new double[METRICS.size()][groups];
    denominators = new double[METRICS.size()][groups];
    dropsHeld = new int[groups];
    dropsDealt = new int[groups];
  }

  /** Takes the next drop. */
  public void add(DropResult result) {
    int group = deal();
    dropsHeld[group]++;
    sums.add(result);
    result.users().forEach(user -> userThroughputsMbps.add(user.throughputMbps()));
    Metric.perceivedMbps(result).forEach(perceivedMbps::add);
    result
        .metrics()
        .forEach(
            (name, count) -> {
              if (name.startsWith(BLOCKS_AT_MCS)) {
                blocksByMcs.merge(
                    Integer.valueOf(name.substring(BLOCKS_AT_MCS.length())),
                    count.longValue(),
                    Long::sum);
              }
            });
    for (int metric = 0; metric < METRICS.size(); metric++) {
      Metric.Term term = METRICS.get(metric).of(result, targets);
      numerators[metric][group] += term.numerator();
      denominators[metric][group] += term.denominator();
    }
  }

  /** Passes over a drop that other cases have and this one lacks, so that the pairs stay pairs. */
  public void skip() {
    deal();
  }

  /** Returns the groups that all of some samples hold whole. */
  public static int[] commonGroups(List<Sample> samples) {
    return IntStream.range(0, samples.get(0).dropsHeld.length)
        .filter(group -> samples.stream().allMatch(sample -> sample.holdsWhole(group)))
        .toArray();
  }

  /** Returns the summary of all its drops. */
  public Summary summary() {
    return sums.summary();
  }

  /** Returns the throughputs of the users of all drops. */
  public Distribution userThroughputsMbps() {
    return userThroughputsMbps;
  }

  /** Returns their user-perceived throughputs. */
  public Distribution perceivedMbps() {
    return perceivedMbps;
  }

  /** Returns the transport blocks of all drops, by the MCS indices that were used. */
  public SortedMap<Integer, Long> blocksByMcs() {
    return Collections.unmodifiableSortedMap(blocksByMcs);
  }

  /**
   * Returns a metric that cannot be negative with its 95% interval, whose ends are NaN without a
   * value.
   */
  public Interval interval(Metric metric) {
    int[] groups = groupsHeld();
    Interval spread = Intervals.jackknife(groups, some -> value(metric, some));
    double value = spread.value();
    if (Double.isNaN(value)) {
      return new Interval(value, value, value);
    }
    // Where all drops agree on a share, this part of all drops could still differ.
    double unseen =
        metric.isShare() && spread.low() == spread.high()
            ? Intervals.binomial(0, drops(groups)).high()
            : 0;
    return new Interval(
        value,
        Math.max(0, spread.low() - unseen * value),
        Math.min(
            metric.isShare() ? 1 : Double.POSITIVE_INFINITY, spread.high() + unseen * (1 - value)));
  }

  /** Returns a metric over all drops, or NaN where it has no value. */
  public double value(Metric metric) {
    return value(metric, groupsHeld());
  }

  /** Returns a metric over some groups, each counted as often as it is listed. */
  public double value(Metric metric, int[] groups) {
    double[] above = numerators[METRICS.indexOf(metric)];
    double[] below = denominators[METRICS.indexOf(metric)];
    double numerator = 0;
    double denominator = 0;
    for (int group : groups) {
      numerator += above[group];
      denominator += below[group];
    }
    return denominator == 0 ? Double.NaN : numerator / denominator;
  }

  /** Tells whether the queues were still growing when the drops ended. */
  public boolean hasGrowingQueues() {
    Interval growth = Intervals.jackknife(groupsHeld(), some -> value(Metric.BACKLOG_GROWTH, some));
    return growth.value() > (growth.low() > 0 ? SLIGHT_GROWTH : STEEP_GROWTH);
  }

  int drops(int[] groups) {
    return IntStream.of(groups).map(group -> dropsHeld[group]).sum();
  }

  private int deal() {
    int group = turn++ % dropsDealt.length;
    dropsDealt[group]++;
    return group;
  }

  private boolean holdsWhole(int group) {
    return dropsHeld[group] > 0 && dropsHeld[group] == dropsDealt[group];
  }

  private int[] groupsHeld() {
    return IntStream.range(0, dropsHeld.length).filter(group -> dropsHeld[group] > 0).toArray();
  }
}
