package io.github.beamslot.kernels.cuda.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import io.github.beamslot.kernels.Backend;
import io.github.beamslot.kernels.BackendException;
import io.github.beamslot.kernels.Backends;
import io.github.beamslot.kernels.Kernels;
import io.github.beamslot.kernels.Workload;
import io.github.beamslot.kernels.spi.Crossover;
import io.github.beamslot.kernels.spi.Crossovers;
import io.github.beamslot.kernels.spi.SelfCheck;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** How the back end is found and refused. Libraries load once, so most cases take a new JVM. */
class CudaBackendTest {
  private static final Workload SMALL = new Workload(16, 8, 32);
  private static final Workload LARGE = new Workload(56, 64, 448);

  @TempDir Path libraries;

  /** JCuda unpacks a native library here before it loads it. */
  @TempDir Path unpacked;

  @TempDir Path config;

  @Test
  void withNoDriverItSaysSoAndLoadsNothing() throws IOException {
    install(List.of());
    assertThat(choose("cuda", "auto"))
        .containsExactly(
            "the cuda back end cannot run: no NVIDIA driver (libcuda.so.1) is installed; install"
                + " one, or use the simd back end",
            "small: simd, large: simd");
    assertThat(unpacked).isEmptyDirectory();
  }

  @Test
  void onAPlatformWithoutNativesItSaysSo() {
    assertThat(outcome(start(List.of("-Dos.arch=riscv64"), "cuda")).get(0))
        .contains("not on", "riscv64", "simd");
    assertThat(unpacked).isEmptyDirectory();
  }

  @ParameterizedTest
  @CsvSource({"1, libcublas.so.12", "3, libcusolverMg.so.11"})
  void aDriverIsEnoughAndTheMissingLibraryIsNamed(int installed, String missing)
      throws IOException {
    install(StandIns.LIBRARIES.subList(0, installed));
    assertThat(String.join("\n", choose("check")))
        .contains("sound", "own routines do all the work", missing + " was not found")
        .contains("micromamba create", "LD_LIBRARY_PATH");
  }

  @Test
  void withoutACrossoverAutoSaysOnceHowToMeasureAndLoadsNothing() throws IOException {
    install(StandIns.LIBRARIES);
    List<String> lines = choose("simd", "auto", "auto");
    assertThat(lines).hasSize(4);
    assertThat(lines.remove(1)).contains("beamslot doctor --gpu");
    assertThat(lines).containsOnly("small: simd, large: simd");
    assertThat(unpacked).isEmptyDirectory();
  }

  @Test
  void autoTakesADeviceOnlyPastItsOwnCrossover() throws IOException {
    install(StandIns.LIBRARIES);
    Crossovers stored = new Crossovers(config.resolve("beamslot/crossovers").toFile());
    stored.store("Host stand-in 1 with 1024 MiB, cuBLAS and cuSOLVER", Crossover.at(LARGE));
    List<String> lines = choose("auto:1", "auto", "cuda:1", "cuda:2");
    assertThat(lines.get(0)).isEqualTo("small: simd, large: cuda:1");
    assertThat(lines.get(1)).contains("beamslot doctor --gpu");
    assertThat(lines.get(2)).isEqualTo("small: simd, large: simd");
    assertThat(lines.get(3)).isEqualTo("small: cuda:1, large: cuda:1");
    assertThat(lines.get(4)).contains("there is no GPU 2: the driver shows 2, numbered from 0");
  }

  @Test
  void aDeviceThatNeverWonIsNeitherLoadedNorMentioned() throws IOException {
    install(StandIns.LIBRARIES);
    new Crossovers(config.resolve("beamslot/crossovers").toFile()).store("any", Crossover.NEVER);
    assertThat(choose("auto")).containsExactly("small: simd, large: simd");
    assertThat(unpacked).isEmptyDirectory();
  }

  @Test
  void processesThatStartTogetherGetWholeNativesThoughAHalfWrittenOneIsThere() throws IOException {
    install(StandIns.LIBRARIES);
    Path half = unpacked.resolve("libJCudaDriver-" + Natives.VERSION + "-linux-x86_64.so");
    Files.writeString(half, "\177ELF");
    List<CompletableFuture<List<String>>> outcomes =
        IntStream.range(0, 3)
            .mapToObj(
                i ->
                    CompletableFuture.supplyAsync(
                        () -> choose("check"), job -> new Thread(job).start()))
            .toList();
    for (CompletableFuture<List<String>> outcome : outcomes) {
      assertThat(String.join("\n", outcome.join()))
          .contains("sound", "large matrices go to cuBLAS");
    }
    assertThat(unpacked).isDirectoryNotContaining("glob:**.part");
  }

  private void install(List<String> names) throws IOException {
    StandIns.assumeInUse();
    StandIns.load();
    String known = Tools.run(new ProcessBuilder("/sbin/ldconfig", "-p"));
    assumeFalse(
        StandIns.LIBRARIES.stream().anyMatch(known::contains)
            || Files.exists(Path.of("/usr/local/cuda/lib64/libcublas.so.12")),
        "this machine has NVIDIA's own libraries");
    for (String name : names) {
      Files.copy(StandIns.FOLDER.resolve(name), libraries.resolve(name));
    }
  }

  private List<String> choose(String... names) {
    return outcome(start(List.of(), names));
  }

  private ProcessBuilder start(List<String> flags, String... names) {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(flags);
    command.addAll(List.of("-Djava.io.tmpdir=" + unpacked, "-XX:TieredStopAtLevel=1"));
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), Choice.class.getName()));
    command.addAll(List.of(names));
    ProcessBuilder builder = new ProcessBuilder(command);
    builder.environment().put("LD_LIBRARY_PATH", libraries.toString());
    builder.environment().put("XDG_CONFIG_HOME", config.toString());
    return builder;
  }

  private static List<String> outcome(ProcessBuilder process) {
    return Tools.run(process)
        .lines()
        .filter(
            line -> !line.isEmpty() && !line.startsWith("WARNING") && !line.startsWith("Picked up"))
        .collect(Collectors.toCollection(ArrayList::new));
  }

  /** Prints what each name chooses, or why it cannot; for "check", how the first device does. */
  static final class Choice {
    private Choice() {}

    public static void main(String[] names) {
      for (String name : names) {
        try {
          System.out.println(name.equals("check") ? check() : choices(name));
        } catch (BackendException refusal) {
          System.out.println(refusal.getMessage());
        }
      }
    }

    private static String choices(String name) {
      return "small: "
          + Backends.choose(name, SMALL).name()
          + ", large: "
          + Backends.choose(name, LARGE).name();
    }

    private static String check() {
      Backend cuda = Backends.choose("cuda", LARGE);
      try (Kernels kernels = cuda.open(1)) {
        return (SelfCheck.error(kernels) < SelfCheck.TOLERANCE ? "sound\n" : "wrong\n")
            + cuda.description();
      }
    }
  }
}
