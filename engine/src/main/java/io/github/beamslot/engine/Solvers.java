package io.github.beamslot.engine;

import io.github.beamslot.engine.internal.slot.OpenBackend;
import io.github.beamslot.engine.internal.solvers.BuiltIn;
import io.github.beamslot.engine.spi.Spelling;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.Set;

/** Makes solvers by name: the built-in ones, and any {@link SolverProvider} on the class path. */
public final class Solvers {
  /** The name of the paper's solver for general use. {@link #recommended} gives better answers. */
  public static final String DEFAULT = "newton";

  /** Built-in solvers that are younger than some users' own, which keep these names. */
  private static final Set<String> YIELDING = Set.of("zf", "bd", "leakage", "auto");

  private Solvers() {}

  /** Returns the built-in {@code auto}, which {@code solve} uses where no solver is asked for. */
  public static SolverProvider recommended() {
    return BuiltIn.AUTO.provider();
  }

  /** Returns a note for the user if a solver of their own hides the built-in one of this name. */
  public static Optional<String> shadowNote(String name) {
    return providers().stream()
        .filter(provider -> YIELDING.contains(name) && provider.name().equals(name))
        .filter(provider -> !BuiltIn.providers().contains(provider))
        .findFirst()
        .map(
            own ->
                "'"
                    + name
                    + "' is your own solver "
                    + own.getClass().getName()
                    + ", not the built-in one of that name");
  }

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
    for (SolverProvider own : ServiceLoader.load(SolverProvider.class)) {
      if (YIELDING.contains(own.name())) {
        providers.remove(BuiltIn.valueOf(own.name().toUpperCase(Locale.ROOT)).provider());
      }
      providers.add(own);
    }
    return providers;
  }
}
