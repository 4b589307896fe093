package io.github.beamslot.engine;

import io.github.beamslot.engine.internal.slot.OpenBackend;
import io.github.beamslot.engine.internal.solvers.BuiltIn;
import io.github.beamslot.engine.spi.Spelling;
import java.util.ArrayList;
import java.util.List;
import java.util.ServiceLoader;

/** Makes solvers by name: the built-in ones, and any {@link SolverProvider} on the class path. */
public final class Solvers {
  /** The solver to use where none is asked for. */
  public static final String DEFAULT = "newton";

  private Solvers() {}

  /** Makes a solver with the default options. */
  public static Solver create(String name) {
    return create(name, SolverOptions.defaults());
  }

  /** Makes a solver. Close it when done. */
  public static Solver create(String name, SolverOptions options) {
    return provider(name).create(options);
  }

  /** Returns the solvers' names, the built-in ones first. */
  public static List<String> names() {
    return providers().stream().map(SolverProvider::name).toList();
  }

  /**
   * Returns the named kind of solver.
   *
   * @throws BadInputException if there is none, naming the nearest
   */
  public static SolverProvider provider(String name) {
    return providers().stream()
        .filter(provider -> provider.name().equals(name))
        .findFirst()
        .orElseThrow(
            () ->
                new BadInputException(
                    "unknown solver '" + name + "'" + Spelling.hint(name, names())));
  }

  /**
   * Returns the name of the back end that solvers will use for problems of the given size.
   *
   * @param requested a back end's name, or {@code auto}
   * @throws io.github.beamslot.kernels.BackendException if the one requested cannot run here
   */
  public static String chooseBackend(String requested, Dimensions dimensions) {
    return OpenBackend.choose(requested, dimensions).name();
  }

  private static List<SolverProvider> providers() {
    List<SolverProvider> providers = new ArrayList<>(BuiltIn.providers());
    ServiceLoader.load(SolverProvider.class).forEach(providers::add);
    return providers;
  }
}
