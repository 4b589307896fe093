package io.github.beamslot.engine;

import static io.github.beamslot.engine.Definitions.exactly;
import static io.github.beamslot.engine.Definitions.solve;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ReferenceTest {
  static Stream<ReferenceCase> cases() throws IOException {
    return ReferenceCase.all().stream().filter(reference -> !reference.solver().equals("dual"));
  }

  @ParameterizedTest
  @MethodSource("cases")
  void ratesAreThoseOfAnIndependentImplementation(ReferenceCase reference) {
    Problem problem = reference.problem();
    if (reference.solver().equals("zf")) { // The independent one has no weights.
      problem = problem.toBuilder().weights(1).build();
    }
    Solution solution =
        solve(
            reference.solver(),
            problem,
            exactly(reference.iterations()).withStart(reference.start()));
    double[] expected = reference.values().stream().mapToDouble(rate -> rate).toArray();
    assertThat(solution.rates())
        .containsExactly(expected, within(reference.solver().endsWith("zf") ? 1e-6 : 1e-3));
  }
}
