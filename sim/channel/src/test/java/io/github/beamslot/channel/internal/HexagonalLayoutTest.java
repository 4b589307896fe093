package io.github.beamslot.channel.internal;

import static io.github.beamslot.channel.internal.Fixtures.deployment;
import static io.github.beamslot.channel.internal.Fixtures.settings;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.beamslot.channel.Position;
import io.github.beamslot.channel.spi.RandomStreams;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.hipparchus.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HexagonalLayoutTest {
  @Test
  void sitesSpiralOutward() {
    HexagonalLayout layout = new HexagonalLayout(settings("sites=19"));
    assertThat(layout.position(0)).isEqualTo(new Position(0, 0, 25));
    double[] radii = {250, 250 * Math.sqrt(3), 500};
    for (int site = 1; site < 19; site++) {
      int ring = (site - 1) / 6;
      double angle = Math.toRadians(60 * ((site - 1) % 6) + (ring == 1 ? 30 : 0));
      assertThat(layout.position(site).xM()).isCloseTo(radii[ring] * Math.cos(angle), within(1e-9));
      assertThat(layout.position(site).yM()).isCloseTo(radii[ring] * Math.sin(angle), within(1e-9));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3})
  void usersAreUniformInTheirCell(int sectors) {
    HexagonalLayout layout = new HexagonalLayout(settings("sites=19 sectors=" + sectors));
    UniformRandomProvider random = RandomStreams.of(1, 0, "test");
    int station = 3 * sectors - 1;
    double meanSquare = 0;
    for (int draw = 0; draw < 4000; draw++) {
      Position user = layout.place(station, 1.5, random);
      Sightline own = layout.sightline(2, user);
      assertThat(own.groundM()).isGreaterThan(10).isEqualTo(distances(layout, user)[0]);
      assertThat(Math.cos(Math.toRadians(own.azimuthDeg() - 240)))
          .isGreaterThanOrEqualTo(Math.cos(Math.PI / sectors));
      meanSquare += own.groundM() * own.groundM() / 4000;
    }
    double hexagon = Math.sqrt(3) / 2 * 250 * 250;
    double hole = Math.PI * 100;
    double expected = (hexagon * 5 / 36 * 250 * 250 - hole * 50) / (hexagon - hole);
    assertThat(meanSquare).isCloseTo(expected, withinPercentage(3));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3, 4, 7, 19, 37, 61})
  void underWrapAroundEveryCellHasTheSameSurroundings(int sites) {
    HexagonalLayout layout = new HexagonalLayout(settings("wrap_around=true sites=" + sites));
    double[] fromFirst = distances(layout, new Position(100, -45, 1.5));
    for (int site = 0; site < sites; site++) {
      Position centre = layout.position(site);
      assertThat(distances(layout, new Position(centre.xM() + 100, centre.yM() - 45, 1.5)))
          .containsExactly(fromFirst, within(1e-9));
    }
    assertThat(fromFirst).doesNotHaveDuplicates();
  }

  @Test
  void indoorUsersSpreadOverFloors() {
    String settings = "sites=1 users_per_cell=100 upper_floors=true";
    List<Terminal> users = new ArrayList<>();
    for (int drop = 0; drop < 40; drop++) {
      Deployment deployment = deployment(Environment.UMA, settings, drop);
      IntStream.range(0, 100).mapToObj(deployment::user).forEach(users::add);
    }
    assertThat(users).filteredOn(u -> !u.indoor()).allMatch(u -> u.position().heightM() == 1.5);
    double[] heights =
        users.stream().filter(Terminal::indoor).mapToDouble(u -> u.position().heightM()).toArray();
    assertThat(heights.length / 4000.0).isCloseTo(0.8, within(0.02));
    assertThat(heights).containsOnly(1.5, 4.5, 7.5, 10.5, 13.5, 16.5, 19.5, 22.5);
    assertThat(StatUtils.mean(heights)).isCloseTo(1.5 + 3 * 2.5, within(0.3));
  }

  private static double[] distances(HexagonalLayout layout, Position user) {
    return IntStream.range(0, layout.sites())
        .mapToDouble(site -> layout.sightline(site, user).groundM())
        .sorted()
        .toArray();
  }
}
