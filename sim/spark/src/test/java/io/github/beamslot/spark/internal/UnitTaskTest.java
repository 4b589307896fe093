package io.github.beamslot.spark.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.beamslot.engine.BadInputException;
import java.util.Map;
import org.apache.spark.resource.ResourceInformation;
import org.junit.jupiter.api.Test;

class UnitTaskTest {
  @Test
  void aTaskTakesTheFirstGpuThatSparkGaveIt() {
    assertThat(UnitTask.gpuAmong(given("gpu", "3", "1"))).hasValue(3);
    assertThat(UnitTask.gpuAmong(given("gpu"))).isEmpty();
    assertThat(UnitTask.gpuAmong(given("fpga", "2"))).isEmpty();
  }

  @Test
  void aGpuWithoutANumberIsRefused() {
    assertThatThrownBy(() -> UnitTask.gpuAmong(given("gpu", "GPU-8f6a")))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("GPU-8f6a", "by number");
  }

  private static Map<String, ResourceInformation> given(String name, String... addresses) {
    return Map.of(name, new ResourceInformation(name, addresses));
  }
}
