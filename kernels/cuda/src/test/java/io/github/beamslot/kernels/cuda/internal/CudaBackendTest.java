package io.github.beamslot.kernels.cuda.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import io.github.beamslot.kernels.Backend;
import io.github.beamslot.kernels.BackendException;
import io.github.beamslot.kernels.Backends;
import io.github.beamslot.kernels.Workload;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** How the back end is found and refused. Libraries load once, so most cases take a new JVM. */
class CudaBackendTest {
  private static final Workload SMALL = new Workload(16, 8, 32);
  private static final Workload LARGE = new Workload(56, 64, 448);

  @TempDir Path libraries;

  /** JCuda unpacks a native library here before it loads it. */
  @TempDir Path unpacked;

  @Test
  void onlyLargeWorkloadsSuitIt() {
    Backend cuda = new CudaBackend();
    assertThat(cuda.priority(SMALL)).isEqualTo(Backend.UNSUITED);
    assertThat(cuda.priority(LARGE)).isPositive();
    assertThat(cuda.priority(new Workload(1L << 30, 1L << 30, 1L << 30))).isPositive();
  }

  @Test
  void withNoDriverItSaysSoAndLoadsNothing() throws IOException {
    install(List.of());
    assertThat(choose("cuda", "large"))
        .isEqualTo(
            "the cuda back end cannot run: no NVIDIA driver (libcuda.so.1) is installed; install"
                + " one and the CUDA 11 libraries, or use the simd back end");
    assertThat(choose("auto", "large")).isEqualTo("simd");
    assertThat(unpacked).isEmptyDirectory();
  }

  @Test
  void onAPlatformWithoutNativesItSaysSo() {
    assertThat(choose("cuda", "large", "-Dos.arch=riscv64")).contains("not on", "riscv64", "simd");
    assertThat(unpacked).isEmptyDirectory();
  }

  @ParameterizedTest
  @ValueSource(strings = {"libnvrtc.so.11.2", "libcublas.so.11", "libcusolverMg.so.11"})
  void aMissingLibraryIsNamed(String missing) throws IOException {
    install(StandIns.LIBRARIES.stream().filter(library -> !library.equals(missing)).toList());
    assertThat(choose("cuda", "large"))
        .contains(missing + " was not found", "CUDA 11")
        .hasLineCount(1);
  }

  @Test
  void autoTakesTheDeviceForALargeProblemAndLeavesItUnloadedForASmallOne() throws IOException {
    install(StandIns.LIBRARIES);
    assertThat(choose("auto", "small")).isEqualTo("simd");
    assertThat(unpacked).isEmptyDirectory();
    assertThat(choose("auto", "large")).isEqualTo("cuda");
    assertThat(unpacked).isNotEmptyDirectory();
  }

  private void install(List<String> names) throws IOException {
    StandIns.assumeInUse();
    StandIns.load();
    String known = Tools.run(new ProcessBuilder("/sbin/ldconfig", "-p"));
    assumeFalse(
        StandIns.LIBRARIES.stream().anyMatch(known::contains)
            || Files.exists(Path.of("/usr/local/cuda/lib64/libcublas.so.11")),
        "this machine has NVIDIA's own libraries");
    for (String name : names) {
      Files.copy(StandIns.FOLDER.resolve(name), libraries.resolve(name));
    }
  }

  private String choose(String name, String size, String... flags) {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of(flags));
    command.addAll(List.of("-Djava.io.tmpdir=" + unpacked, "-XX:TieredStopAtLevel=1"));
    command.addAll(List.of("-cp", System.getProperty("java.class.path")));
    command.addAll(List.of(Choice.class.getName(), name, size));
    ProcessBuilder builder = new ProcessBuilder(command);
    builder.environment().put("LD_LIBRARY_PATH", libraries.toString());
    String output = Tools.run(builder);
    return output.substring(output.indexOf(Choice.MARK) + Choice.MARK.length()).strip();
  }

  /** Prints the back end that is chosen, or why none is, after any warnings of the JVM. */
  static final class Choice {
    static final String MARK = "outcome: ";

    private Choice() {}

    public static void main(String[] args) {
      try {
        Backend chosen = Backends.choose(args[0], args[1].equals("large") ? LARGE : SMALL);
        System.out.println(MARK + chosen.name());
      } catch (BackendException refusal) {
        System.out.println(MARK + refusal.getMessage());
      }
    }
  }
}
