package io.github.beamslot.sim;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Gathers a case's drops into a {@link Summary}, in memory that does not grow with them. Add drops
 * in the order of their numbers to get the same sums to the last bit.
 */
public final class SummaryAccumulator {
  private final double slotMs;
  private final List<String> classNames;
  private final OutageEstimator outage = new OutageEstimator();
  private final List<OutageEstimator> classOutages;
  private final double[] classThroughputsMbps;
  private long[] latencyCounts = new long[1];
  private int drops;
  private long slots;
  private long undelivered;
  private double powerWatts;
  private double pilots;
  private double backhaulValues;
  private double symbolsLost;
  private long emptiedSlots;

  /** Starts with no drops. */
  public SummaryAccumulator(Case summarised) {
    slotMs = summarised.slotMs();
    classNames = summarised.classNames();
    classOutages = Stream.generate(OutageEstimator::new).limit(classNames.size()).toList();
    classThroughputsMbps = new double[classNames.size()];
  }

  /** Adds a drop. */
  public void add(DropResult result) {
    drops++;
    slots += result.slots();
    undelivered += result.undelivered();
    pilots += (double) result.pilots();
    backhaulValues += (double) result.backhaulValues();
    symbolsLost += result.symbolsLost();
    emptiedSlots += result.emptiedSlots();
    for (DropResult.Station station : result.stations()) {
      powerWatts += station.powerWatts() / result.stations().size();
    }
    addLatencies(result.latencyCounts());
    addUsers(result.users());
  }

  /** Returns the statistics of the drops added so far. Means are NaN before the first. */
  public Summary summary() {
    return new Summary(
        drops,
        outage.packets(),
        outage.late(),
        undelivered,
        outage.estimate(),
        latencyCounts.clone(),
        slotMs,
        Arrays.stream(classThroughputsMbps).reduce(0, Double::sum) / drops,
        powerWatts / drops,
        pilots / slots,
        backhaulValues / slots,
        symbolsLost / slots,
        (double) emptiedSlots / slots,
        IntStream.range(0, classNames.size()).mapToObj(this::classSummary).toList());
  }

  private Summary.ClassSummary classSummary(int index) {
    OutageEstimator own = classOutages.get(index);
    return new Summary.ClassSummary(
        classNames.get(index), own.packets(), own.estimate(), classThroughputsMbps[index] / drops);
  }

  private void addLatencies(long[] counts) {
    if (counts.length > latencyCounts.length) {
      latencyCounts = Arrays.copyOf(latencyCounts, counts.length);
    }
    for (int latency = 0; latency < counts.length; latency++) {
      latencyCounts[latency] += counts[latency];
    }
  }

  private void addUsers(List<DropResult.User> users) {
    long[] packets = new long[classNames.size()];
    long[] late = new long[classNames.size()];
    for (DropResult.User user : users) {
      packets[user.userClass()] += user.packets();
      late[user.userClass()] += user.late();
      classThroughputsMbps[user.userClass()] += user.throughputMbps();
    }
    for (int index = 0; index < packets.length; index++) {
      classOutages.get(index).add(packets[index], late[index]);
    }
    outage.add(Arrays.stream(packets).sum(), Arrays.stream(late).sum());
  }
}
