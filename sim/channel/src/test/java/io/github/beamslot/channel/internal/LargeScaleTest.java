package io.github.beamslot.channel.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.beamslot.channel.Position;
import io.github.beamslot.channel.spi.RandomStreams;
import io.github.beamslot.channel.spi.Team;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class LargeScaleTest {
  private static final int DRAWS = 8000;

  @ParameterizedTest
  @EnumSource(Condition.class)
  void parametersCorrelateWithEachOtherAndOverDistance(Condition condition) {
    // The third user is a floor above the first, and the fourth is in another condition.
    List<Position> users =
        List.of(
            new Position(0, 0, 1.5),
            new Position(6, 8, 1.5),
            new Position(0, 0, 4.5),
            new Position(0, 0, 1.5));
    Condition other = condition == Condition.INDOOR ? Condition.UMI_LOS : Condition.INDOOR;
    Condition[][] conditions = new Condition[DRAWS][];
    Arrays.fill(conditions, new Condition[] {condition, condition, condition, other});
    var gaussian = ZigguratSampler.NormalizedGaussian.of(RandomStreams.of(1, 0, "test"));
    double[][][] values = new double[DRAWS][4][];
    for (double[][] site : values) {
      Arrays.setAll(site, user -> gaussian.samples(7).toArray());
    }
    LargeScaleField.correlate(users, conditions, values, new Team(2));

    double[][] cross = LargeScaleTable.crossCorrelations(condition);
    for (int p = 0; p < 7; p++) {
      for (int q = 0; q <= p; q++) {
        assertThat(product(values, 1, p, 1, q)).isCloseTo(cross[p][q], within(0.06));
      }
    }
    double near = Math.exp(-10.0 / LargeScaleTable.correlationDistancesM(condition)[0]);
    assertThat(product(values, 0, 0, 1, 0)).isCloseTo(near, within(0.05));
    assertThat(product(values, 0, 0, 2, 0)).isCloseTo(0, within(0.05));
    assertThat(product(values, 0, 0, 3, 0)).isCloseTo(0, within(0.05));
  }

  @Test
  void eachGaussianDrivesItsOwnParameterAndSpreadsAreCapped() {
    Link link = new Link(new Sightline(500, 0, 25, 1.5), false, true, 0);
    LargeScale drawn =
        LargeScale.of(Environment.UMA, 2, link, new double[] {1, -2, 0.5, -1, 0.25, 2, -0.5});
    assertThat(drawn.shadowingDb()).isEqualTo(4);
    assertThat(drawn.riceanDb()).isEqualTo(2);
    double[] spreads = {
      drawn.delaySpreadSeconds(), drawn.asdDeg(), drawn.asaDeg(), drawn.zsdDeg(), drawn.zsaDeg()
    };
    assertThat(Arrays.stream(spreads).map(Math::log10).toArray())
        .containsExactly(new double[] {-6.6999, 0.8667, 1.86, 0.5, 0.87}, within(5e-5));
    LargeScale wide = LargeScale.of(Environment.UMA, 2, link, new double[] {0, 0, 0, 9, 9, 9, 9});
    assertThat(List.of(wide.asdDeg(), wide.asaDeg(), wide.zsdDeg(), wide.zsaDeg()))
        .containsExactly(104., 104., 52., 52.);
  }

  private static double product(double[][][] values, int user, int p, int otherUser, int q) {
    return Arrays.stream(values).mapToDouble(v -> v[user][p] * v[otherUser][q]).sum() / DRAWS;
  }
}
