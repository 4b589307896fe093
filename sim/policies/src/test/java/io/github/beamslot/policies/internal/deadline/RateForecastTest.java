package io.github.beamslot.policies.internal.deadline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RateForecastTest {
  private final RateForecast forecast = new RateForecast();

  @Test
  void aSteadyFadeIsFollowed() {
    for (int slot = 0; slot <= 10; slot++) {
      forecast.observe(slot, 8 * Math.pow(0.99, slot));
    }
    double mean = IntStream.range(10, 30).mapToDouble(slot -> 8 * Math.pow(0.99, slot)).sum() / 20;
    assertThat(forecast.aloneRate(20)).isCloseTo(mean, withinPercentage(0.5));
  }

  @Test
  void noiseIsAveragedButTheLatestSlotIsKnown() {
    Random random = new Random(1);
    double noise = 0;
    double error = 0;
    for (int slot = 0; slot < 2000; slot++) {
      double rate = 8 * Math.exp(0.1 * random.nextGaussian());
      forecast.observe(slot, rate);
      assertThat(forecast.aloneRate(1)).isCloseTo(rate, withinPercentage(1e-9));
      noise += Math.pow(rate - 8, 2);
      error += Math.pow(forecast.aloneRate(20) - 8, 2);
    }
    // Smoothing with the gain 0.2 leaves a ninth of the variance.
    assertThat(error).isLessThan(noise / 5);
  }

  @Test
  void aPauseEndsTheTrend() {
    for (int slot = 0; slot < 5; slot++) {
      forecast.observe(slot, 1 + slot);
    }
    forecast.observe(50, 2);
    assertThat(forecast.continues()).isFalse();
    assertThat(forecast.aloneRate(20)).isCloseTo(2, withinPercentage(1e-9));
  }

  @Test
  void aZeroChannelLeavesPositiveRates() {
    for (int slot = 0; slot < 6; slot++) {
      forecast.observe(slot, slot % 3 == 0 ? 5 : 0);
      forecast.achieved(0);
      assertThat(forecast.sharedRate()).isPositive().isFinite();
      assertThat(forecast.aloneRate(1_000_000_000)).isNotNaN();
    }
  }
}
