package io.github.beamslot.report.spi.reproduction;

import static io.github.beamslot.report.spi.reproduction.Contender.BOUND;
import static io.github.beamslot.report.spi.reproduction.Contender.DEADLINE;
import static io.github.beamslot.report.spi.reproduction.Contender.DECENTRALIZED;
import static io.github.beamslot.report.spi.reproduction.Contender.JSFRA;
import static io.github.beamslot.report.spi.reproduction.Contender.JSFRA_LINEAR;
import static io.github.beamslot.report.spi.reproduction.Contender.KALEVA;
import static io.github.beamslot.report.spi.reproduction.Contender.NEWTON;
import static io.github.beamslot.report.spi.reproduction.Contender.NEWTON_ROBUST;
import static io.github.beamslot.report.spi.reproduction.Contender.WMMSE;
import static java.util.stream.Collectors.joining;

import io.github.beamslot.report.spi.page.Numbers;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * One run of the reproduction: some algorithms at some values of a setting's key.
 *
 * @param name its folder
 * @param parts those that need it
 */
record Grid(
    String name,
    Setting setting,
    List<Contender> contenders,
    List<Double> values,
    Set<Part> parts) {
  /** The load of Fig. 6, at which the rankings are also taken. */
  static final double NOMINAL_LOAD = 0.07;

  static final double LIGHTEST_LOAD = 0.01;
  static final List<Double> BURST_BITS = List.of(3200.0, 6400.0, 9600.0);
  static final List<Double> ERRORS_DB = List.of(-10.0, -5.7);

  /** These see only backlogged users, which makes them several times cheaper than the others. */
  static final List<Contender> QUEUE_AWARE =
      List.of(DECENTRALIZED, JSFRA, JSFRA_LINEAR, NEWTON, DEADLINE);

  /** Returns every run. No two share a case. */
  static List<Grid> all() {
    Plan plan = new Plan();
    List<Double> loads = List.of(LIGHTEST_LOAD, 0.045, NOMINAL_LOAD, 0.1);
    plan.in(Setting.EQUAL_WEIGHTS, Part.FIG5, Part.FIG6, Part.LOADS)
        .add("nominal", queueAwareAnd(BOUND, KALEVA), List.of(NOMINAL_LOAD))
        .add("wmmse", List.of(WMMSE), loads);
    plan.in(Setting.EQUAL_WEIGHTS, Part.FIG5, Part.LOADS)
        .add("", queueAwareAnd(BOUND), List.of(LIGHTEST_LOAD, 0.03, 0.045, 0.06, 0.085, 0.1))
        .add("kaleva", List.of(KALEVA), List.of(LIGHTEST_LOAD, 0.045));
    for (Setting weights : List.of(Setting.MILD_WEIGHTS, Setting.STEEP_WEIGHTS)) {
      plan.in(weights, Part.FIG5)
          .add("", queueAwareAnd(WMMSE), loads)
          .add("kaleva", List.of(KALEVA), List.of(LIGHTEST_LOAD, NOMINAL_LOAD));
    }
    plan.in(Setting.BURSTS, Part.FIG7).add("", queueAwareAnd(KALEVA, WMMSE, BOUND), BURST_BITS);
    plan.in(Setting.ESTIMATES, Part.FIG8)
        .add("", queueAwareAnd(KALEVA, WMMSE, NEWTON_ROBUST, BOUND), ERRORS_DB);
    // These only seek a crossing, so each starts near its own and is extended if that misses.
    plan.in(Setting.NO_FITTED_LOSS, Part.LOADS)
        .add("", List.of(DECENTRALIZED, JSFRA, JSFRA_LINEAR, NEWTON), List.of(0.18, 0.23))
        .add("deadline", List.of(DEADLINE), List.of(0.29, 0.36))
        .add("bound", List.of(BOUND), List.of(0.36, 0.45, 0.56));
    plan.in(Setting.TEN_UPDATES, Part.LOADS)
        .add(
            "",
            List.of(DECENTRALIZED, JSFRA, JSFRA_LINEAR),
            List.of(0.03, 0.045, 0.06, NOMINAL_LOAD, 0.085))
        .add("deadline", List.of(DEADLINE), List.of(0.06, NOMINAL_LOAD, 0.085, 0.1));
    plan.in(Setting.CHARGED_PILOTS, Part.LOADS)
        .add("", QUEUE_AWARE, List.of(0.02, 0.03, 0.045, 0.06));
    return plan.grids;
  }

  /** Returns the run of a single case, at a round value. */
  static Grid single(Setting setting, Contender contender, double roughly) {
    double value = Double.parseDouble(Numbers.significant(roughly, 2));
    String name =
        String.join("-", setting.id(), contender.label.replaceAll("\\W", ""), Numbers.brief(value));
    return new Grid(name, setting, List.of(contender), List.of(value), Set.of());
  }

  /** Returns what turns the {@code paper} preset into this run. */
  List<String> overrides() {
    List<String> overrides = new ArrayList<>(setting.overrides);
    overrides.add("algorithms=" + list(contenders.stream().map(each -> each.toToml(setting))));
    overrides.add("sweep={}");
    overrides.add(
        "sweep.\"" + setting.sweptKey + "\"=" + list(values.stream().map(Numbers::brief)));
    return overrides;
  }

  private static String list(Stream<String> items) {
    return items.collect(joining(", ", "[", "]"));
  }

  private static List<Contender> queueAwareAnd(Contender... others) {
    return Stream.concat(QUEUE_AWARE.stream(), Stream.of(others)).sorted().toList();
  }

  private static final class Plan {
    final List<Grid> grids = new ArrayList<>();
    private Setting setting = Setting.EQUAL_WEIGHTS;
    private Set<Part> parts = Set.of();

    Plan in(Setting next, Part... neededBy) {
      setting = next;
      parts = Set.of(neededBy);
      return this;
    }

    Plan add(String suffix, List<Contender> contenders, List<Double> values) {
      String name = setting.id() + (suffix.isEmpty() ? "" : "-" + suffix);
      grids.add(new Grid(name, setting, contenders, values, parts));
      return this;
    }
  }
}
