package io.github.beamslot.cli;

import io.github.beamslot.engine.Dimensions;
import io.github.beamslot.engine.Solvers;
import io.github.beamslot.kernels.Backend;
import io.github.beamslot.kernels.BackendException;
import io.github.beamslot.kernels.Backends;
import io.github.beamslot.kernels.Kernels;
import io.github.beamslot.kernels.spi.SelfCheck;
import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** Reports on every back end. */
@Command(
    name = "doctor",
    description = "Shows which back ends work here, and what the others need.",
    footer = "Exits with 1 if a back end that starts then fails its numerical self-check.")
final class DoctorCommand implements Callable<Integer> {
  private static final List<Dimensions> EXAMPLES =
      List.of(
          new Dimensions(4, 16, 4, 2, 8),
          new Dimensions(19, 380, 52, 2, 64),
          new Dimensions(1, 256, 1, 2, 512));

  @SuppressWarnings("NullAway.Init")
  @Spec
  private CommandSpec spec;

  @Override
  public Integer call() {
    PrintWriter out = spec.commandLine().getOut();
    Runtime runtime = Runtime.getRuntime();
    out.printf(
        Locale.ROOT,
        "Java %s on %s %s; cores: %d; heap: up to %.1f GiB%n%n",
        System.getProperty("java.version"),
        System.getProperty("os.name"),
        System.getProperty("os.arch"),
        runtime.availableProcessors(),
        runtime.maxMemory() / 0x1p30);
    boolean sound = true;
    for (Backend backend : Backends.all()) {
      sound &= examine(backend, out);
    }
    out.printf("%n--backend auto takes%n");
    for (Dimensions example : EXAMPLES) {
      out.printf("%-5s for %s%n", Solvers.chooseBackend(Backends.AUTO, example), example);
    }
    return sound ? 0 : 1;
  }

  /** Prints a back end's state, and returns false only if it claims to work and does not. */
  static boolean examine(Backend backend, PrintWriter out) {
    Optional<String> obstacle = backend.obstacle();
    if (obstacle.isPresent()) {
      print(backend, "unavailable", obstacle.get(), out);
      return true;
    }
    try (Kernels kernels = backend.open(1)) {
      double error = SelfCheck.error(kernels);
      boolean passed = error < SelfCheck.TOLERANCE;
      String verdict = passed ? "works" : "WRONG RESULTS, choose another with --backend";
      print(
          backend,
          String.format(Locale.ROOT, "%s (self-check error %.0e)", verdict, error),
          backend.description(),
          out);
      return passed;
    } catch (BackendException failure) {
      print(backend, "FAILED its self-check", String.valueOf(failure.getMessage()), out);
      return false;
    }
  }

  private static void print(Backend backend, String state, String details, PrintWriter out) {
    out.printf("%-5s %s%n", backend.name(), state);
    details.lines().forEach(line -> out.println("      " + line));
  }
}
