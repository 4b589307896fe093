package io.github.beamslot.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class SolverOptionsTest {
  private static final Map<Class<?>, Object> UNUSUAL =
      Map.of(
          int.class,
          7,
          long.class,
          7L,
          boolean.class,
          true,
          String.class,
          "other",
          Start.class,
          Start.MATCHED,
          Observer.class,
          new Observer() {});

  /** A simulation gives equal options one solver, so no setting may be left out. */
  @Test
  void everySettingTakesPartInEquality() throws ReflectiveOperationException {
    List<Method> setters =
        Arrays.stream(SolverOptions.class.getMethods())
            .filter(method -> method.getName().startsWith("with"))
            .toList();
    assertThat(setters).hasSizeGreaterThan(15);
    for (Method setter : setters) {
      Object value =
          UNUSUAL.getOrDefault(
              setter.getParameterTypes()[0],
              setter.getName().equals("withQueueExponent") ? 3 : 0.5);
      Object changed = setter.invoke(SolverOptions.defaults(), value);
      Object again = setter.invoke(SolverOptions.defaults(), value);
      assertThat(changed)
          .as(setter.getName())
          .isNotEqualTo(SolverOptions.defaults())
          .isEqualTo(again)
          .hasSameHashCodeAs(again);
    }
  }
}
