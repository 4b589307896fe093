package io.github.beamslot.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.beamslot.kernels.Backend;
import io.github.beamslot.kernels.Backends;
import io.github.beamslot.kernels.Kernels;
import io.github.beamslot.kernels.Workload;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.lang.reflect.Proxy;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DoctorCommandTest {
  private final StringWriter out = new StringWriter();

  @Test
  void reportsOnAllThreeBackEnds() {
    assertThat(Main.commandLine().setOut(new PrintWriter(out)).execute("doctor")).isZero();
    assertThat(out.toString())
        .containsPattern("simd +works \\(self-check error \\de-1\\d\\)")
        .containsPattern("nd4j +(works|unavailable)")
        .containsPattern("cuda +(works|unavailable)")
        .contains("simd  for 4 stations, 16 users");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "multiplyAdd",
        "scale",
        "combine",
        "addDiagonal",
        "dot",
        "trace",
        "blockDots",
        "solve",
        "logDeterminant",
        "multiplyBlocks",
        "multiplyOwnBlocks",
        "subtractOwnTiles",
        "copy",
        "correlateGrams"
      })
  void noticesAnOperationThatDoesNothing(String operation) {
    assertThat(DoctorCommand.examine(new Skipping(operation), new PrintWriter(out))).isFalse();
    assertThat(out.toString()).contains("WRONG RESULTS");
  }

  /** The simd back end with one operation left out. */
  private record Skipping(String name) implements Backend {
    @Override
    public int priority(Workload workload) {
      return UNSUITED;
    }

    @Override
    public Optional<String> obstacle() {
      return Optional.empty();
    }

    @Override
    public String description() {
      return "skips " + name;
    }

    @Override
    public Kernels open(int threads) {
      Kernels real = Backends.choose("simd", new Workload(1, 1, 1)).open(threads);
      return (Kernels)
          Proxy.newProxyInstance(
              Kernels.class.getClassLoader(),
              new Class<?>[] {Kernels.class},
              (proxy, method, args) ->
                  method.getName().equals(name) ? null : method.invoke(real, args));
    }
  }
}
