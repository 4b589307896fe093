package io.github.beamslot.report.spi.reproduction;

import static io.github.beamslot.report.spi.reproduction.Trajectories.ITERATIONS;

import io.github.beamslot.report.spi.figure.Axis;
import io.github.beamslot.report.spi.figure.Figure;
import io.github.beamslot.report.spi.figure.Series;
import io.github.beamslot.report.spi.figure.Style;
import io.github.beamslot.report.spi.page.Page;
import io.github.beamslot.report.spi.reproduction.Claim.Range;
import io.github.beamslot.run.spi.statistics.Intervals;
import io.github.beamslot.sim.Interval;
import io.github.beamslot.sim.Scenario;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Figs. 3 and 4, and the claims of section VII-B. They take seconds, so nothing is stored. */
final class Convergence {
  private static final List<String> SOLVERS = List.of("decentralized", "centralized", "newton");
  private static final Axis ITERATION = Axis.linear("Iteration").from(0).to(ITERATIONS);
  private static final List<Integer> FLOORS_BITS = List.of(100, 500);
  private static final List<Integer> QUEUES_BITS = List.of(1000, 2000);
  private static final int FEW_ITERATIONS = 10;

  /** Our reading of "very close", in percent. */
  private static final Range CLOSE = Range.atLeast(95).asRead();

  /** The paper shows one drop; we ask that it be typical. */
  private static final Range MOST_DROPS = Range.atLeast(50).asRead();

  private final Function<List<String>, Scenario> paperWith;
  private final String backend;
  private final int[] allDrops;

  Convergence(Function<List<String>, Scenario> paperWith, String backend, int drops) {
    this.paperWith = paperWith;
    this.backend = backend;
    allDrops = IntStream.range(0, drops).toArray();
  }

  /** Draws Fig. 3 and returns its claims. */
  List<Claim> totals(Page page) {
    page.section(
        "Fig. 3: convergence of the bits served",
        "Two 8-antenna stations, six users, one sub-channel: the mean over drops. decentralized is"
            + " Algorithm 2, and centralized is Algorithm 1.");
    List<Claim> claims = new ArrayList<>();
    for (int floor : FLOORS_BITS) {
      for (int queue : QUEUES_BITS) {
        List<Trajectories> runs = solve(3, 8, floor, queue);
        String which = "floor " + floor + ", queue " + queue;
        Figure figure = new Figure(ITERATION, Axis.linear("Served to all users (bits a slot)"));
        for (int solver = 0; solver < runs.size(); solver++) {
          Trajectories run = runs.get(solver);
          figure.add(solverLine(solver, iteration -> run.servedBits(allDrops, iteration)));
        }
        page.figure("fig3-" + floor + "-" + queue, figure.title("Bits per user: " + which));
        claims.add(
            new Claim(
                Part.FIG3,
                "Bits of Alg. 2 over Alg. 1, " + which + " (%)",
                CLOSE,
                Intervals.jackknife(
                    allDrops,
                    some ->
                        100
                            * runs.get(0).servedBits(some, ITERATIONS)
                            / runs.get(1).servedBits(some, ITERATIONS))));
      }
    }
    return claims;
  }

  /** Draws Fig. 4 and returns its claims. */
  List<Claim> users(Page page) {
    page.section(
        "Fig. 4: convergence of each user",
        "Two 4-antenna stations, eight users, one sub-channel, floors of 100 bits and queues of"
            + " 500. Rates are not cut at the queue. The last two plots are over all drops.");
    int floor = 100;
    int queue = 500;
    List<Trajectories> runs = solve(4, 4, floor, queue);
    for (String solver : List.of("decentralized", "newton")) {
      Trajectories run = runs.get(SOLVERS.indexOf(solver));
      Figure figure = new Figure(ITERATION, Axis.linear("Rate (bits a slot)").from(0));
      for (int index = 0; index < run.users(); index++) {
        int user = index;
        figure.add(line("user " + user, Style.numbered(user), step -> run.bits(0, step, user)));
      }
      page.figure(
          "fig4-" + solver,
          figure.horizontal(floor, "floor").horizontal(queue, "queue").title(solver + ", drop 0"));
    }
    Figure floors = new Figure(ITERATION, Axis.linear("Drops (%)").from(0).to(103));
    Figure settled = new Figure(ITERATION, Axis.linear("Drops (%)").from(0).to(103));
    for (int solver = 0; solver < runs.size(); solver++) {
      Trajectories run = runs.get(solver);
      floors.add(solverLine(solver, iteration -> run.floorsMet(allDrops, iteration)));
      settled.add(solverLine(solver, iteration -> run.settled(allDrops, iteration)));
    }
    page.figure("fig4-floors", floors.title("All floors met"));
    page.figure("fig4-settled", settled.title("All rates between floor and queue"));
    return List.of(
        shareOfDrops(
            "10 iterations: drops with all floors met (%)",
            runs.get(0).floorsMet(allDrops, FEW_ITERATIONS)),
        shareOfDrops(
            "10 iterations: and no rate over its queue (%)",
            runs.get(0).settled(allDrops, FEW_ITERATIONS)));
  }

  private List<Trajectories> solve(int usersPerCell, int txAntennas, int floor, int queue) {
    Scenario scenario =
        paperWith.apply(
            List.of(
                "sweep={}",
                "network.sites=2",
                "network.subchannels=1",
                "network.users_per_cell=" + usersPerCell,
                "network.tx_antennas=" + txAntennas));
    String chosen = scenario.chooseBackend(backend);
    return SOLVERS.stream()
        .map(solver -> new Trajectories(scenario, solver, chosen, floor, queue))
        .toList();
  }

  private Claim shareOfDrops(String quantity, double percent) {
    Interval share =
        Intervals.binomial((int) Math.round(percent * allDrops.length / 100), allDrops.length);
    return new Claim(
        Part.FIG4,
        quantity,
        MOST_DROPS,
        new Interval(percent, 100 * share.low(), 100 * share.high()));
  }

  private static Series solverLine(int solver, IntToDoubleFunction atIteration) {
    String name = SOLVERS.get(solver);
    return line(name, Style.ofSolver(name, SOLVERS), atIteration);
  }

  private static Series line(String label, Style style, IntToDoubleFunction atIteration) {
    return Series.line(
        label,
        style,
        IntStream.rangeClosed(0, ITERATIONS).asDoubleStream().toArray(),
        IntStream.rangeClosed(0, ITERATIONS).mapToDouble(atIteration).toArray());
  }
}
