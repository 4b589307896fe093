package io.github.beamslot.kernels.cuda.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

/**
 * An operation's default form may pass through Java, so each new one needs a form for the device.
 */
class OverridesTest {
  @Test
  void onlyTheGramOfBlocksIsLeftToItsDefault() {
    assertThat(inherited(CudaKernels.class)).containsExactly("gramOfBlocks");
    assertThat(inherited(DeviceFusedOperations.class)).isEmpty();
    assertThat(inherited(DeviceBoundedSolver.class)).isEmpty();
  }

  private static List<String> inherited(Class<?> type) {
    return Arrays.stream(type.getMethods())
        .filter(method -> !List.of(type, Object.class).contains(method.getDeclaringClass()))
        .map(Method::getName)
        .toList();
  }
}
