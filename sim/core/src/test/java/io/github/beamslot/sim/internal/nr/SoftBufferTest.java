package io.github.beamslot.sim.internal.nr;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** HARQ's combining, against worked values. */
class SoftBufferTest {
  private static Format format(int table1Index, int streams, int codeBlockBits) {
    int checksum = codeBlockBits > 3840 ? 24 : 16;
    return new Format(
        Mcs.ofTable(1).get(table1Index),
        streams,
        132,
        new BlockSize(codeBlockBits - checksum, 1),
        1);
  }

  private static double errorRate(SoftBuffer buffer, double[]... transmissionsDb) {
    for (double[] decibels : transmissionsDb) {
      buffer.add(Arrays.stream(decibels).map(Decibels::ratio).toArray(), 132);
    }
    return buffer.errorRate();
  }

  /** The SINRs are given to 0.01 dB, so the error rate must pass 0.1 within that. */
  @ParameterizedTest
  @CsvSource({
    "4, 256, -1.19, -4.20, -4.52",
    "13, 1000, 6.19, 3.18, 1.49",
    "26, 4000, 17.42, 14.41, 8.89"
  })
  void twoFlatTransmissionsNeedTheirWorkedSinr(
      int mcs, int bits, double onceDb, double chaseDb, double incrementalDb) {
    Format format = format(mcs, 1, bits);
    for (double aside : new double[] {-0.01, 0.01}) {
      double[] chase = {chaseDb + aside};
      double[] incremental = {incrementalDb + aside};
      double[] rates = {
        errorRate(new SoftBuffer.Incremental(format, 0), new double[] {onceDb + aside}),
        errorRate(new SoftBuffer.Chase(format, 0), chase, chase),
        errorRate(new SoftBuffer.Incremental(format, 0), incremental, incremental)
      };
      assertThat(Arrays.stream(rates).boxed()).allMatch(rate -> (rate > 0.1) == (aside < 0));
    }
  }

  /** The effective SINR is 12.2067 dB, and the loss puts that at the curve's midpoint. */
  @Test
  void chaseAddsSinrsStreamByStream() {
    double lossDb = 12.2067 - ErrorCurve.of(4, 490 / 1024.0, 1000).midpointDb();
    SoftBuffer buffer = new SoftBuffer.Chase(format(13, 4, 1000), lossDb);
    assertThat(errorRate(buffer, new double[] {0, 5, 10, 15}, new double[] {15, 10, 5, 0}))
        .isCloseTo(0.5, within(1e-3));
  }

  /** 16 dB has the capacity for 5.35 bits a symbol, and the block has 5.55. */
  @Test
  void aRetransmissionThatIsNotHeardDoesNotHelp() {
    assertThat(
            errorRate(
                new SoftBuffer.Incremental(format(28, 1, 4000), 0),
                new double[] {16},
                new double[] {-100}))
        .isGreaterThan(0.999);
  }

  @Test
  void theStrongestStreamsHaveTheirOwnEffectiveSinr() {
    double[] falling = {1e5, 300, 31, 10, 3, 0.1};
    double[] effective = EffectiveSinr.ofStrongest(falling, 5.16);
    for (int count = 1; count <= falling.length; count++) {
      assertThat(effective[count - 1])
          .isCloseTo(EffectiveSinr.of(Arrays.copyOf(falling, count), 5.16), within(1e-9));
    }
  }
}
