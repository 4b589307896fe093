package io.github.beamslot.run.spi;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.beamslot.kernels.Backends;
import io.github.beamslot.kernels.Kernels;
import io.github.beamslot.kernels.Workload;
import io.github.beamslot.kernels.spi.Accelerator;
import io.github.beamslot.kernels.spi.BackendName;
import java.nio.file.Path;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BackendChoiceTest {
  @TempDir Path folder;
  private final Runs runs = new Runs();

  @Test
  void aRunThatContinuesUnderAutoKeepsItsBackEnd() {
    assertThat(run("auto", "fresh", 1).backends()).containsExactly("simd");
    run("twin:3", "continued", 1);
    assertThat(run("auto", "continued", 2).backends()).containsExactly("twin");
    assertThat(runs.warnings).isEmpty();
  }

  @Test
  void aBackEndThatIsNamedIsTakenWithAWarning() {
    run("twin", "mixed", 1);
    assertThat(run("simd", "mixed", 2).backends()).containsExactly("simd", "twin");
    assertThat(runs.warnings).singleElement().asString().contains("several back ends");
  }

  @ParameterizedTest
  @CsvSource({"auto, gone, simd", "auto, twin, twin:2", "twin:1, , twin:2", "simd, twin, simd"})
  void aGivenDeviceGoesToBackEndsThatTakeOne(String requested, String begunOn, String expected) {
    assertThat(new BackendChoice(requested, begunOn).onDevice(2).resolve(Runs.tiny()))
        .isEqualTo(expected);
  }

  private Run run(String backend, String name, int drops) {
    RunOptions options = new RunOptions(Workers.local(backend, 1), Shard.WHOLE, false);
    return Runner.run(Runs.tiny("drops=" + drops), folder.resolve(name), options, runs);
  }

  /** The simd back end as a device of another name, which auto never picks by itself. */
  public record Twin(int device) implements Accelerator {
    public Twin() {
      this(0);
    }

    @Override
    public Accelerator onDevice(int number) {
      return new Twin(number);
    }

    @Override
    public String name() {
      return new BackendName("twin", device).toString();
    }

    @Override
    public String identity() {
      return name();
    }

    @Override
    public String description() {
      return name();
    }

    @Override
    public int priority(Workload workload) {
      return UNSUITED;
    }

    @Override
    public Optional<String> obstacle() {
      return Optional.empty();
    }

    @Override
    public Kernels open(int threads) {
      return Backends.choose("simd", new Workload(1, 1, 1)).open(threads);
    }
  }
}
