package io.github.beamslot.sim.internal.drop;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class RivalryTest {
  /** User 1 has four times the traffic that it could carry, and user 3 a station to itself. */
  @Test
  void rivalsAreTheOtherUsersOfTheSameStation() {
    List<Rivalry> own =
        List.of(
            Rivalry.of(0.5, 0.125, 1),
            Rivalry.of(4, 0, 2),
            Rivalry.of(0, 0.5, 4),
            Rivalry.of(1, 0.75, 8));
    assertThat(Rivalry.ofOthers(new int[] {2, 2, 2, 0}, own))
        .containsExactly(
            new Rivalry(0.25, 0.5, 6),
            new Rivalry(0.5, 0.625, 5),
            new Rivalry(0.75, 0.125, 3),
            new Rivalry(0, 0, 0));
  }
}
