package io.github.beamslot.files.spi;

import io.github.beamslot.engine.Dimensions;
import io.github.beamslot.engine.Problem;
import io.github.beamslot.engine.Solution;
import io.github.beamslot.files.internal.array.OutputArray.Kind;
import java.util.List;

/** The variables that have one shape in every sample of a solution. See docs/solve.md. */
enum SolutionVariable {
  PRECODERS("M", Kind.COMPLEX),
  RECEIVERS("W", Kind.COMPLEX),
  RATE("rate", Kind.REAL),
  SHORTFALL("shortfall", Kind.REAL),
  SERVING("serving", Kind.INTEGER),
  POWER_USED("power_used", Kind.REAL),
  ITERATIONS("iterations", Kind.INTEGER),
  CONVERGED("converged", Kind.BOOLEAN),
  KKT_RESIDUAL("kkt_residual", Kind.REAL),
  SECONDS("seconds", Kind.REAL);

  static final List<SolutionVariable> ALL = List.of(values());

  /** The one variable whose length differs between samples. */
  static final String HISTORY = "objective";

  final String title;
  final Kind kind;

  SolutionVariable(String title, Kind kind) {
    this.title = title;
    this.kind = kind;
  }

  /** Returns the shape in one sample. */
  int[] shape(ProblemFile problems) {
    Dimensions sizes = problems.channels().dimensions();
    int users = sizes.users();
    return switch (this) {
      case PRECODERS ->
          new int[] {users, sizes.subchannels(), sizes.txAntennas(), problems.streams()};
      case RECEIVERS ->
          new int[] {users, sizes.subchannels(), sizes.rxAntennas(), problems.streams()};
      case RATE, SHORTFALL, SERVING -> new int[] {users};
      case POWER_USED -> new int[] {sizes.stations()};
      case ITERATIONS, CONVERGED, KKT_RESIDUAL, SECONDS -> new int[0];
    };
  }

  /** Returns a sample's values, given the number of the first station. */
  double[] of(Problem problem, Solution solution, double seconds, int firstStation) {
    return switch (this) {
      case PRECODERS -> solution.precoders();
      case RECEIVERS -> solution.receivers();
      case RATE -> solution.rates();
      case SHORTFALL -> solution.shortfalls();
      case SERVING -> serving(problem, firstStation);
      case POWER_USED -> solution.powerUsedWatts();
      case ITERATIONS -> new double[] {solution.iterations()};
      case CONVERGED -> new double[] {solution.converged() ? 1 : 0};
      case KKT_RESIDUAL -> new double[] {solution.kktResidual()};
      case SECONDS -> new double[] {seconds};
    };
  }

  private static double[] serving(Problem problem, int firstStation) {
    double[] stations = new double[problem.dimensions().users()];
    for (int user = 0; user < stations.length; user++) {
      stations[user] = problem.serving(user) + firstStation;
    }
    return stations;
  }
}
