package io.github.beamslot.run.spi;

import io.github.beamslot.run.spi.statistics.Metric;
import io.github.beamslot.run.spi.statistics.Sample;
import io.github.beamslot.sim.Summary;
import java.util.List;
import java.util.function.Function;

/** The columns of {@code summary.csv}. A new one goes at the end. */
final class SummaryColumns {
  /** What a row is made from. */
  record Source(Summary summary, Sample sample, boolean partial, String revision) {}

  private record Column(String name, Function<Source, Object> cell) {}

  private static final List<Column> ALL =
      List.of(
          of("drops", Summary::drops),
          of("packets", Summary::packets),
          of("outage", summary -> summary.outage().value()),
          of("outage_low", summary -> summary.outage().low()),
          of("outage_high", summary -> summary.outage().high()),
          of("latency_p50_ms", summary -> summary.latencyMs(0.5)),
          of("latency_p90_ms", summary -> summary.latencyMs(0.9)),
          of("latency_p99_ms", summary -> summary.latencyMs(0.99)),
          of("throughput_mbps", Summary::throughputMbps),
          of("power_w", Summary::powerWatts),
          of("undelivered", Summary::undelivered),
          of("pilots_per_slot", Summary::pilotsPerSlot),
          of("backhaul_values_per_slot", Summary::backhaulValuesPerSlot),
          of("symbols_lost_share", Summary::symbolsLostShare),
          of("emptied_slot_share", Summary::emptiedSlotShare),
          new Column("partial", Source::partial),
          new Column("revision", Source::revision),
          latencyTail("latency_p99_9_ms", 1_000),
          latencyTail("latency_p99_99_ms", 10_000),
          latencyTail("latency_p99_999_ms", 100_000),
          userThroughput("user_throughput_p5_mbps", 0.05),
          userThroughput("user_throughput_p50_mbps", 0.5),
          of(Metric.JAIN_INDEX),
          of(Metric.SPECTRAL_EFFICIENCY),
          of(Metric.SATISFIED_SHARE),
          of(Metric.BACKLOG_GROWTH),
          low(Metric.SPECTRAL_EFFICIENCY),
          high(Metric.SPECTRAL_EFFICIENCY),
          low(Metric.SATISFIED_SHARE),
          high(Metric.SATISFIED_SHARE),
          of(Metric.EDGE_EFFICIENCY),
          low(Metric.EDGE_EFFICIENCY),
          high(Metric.EDGE_EFFICIENCY),
          of(Metric.PERCEIVED_MBPS),
          perceived("perceived_p5_mbps", 0.05),
          perceived("perceived_p50_mbps", 0.5),
          perceived("perceived_p95_mbps", 0.95),
          of(Metric.BLOCK_ERROR_RATE),
          of(Metric.RETRANSMISSIONS_PER_BLOCK),
          of(Metric.LOST_BLOCK_SHARE));

  private SummaryColumns() {}

  static List<String> names() {
    return ALL.stream().map(Column::name).toList();
  }

  static Object[] cells(Source source) {
    return ALL.stream().map(column -> column.cell.apply(source)).toArray();
  }

  private static Column of(String name, Function<Summary, Object> cell) {
    return new Column(name, source -> cell.apply(source.summary));
  }

  private static Column of(Metric metric) {
    return new Column(metric.column(), source -> source.sample.value(metric));
  }

  private static Column low(Metric metric) {
    return new Column(metric.column() + "_low", source -> source.sample.interval(metric).low());
  }

  private static Column high(Metric metric) {
    return new Column(metric.column() + "_high", source -> source.sample.interval(metric).high());
  }

  private static Column perceived(String name, double fraction) {
    return new Column(name, source -> source.sample.perceivedMbps().quantile(fraction));
  }

  /** The latency that one packet in so many exceeds is unknown with fewer packets than that. */
  private static Column latencyTail(String name, int oneIn) {
    return of(
        name,
        summary -> summary.packets() < oneIn ? Double.NaN : summary.latencyMs(1 - 1.0 / oneIn));
  }

  private static Column userThroughput(String name, double fraction) {
    return new Column(name, source -> source.sample.userThroughputsMbps().quantile(fraction));
  }
}
