package io.github.beamslot.report.spi.reproduction;

import static io.github.beamslot.report.spi.page.Numbers.brief;

import io.github.beamslot.report.spi.Charts;
import io.github.beamslot.report.spi.Curve;
import io.github.beamslot.report.spi.figure.Axis;
import io.github.beamslot.report.spi.figure.Figure;
import io.github.beamslot.report.spi.page.Page;
import io.github.beamslot.sim.Summary;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Figs. 5 to 8. */
final class TrafficFigures {
  private static final Axis LOADS = Axis.linear(Charts.LOAD).from(0).to(0.105);

  private TrafficFigures() {}

  static void add(Page page, Part part, Measurements measured) {
    switch (part) {
      case FIG5 -> {
        page.section(
            "Fig. 5: outage against load",
            "Poisson traffic, under three sets of weights. Bars are 95% intervals over drops.");
        for (Setting weights :
            List.of(Setting.EQUAL_WEIGHTS, Setting.MILD_WEIGHTS, Setting.STEEP_WEIGHTS)) {
          page.figure(
              "fig5-" + weights.id(),
              outage(measured, weights, measured.contenders(weights)).title(weights.title));
        }
        page.figure(
            "fig5-near-target",
            outage(measured, Setting.EQUAL_WEIGHTS, Grid.QUEUE_AWARE)
                .title("Equal weights: the solvers that heed queues"));
      }
      case FIG6 -> {
        page.section("Fig. 6: latency", "Poisson traffic at 0.07 arrivals a slot, equal weights.");
        page.figure("fig6", latency(measured, Setting.EQUAL_WEIGHTS, Grid.NOMINAL_LOAD));
      }
      case FIG7 -> {
        page.section("Fig. 7: latency under bursts", "On-off traffic: a packet a slot while on.");
        for (double bits : Grid.BURST_BITS) {
          page.figure(
              "fig7-" + brief(bits),
              latency(measured, Setting.BURSTS, bits).title(brief(bits) + "-bit packets"));
        }
      }
      case FIG8 -> {
        page.section(
            "Fig. 8: latency with estimated channels",
            "Poisson traffic at 0.01 arrivals a slot. The bound knows the true channel.");
        for (double errorDb : Grid.ERRORS_DB) {
          page.figure(
              "fig8" + brief(errorDb).replace('.', '_') + "db",
              latency(measured, Setting.ESTIMATES, errorDb)
                  .title("Estimation error " + brief(errorDb) + " dB"));
        }
      }
      default -> {}
    }
  }

  private static Figure outage(Measurements measured, Setting setting, List<Contender> shown) {
    List<Curve> curves =
        shown.stream().map(contender -> measured.curve(setting, contender)).toList();
    return Charts.outage(LOADS, curves, Measurements.TARGET_OUTAGE);
  }

  private static Figure latency(Measurements measured, Setting setting, double value) {
    Map<String, Summary> summaries = new LinkedHashMap<>();
    for (Contender contender : measured.contenders(setting)) {
      summaries.put(contender.label, measured.point(setting, contender, value).sample().summary());
    }
    return Charts.latency(
        summaries, measured.point(setting, Contender.DECENTRALIZED, value).source());
  }
}
