package io.github.beamslot.channel.internal;

import io.github.beamslot.channel.spi.ChannelKey;
import io.github.beamslot.channel.spi.ChannelSettings;
import io.github.beamslot.engine.Dimensions;
import org.hipparchus.special.BesselJ;

/**
 * The Jacobi-Anger series, by which a slow channel is summed over its waves once per window of
 * slots and not once per slot. A wave with relative Doppler shift d turns, t slots from the
 * window's centre, by
 *
 * <pre>exp(j w t d) = sum over k of e_k j^k J_k(w t) T_k(d),   e_0 = 1, e_k = 2,</pre>
 *
 * where w is the greatest Doppler shift in radians per slot. The Chebyshev polynomials T_k do not
 * depend on time, nor the Bessel functions J_k on the wave. A window of one slot has one term,
 * which is the plain sum.
 */
public final class TimeSeries {
  /** Bounds the first term left out, relative to a wave's amplitude. */
  private static final double TOLERANCE = 1e-12;

  /** The greatest w t. A longer window is summed less often, but has more terms in every slot. */
  private static final double MOST_PHASE_RAD = 5.5;

  private static final int MOST_WINDOW_SLOTS = 1024;

  /** With fewer slots to a term, plain sums for just the backlogged slots are as quick. */
  private static final int LEAST_SLOTS_PER_TERM = 2;

  /** The most memory that a drop spends on the series' coefficients. */
  private static final long MOST_BYTES = 64L << 20;

  private final double radiansPerSlot;

  /** By slot of the window and term: e_k J_k(w t), with the sign of j^k. */
  private final double[][] weights;

  private TimeSeries(double radiansPerSlot, int slots, int terms) {
    this.radiansPerSlot = radiansPerSlot;
    weights = new double[slots][terms];
    for (int slot = 0; slot < slots; slot++) {
      double phase = radiansPerSlot * (slot - (slots - 1) / 2.0);
      double[] bessel = BesselJ.rjBesl(Math.abs(phase), 0, terms).getVals();
      for (int k = 0; k < terms; k++) {
        boolean negative = (k % 4 >= 2) != (phase < 0 && k % 2 == 1);
        weights[slot][k] = (k == 0 ? 1 : 2) * (negative ? -bessel[k] : bessel[k]);
      }
    }
  }

  /** Chooses the window from the settings alone, so that no value depends on what is asked for. */
  public static TimeSeries of(ChannelSettings settings) {
    double metresPerSlot = settings.number(ChannelKey.SPEED_KMH) / 3.6 * settings.slotSeconds();
    double wavelengthM = PathLoss.LIGHT_METRES_PER_NS / settings.number(ChannelKey.CARRIER_GHZ);
    double radiansPerSlot = 2 * Math.PI * metresPerSlot / wavelengthM;
    int slots = (int) Math.min(MOST_WINDOW_SLOTS, 1 + 2 * MOST_PHASE_RAD / radiansPerSlot);
    int terms = termsFor(radiansPerSlot * (slots - 1) / 2);
    boolean pays =
        slots >= LEAST_SLOTS_PER_TERM * terms && terms * bytesPerTerm(settings) <= MOST_BYTES;
    return pays
        ? new TimeSeries(radiansPerSlot, slots, terms)
        : new TimeSeries(radiansPerSlot, 1, 1);
  }

  private static long bytesPerTerm(ChannelSettings settings) {
    Dimensions kept = settings.keptDimensions();
    return 2L * Double.BYTES * kept.entries() + WaveSum.bytesPerTerm(kept);
  }

  /** Uses |J_k(x)| <= (x / 2)^k / k!. */
  private static int termsFor(double phaseRad) {
    int terms = 1;
    for (double bound = phaseRad; bound > TOLERANCE; bound *= phaseRad / 2 / terms) {
      terms++;
    }
    return terms;
  }

  int slots() {
    return weights.length;
  }

  int terms() {
    return weights[0].length;
  }

  /** Returns the turns of a wave of the greatest Doppler shift up to a window's centre. */
  double centreTurns(int window) {
    return radiansPerSlot / (2 * Math.PI) * ((double) window * slots() + (slots() - 1) / 2.0);
  }

  /** Returns the real weight of each term in a slot. Odd terms hold their factor j themselves. */
  double[] weights(int slot) {
    return weights[slot % slots()];
  }
}
