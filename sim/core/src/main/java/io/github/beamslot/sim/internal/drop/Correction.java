package io.github.beamslot.sim.internal.drop;

import static java.lang.StrictMath.exp;
import static java.lang.StrictMath.log;

/**
 * The factors by which a user's {@link Situation} corrects what the models give. Their logarithms
 * are linear in its features, with slopes that were fitted to the outage of simulated drops.
 */
record Correction(double weight, double price, double pace, double elasticity) {
  /** In spreads: a feature counts no further out than the fit has often seen it. */
  private static final double FARTHEST = 2;

  /** In late packets: stakes far below this are all alike. */
  private static final double LEAST_STAKE = 0.02;

  /** A feature's usual value and spread, and what a spread adds to each factor's logarithm. */
  private enum Feature {
    LOG_BUSY_SHARE(-0.7, 1, 0.07, 0.1, 0, 0),
    LOG_FILL(-0.5, 1, 0, -0.22, 0, -0.21),
    STRAIN(0.5, 0.33, -0.06, 0, 0, -0.57),
    LOG_SAVABLE_PACKETS(0.33, 0.67, 0, 0.18, 0, 0),
    HOLDS_LOST_PACKET(0.3, 1, -0.05, -0.15, 0.03, 0),
    TREND(0, 0.01, 0, 0, -0.04, -0.47),
    RIVALS_LOAD(0.7, 0.5, 0.13, 0.2, 0, 0),
    RIVALS_STRAIN(0.4, 0.5, -0.22, -0.32, -0.01, 0),
    LOG_RIVALS_STAKE(-2.5, 1, 0.11, -0.2, 0, 0);

    final double usual;
    final double spread;
    final double weight;
    final double price;
    final double pace;
    final double elasticity;

    Feature(
        double usual, double spread, double weight, double price, double pace, double elasticity) {
      this.usual = usual;
      this.spread = spread;
      this.weight = weight;
      this.price = price;
      this.pace = pace;
      this.elasticity = elasticity;
    }

    double in(Situation situation) {
      return switch (this) {
        case LOG_BUSY_SHARE -> log(situation.busyShare());
        case LOG_FILL -> log(situation.fill());
        case STRAIN -> situation.urgency().strain();
        case LOG_SAVABLE_PACKETS -> log(Math.max(1, situation.urgency().savable().size()));
        case HOLDS_LOST_PACKET -> situation.urgency().lost() > 0 ? 1 : 0;
        case TREND -> situation.trend();
        case RIVALS_LOAD -> situation.rivals().load();
        case RIVALS_STRAIN -> situation.rivals().strain();
        case LOG_RIVALS_STAKE -> log(situation.rivals().stake() + LEAST_STAKE);
      };
    }
  }

  static Correction of(Situation situation) {
    double weight = 0;
    double price = 0;
    double pace = 0;
    double elasticity = 0;
    for (Feature feature : Feature.values()) {
      double spreads = (feature.in(situation) - feature.usual) / feature.spread;
      double counted = Math.max(-FARTHEST, Math.min(FARTHEST, spreads));
      weight += feature.weight * counted;
      price += feature.price * counted;
      pace += feature.pace * counted;
      elasticity += feature.elasticity * counted;
    }
    return new Correction(exp(weight), exp(price), exp(pace), exp(elasticity));
  }
}
