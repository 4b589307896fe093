package io.github.beamslot.sim.internal.channel;

import io.github.beamslot.sim.internal.scenario.Settings;
import org.hipparchus.special.BesselJ;

/**
 * How well the stations know the channels. Cases with equal settings share one tensor.
 *
 * @param rho the correlation of a fresh estimate with the truth; 1 if it is exact
 * @param periodSlots between two measurements
 * @param delaySlots from a measurement until the stations have it
 * @param radiansPerSlot the greatest Doppler shift; infinite if slots fade independently
 */
public record KnowledgeSettings(
    double rho, int periodSlots, int delaySlots, double radiansPerSlot) {
  /** Knowledge of the true channels. */
  public static final KnowledgeSettings EXACT = new KnowledgeSettings(1, 1, 0, 0);

  private static final double LIGHT_KMH = 299_792_458 * 3.6;

  /** Solvers need some correlation, however old the knowledge. */
  private static final double LEAST_CORRELATION = 0.01;

  /** The first zero of J0. What correlation comes back after it is not relied on. */
  private static final double UNCORRELATED_RADIANS = 2.4048;

  /** Reads the keys. */
  public static KnowledgeSettings of(Settings settings) {
    double rho = 1 - StrictMath.pow(10, settings.number("channel.csi_error_db") / 10) / 2;
    int period = settings.whole("channel.csi_period_slots");
    int delay = settings.whole("channel.csi_delay_slots");
    boolean ages = period > 1 || delay > 0;
    return new KnowledgeSettings(rho, period, delay, ages ? radiansPerSlot(settings) : 0);
  }

  /** Returns the slot whose channel is known in a slot. Slot 0's is known from the start. */
  int measuredSlot(int slot) {
    return Math.max(0, slot - delaySlots) / periodSlots * periodSlots;
  }

  /** Returns the correlation of what is known in a slot with the truth, by Clarke's model. */
  double reliability(int slot) {
    int ageSlots = slot - measuredSlot(slot);
    if (ageSlots == 0) {
      return rho;
    }
    double radians = Math.min(UNCORRELATED_RADIANS, radiansPerSlot * ageSlots);
    return rho * Math.max(LEAST_CORRELATION, Math.min(1, BesselJ.value(0, radians)));
  }

  boolean ages() {
    return periodSlots > 1 || delaySlots > 0;
  }

  private static double radiansPerSlot(Settings settings) {
    double dopplerHz =
        settings.number("channel.speed_kmh")
            / LIGHT_KMH
            * settings.number("channel.carrier_ghz")
            * 1e9;
    return settings.model("channel").equals("rayleigh")
        ? Double.POSITIVE_INFINITY
        : 2 * Math.PI * dopplerHz * settings.number("network.slot_ms") / 1e3;
  }
}
