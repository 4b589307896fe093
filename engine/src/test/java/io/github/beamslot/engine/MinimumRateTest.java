package io.github.beamslot.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MinimumRateTest {
  @ParameterizedTest
  @CsvSource({
    "PRINTED, 1e-9, 9600, 3237.054964",
    "PRINTED, 0.01, 9600, 3193.557885",
    "PRINTED, 0.07, 9600, 3114.978483",
    "PRINTED, 1, 3200, 3702.661342",
    "PRINTED, 50, 9600, 481439.388726",
    "PRINTED, 1000, 100, 100014.979410",
    "EXACT, 1e-9, 9600, 2277.054974",
    "EXACT, 0.01, 9600, 2326.360016",
    "EXACT, 0.07, 9600, 2675.072744"
  })
  void matchesValuesComputedInHighPrecision(
      MinimumRate form, double arrivals, double bits, double rate) {
    assertThat(form.bitsPerSlot(arrivals, bits, 20, 0.05)).isCloseTo(rate, within(1e-6));
  }

  @Test
  void exactFormSolvesTheOutageBound() {
    Random random = new Random(8);
    for (int trial = 0; trial < 200; trial++) {
      double arrivals = Math.pow(10, random.nextDouble(-6, 0));
      double deadline = random.nextDouble(1, 100);
      double outage = Math.pow(10, random.nextDouble(-9, -0.01));
      double x = MinimumRate.EXACT.bitsPerSlot(arrivals, 1000, deadline, outage) * deadline / 1000;
      double a = -arrivals * deadline / Math.expm1(arrivals * deadline);
      assertThat((1 - x / a) * Math.exp(-x)).isCloseTo(outage, withinPercentage(1e-8));
    }
  }

  @Test
  void refusesAnOutageGivenInPercent() {
    assertThatThrownBy(() -> MinimumRate.PRINTED.bitsPerSlot(0.07, 9600, 20, 5))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("between 0 and 1");
  }
}
