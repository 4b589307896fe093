package io.github.beamslot.cli;

import io.github.beamslot.engine.BadInputException;
import io.github.beamslot.engine.Dimensions;
import io.github.beamslot.engine.Solvers;
import io.github.beamslot.kernels.Backend;
import io.github.beamslot.kernels.BackendException;
import io.github.beamslot.kernels.Backends;
import io.github.beamslot.kernels.Kernels;
import io.github.beamslot.kernels.Workload;
import io.github.beamslot.kernels.spi.Accelerator;
import io.github.beamslot.kernels.spi.Crossover;
import io.github.beamslot.kernels.spi.Crossovers;
import io.github.beamslot.kernels.spi.SelfCheck;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Reports on every back end. */
@Command(
    name = "doctor",
    description = "Shows which back ends work here, and what the others need.",
    footer =
        "Exits with 1 if a back end that starts then fails its numerical self-check, or if --gpu"
            + " finds no GPU that works.")
final class DoctorCommand implements Callable<Integer> {
  private static final List<Dimensions> EXAMPLES =
      List.of(
          new Dimensions(4, 16, 4, 2, 8),
          new Dimensions(19, 380, 52, 2, 64),
          new Dimensions(1, 256, 1, 2, 512));

  private static final double LADDER_SECONDS = 50;

  @Option(
      names = "--gpu",
      arity = "0..1",
      fallbackValue = "0",
      paramLabel = "N",
      description =
          "Check every solver on a GPU (default: number 0) and time it beside simd, in about a"
              + " minute. Stores the size from which --backend auto takes that GPU.")
  private @Nullable Integer gpu;

  @SuppressWarnings("NullAway.Init")
  @Spec
  private CommandSpec spec;

  @Override
  public Integer call() {
    PrintWriter out = spec.commandLine().getOut();
    if (gpu != null && gpu < 0) {
      throw new BadInputException("--gpu is " + gpu + "; GPUs are numbered from 0");
    }
    Runtime runtime = Runtime.getRuntime();
    out.printf(
        Locale.ROOT,
        "Java %s on %s %s; cores: %d; heap: up to %.1f GiB%n%n",
        System.getProperty("java.version"),
        System.getProperty("os.name"),
        System.getProperty("os.arch"),
        runtime.availableProcessors(),
        runtime.maxMemory() / 0x1p30);
    if (gpu != null) {
      return measure(gpu, out) ? 0 : 1;
    }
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

  /** Checks and times a GPU, stores its crossover, and returns whether it is sound. */
  private static boolean measure(int number, PrintWriter out) {
    Workload any = new Workload(1, 1, 1);
    examine(Backends.choose("simd", any), out);
    out.flush();
    Accelerator device = (Accelerator) Backends.choose("cuda:" + number, any);
    if (!examine(device, out) || !GpuAgreement.check(device.name(), out)) {
      store(device, Crossover.NEVER, "never take this GPU, whose results are wrong", out);
      return false;
    }
    List<GpuLadder.Rung> rungs =
        new GpuLadder(device.name(), LADDER_SECONDS, out).climb(GpuLadder.SIZES);
    if (rungs.isEmpty()) {
      return false;
    }
    Optional<Dimensions> first = GpuLadder.firstLastingWin(rungs);
    store(
        device,
        first.map(GpuLadder::crossoverAt).orElse(Crossover.NEVER),
        first
            .map(size -> "take this GPU from the size of " + size)
            .orElse("not take this GPU, which is not clearly faster at the largest size measured"),
        out);
    return true;
  }

  private static void store(
      Accelerator device, Crossover crossover, String effect, PrintWriter out) {
    try {
      Path file = Crossovers.ofUser().store(device.identity(), crossover);
      out.printf("%n--backend auto will %s.%nStored in %s%n", effect, file);
    } catch (IOException e) {
      throw new BackendException(
          "cannot store the crossover (" + e + "); set XDG_CONFIG_HOME to a writable folder", e);
    }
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
