package io.github.beamslot.engine.spi;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SpellingTest {
  private static final List<String> KNOWN = List.of("seed", "slots", "wmmse", "decentralized", "H");

  @ParameterizedTest
  @CsvSource({
    "sead,seed",
    "slost,slots",
    "wmse,wmmse",
    "decentralised,decentralized",
    "h,H",
    "dec,decentralized"
  })
  void slipsGetTheirName(String typed, String meant) {
    assertThat(Spelling.nearest(typed, KNOWN)).contains(meant);
  }

  @Test
  void otherWordsGetOnlyTheChoices() {
    assertThat(List.of("bler", "G", "sdma", ""))
        .allMatch(name -> Spelling.nearest(name, KNOWN).isEmpty());
    assertThat(Spelling.hint("bler", List.of("seed", "slots")))
        .isEqualTo(". The choices are seed, slots.");
  }
}
