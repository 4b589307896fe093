package io.github.beamslot.sim.internal.nr;

import static java.lang.StrictMath.log10;
import static java.lang.StrictMath.pow;

import org.hipparchus.special.Erf;

/**
 * A code block's error rate on a flat channel, Q((SINR in dB - midpoint) / spread): the normal
 * approximation for finite blocks, with four constants fitted to Sionna's 5G LDPC tables.
 */
public record ErrorCurve(double midpointDb, double spreadDb) {
  private static final double GAP_DB = 1.02;
  private static final double GAP_DB_PER_BIT = 0.20;
  private static final double HIGH_RATE_GAP_DB = 1.3;
  private static final double SPREAD_FACTOR = 1.10;

  /** Below this rate the code repeats its bits. */
  private static final double LEAST_CODE_RATE = 0.2;

  /** Returns the curve of code blocks with so many information bits, checksums included. */
  public static ErrorCurve of(int bitsPerSymbol, double codeRate, double codeBlockBits) {
    double rate = Math.max(codeRate, LEAST_CODE_RATE);
    double shannonSinr = pow(2, bitsPerSymbol * rate) - 1;
    double symbols = codeBlockBits / (bitsPerSymbol * rate);
    double gapDb = GAP_DB + GAP_DB_PER_BIT * (bitsPerSymbol - 2) + HIGH_RATE_GAP_DB * pow(rate, 16);
    return new ErrorCurve(
        10 * log10(shannonSinr * codeRate / rate) + gapDb,
        SPREAD_FACTOR
            * 10
            / StrictMath.log(10)
            * Math.sqrt((shannonSinr + 2) / (shannonSinr * symbols)));
  }

  /** Returns the probability that any of so many code blocks fails. */
  public double errorRate(double sinrDb, int codeBlocks) {
    double each = Erf.erfc((sinrDb - midpointDb) / spreadDb / Math.sqrt(2)) / 2;
    return -StrictMath.expm1(codeBlocks * StrictMath.log1p(-each));
  }

  /** Returns the SINR at which {@link #errorRate} has a given value. */
  public double sinrDb(double errorRate, int codeBlocks) {
    double each = -StrictMath.expm1(StrictMath.log1p(-errorRate) / codeBlocks);
    return midpointDb + spreadDb * Math.sqrt(2) * Erf.erfcInv(2 * each);
  }
}
