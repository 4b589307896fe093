package io.github.beamslot.sim.internal.channel;

import io.github.beamslot.sim.internal.scenario.Settings;

/**
 * How well the stations know the channels. Cases with equal settings share one tensor.
 *
 * @param rho the correlation of an estimate with the truth; 1 if it is exact
 */
public record KnowledgeSettings(double rho) {
  /** Knowledge of the true channels. */
  public static final KnowledgeSettings EXACT = new KnowledgeSettings(1);

  /** Reads the keys. */
  public static KnowledgeSettings of(Settings settings) {
    return new KnowledgeSettings(
        1 - StrictMath.pow(10, settings.number("channel.csi_error_db") / 10) / 2);
  }
}
