package io.github.beamslot.bench;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** The benchmarks that answer one question. */
enum Group {
  STAGES,
  SOLVERS,
  SHAPES,
  BACKENDS,
  THREADS,
  ANSWERS,
  USERS,
  TX,
  RX,
  SUBCHANNELS,
  CELLS;

  private static final List<String> ITERATIVE_SOLVERS =
      List.of("wmmse", "newton", "centralized", "decentralized", "jsfra", "kaleva");

  private static final List<String> SINGLE_PROBLEMS =
      List.of("paper", "wideband", "massive", "crowd", "narrow", "xl", "alone", "single");

  /**
   * What the user has chosen.
   *
   * @param shapes replace the groups' own, unless empty or a size is being varied
   * @param backend for every group but {@link #BACKENDS}
   * @param allBackends for that group
   * @param threads for every group but {@link #THREADS}
   */
  record Choices(List<String> shapes, String backend, List<String> allBackends, int threads) {
    Case of(String subject, String shape) {
      return new Case(subject, shape, backend, threads);
    }

    List<String> shapesOr(List<String> usual) {
      return shapes.isEmpty() ? usual : shapes;
    }
  }

  /** Returns the size that this group varies, if any. */
  Optional<Size> size() {
    return switch (this) {
      case STAGES, SOLVERS, SHAPES, BACKENDS, THREADS, ANSWERS -> Optional.empty();
      case USERS, TX, RX, SUBCHANNELS, CELLS -> Optional.of(Size.valueOf(name()));
    };
  }

  /** Returns the cases in sets, each to be compared with its first. */
  List<List<Case>> cases(Choices choices) {
    List<List<Case>> sets = new ArrayList<>();
    switch (this) {
      case STAGES -> {
        for (String shape : choices.shapesOr(List.of("paper", "massive"))) {
          sets.add(Case.STAGES.stream().map(stage -> choices.of(stage, shape)).toList());
        }
      }
      case SOLVERS -> {
        for (String shape : choices.shapesOr(List.of("paper"))) {
          sets.add(ITERATIVE_SOLVERS.stream().map(solver -> choices.of(solver, shape)).toList());
        }
        if (choices.shapes.isEmpty()) {
          sets.add(List.of(choices.of("wmmse", "massive"), choices.of("newton", "massive")));
        }
      }
      case SHAPES -> {
        for (String shape : choices.shapesOr(List.of("paper", "cell", "alone", "miso", "links"))) {
          sets.add(List.of(choices.of(Case.SAMPLES, shape)));
        }
      }
      case BACKENDS -> {
        for (String shape : choices.shapesOr(SINGLE_PROBLEMS)) {
          sets.add(
              choices.allBackends.stream()
                  .map(backend -> new Case("wmmse", shape, backend, choices.threads))
                  .toList());
        }
      }
      case THREADS -> {
        for (String shape : choices.shapesOr(List.of("massive"))) {
          sets.add(
              List.of(
                  new Case("wmmse", shape, choices.backend, 1),
                  new Case("wmmse", shape, choices.backend, Math.max(2, choices.threads))));
        }
      }
      case ANSWERS -> {} // TimeToRate finds its own cases.
      case USERS, TX, RX, SUBCHANNELS, CELLS -> {
        Size size = size().orElseThrow();
        for (Size.Curve curve : size.curves()) {
          sets.add(
              size.points.stream()
                  .map(
                      point ->
                          choices.of(
                              curve.solver(),
                              size.shape(point).keeping(curve.neighbours()).toString()))
                  .toList());
        }
      }
    }
    return sets;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
