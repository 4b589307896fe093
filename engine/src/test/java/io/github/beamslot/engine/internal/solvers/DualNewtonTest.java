package io.github.beamslot.engine.internal.solvers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.beamslot.engine.Dimensions;
import io.github.beamslot.engine.Problem;
import io.github.beamslot.engine.ReferenceCase;
import io.github.beamslot.engine.SolverOptions;
import io.github.beamslot.engine.Start;
import io.github.beamslot.engine.TestProblems;
import io.github.beamslot.engine.internal.equations.Downlink;
import io.github.beamslot.engine.internal.equations.OperatingPoint;
import io.github.beamslot.engine.internal.equations.Scalars;
import io.github.beamslot.engine.internal.equations.Subproblem;
import io.github.beamslot.engine.internal.slot.Cohort;
import io.github.beamslot.engine.internal.slot.OpenBackend;
import io.github.beamslot.engine.internal.slot.Roster;
import io.github.beamslot.engine.internal.slot.Slot;
import io.github.beamslot.engine.internal.starts.Starts;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class DualNewtonTest {
  private final OpenBackend backend = new OpenBackend(SolverOptions.defaults());

  private Roster roster;

  @AfterEach
  void close() {
    backend.close();
  }

  private Downlink start(Problem problem, boolean robust) {
    Cohort cohort = new Cohort(backend.kernelsFor(problem.dimensions()));
    cohort.load(List.of(new Slot(problem, Roster.select(problem, user -> true), robust, true)));
    new Starts(cohort).apply(Start.LEAKAGE);
    cohort.downlink.transmit();
    cohort.downlink.receivers.update();
    roster = cohort.slot(0).roster;
    return cohort.downlink;
  }

  static Stream<ReferenceCase> optima() throws IOException {
    return ReferenceCase.all().stream().filter(reference -> reference.solver().equals("dual"));
  }

  @ParameterizedTest
  @MethodSource("optima")
  void optimumMatchesTheReferenceAndLeavesNoDualityGap(ReferenceCase reference) {
    Problem problem = reference.problem();
    Downlink downlink = start(problem, false);
    int users = downlink.cells.users();
    int subchannels = downlink.cells.subchannels();
    OperatingPoint point = new OperatingPoint(downlink.carried);
    point.moveTo(downlink.receivers.mse);
    Demands demands = new Demands(problem, users, roster::user, true, true);
    Subproblem subproblem = new Subproblem(downlink);
    subproblem.linearise();
    DualNewton newton = new DualNewton(downlink, subproblem);
    newton.begin(seat -> demands);
    newton.minimise(50, new boolean[] {true});
    double dual = newton.value(0);
    assertThat(dual).isCloseTo(reference.values().get(0), withinPercentage(1e-3));

    // A feasible point's value, by way of (11) and (14) rather than the dual's own gradient.
    downlink.precoders.limitPower();
    downlink.transmit();
    downlink.receivers.measureMse();
    double[] bounds = new double[users];
    point.bound(downlink.receivers.mse, subchannels, bounds);
    double primal = demands.objective(bounds);
    double[] energies = new double[downlink.cells.ownChannels.count()];
    downlink.kernels.dot(downlink.cells.ownChannels, downlink.cells.ownChannels, energies);
    DualTerms terms = DualTerms.of(downlink.cells, 0, demands, energies);
    for (int b = 0; b < downlink.cells.stations(); b++) {
      double spare =
          downlink.cells.powerWatts(b)
              - Scalars.sum(downlink.precoders.measurePowers(), b, subchannels);
      primal += terms.least[users + b] * spare;
    }
    assertThat((dual - primal) / Math.abs(dual)).isBetween(-1e-9, 1e-5);
  }

  @ParameterizedTest
  @CsvSource({"7, 5, false", "7, 5, true", "14, 2, false", "19, 3, true"})
  void hessianIsTheDerivativeOfTheGradient(int users, int antennas, boolean robust) {
    Problem problem =
        TestProblems.ordinary(1, new Dimensions(3, users, 3, 3, antennas)).toBuilder()
            .streams(2)
            .estimated(0.9, 5 * TestProblems.NOISE_WATTS)
            .build();
    Subproblem subproblem = new Subproblem(start(problem, robust));
    subproblem.linearise();
    int size = users + 3;
    double[] y = new Random(2).doubles(size, 0.5, 2).toArray();
    double[] hessian = new double[size * size];
    gradient(subproblem, y, 0, 0);
    subproblem.prepareHessians(hessian);
    subproblem.hessian(0, hessian);
    for (int i = 0; i < size; i++) {
      double[] above = gradient(subproblem, y, i, 1e-5);
      double[] below = gradient(subproblem, y, i, -1e-5);
      Arrays.setAll(above, j -> (above[j] - below[j]) / 2e-5);
      assertThat(Arrays.copyOfRange(hessian, i * size, (i + 1) * size))
          .containsExactly(above, within(1e-6));
    }
  }

  @ParameterizedTest
  @CsvSource({"5, 4, 10", "21, 2, 10", "21, 2, 60"})
  void gradientIsTheRateBound(int users, int antennas, double snrDb) {
    Problem problem =
        TestProblems.rayleigh(3, new Dimensions(2, users, 2, 2, antennas), snrDb).build();
    Downlink downlink = start(problem, false);
    OperatingPoint point = new OperatingPoint(downlink.carried);
    point.moveTo(downlink.receivers.mse);
    Subproblem subproblem = new Subproblem(downlink);
    subproblem.linearise();
    double[] gradient =
        gradient(subproblem, new Random(2).doubles(users + 2, 0.5, 2).toArray(), 0, 0);
    downlink.transmit();
    downlink.receivers.measureMse();
    double[] bounds = new double[users];
    point.bound(downlink.receivers.mse, 2, bounds);
    assertThat(Arrays.copyOf(gradient, users)).containsExactly(bounds, within(1e-8));
  }

  private static double[] gradient(Subproblem subproblem, double[] y, int moved, double by) {
    double[] at = y.clone();
    at[moved] += by;
    subproblem.setDuals(0, at);
    subproblem.maximise();
    subproblem.prepareGradients();
    subproblem.gradient(0, at);
    return at;
  }
}
