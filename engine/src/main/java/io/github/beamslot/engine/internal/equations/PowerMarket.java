package io.github.beamslot.engine.internal.equations;

/**
 * Shares a station's power among streams whose directions are fixed. A stream of weight w takes (w
 * / (price + nu) - floor)+, its price being the harm that a watt of it does to other users, and nu
 * is the least that keeps the station within its budget.
 */
final class PowerMarket {
  private static final double POWER_TOLERANCE = 1e-12;
  private static final int MOST_ROUNDS = 50;

  private int count;
  private int[] streams = {};
  private double[] weights = {};
  private double[] prices = {};
  private double[] floors = {};

  /** Forgets all streams, and makes room for so many. */
  void clear(int most) {
    count = 0;
    streams = streams.length >= most ? streams : new int[most];
    weights = Scalars.withRoom(weights, most);
    prices = Scalars.withRoom(prices, most);
    floors = Scalars.withRoom(floors, most);
  }

  /** Adds a stream, unless it would take nothing even if power were free. */
  void add(int stream, double weight, double price, double floorWatts) {
    if (weight > price * floorWatts) {
      streams[count] = stream;
      weights[count] = weight;
      prices[count] = price;
      floors[count++] = floorWatts;
    }
  }

  /**
   * Writes the power of each stream that was added, and returns nu.
   *
   * <p>This is Newton's method on 1 / sum(w / (price + nu)) over the streams that take power. That
   * function is concave, and leaving streams out or in only lowers its root, so every step lands at
   * or below nu.
   */
  double share(double budgetWatts, double guess, double[] watts) {
    double least = 0;
    for (int i = 0; i < count; i++) {
      double alone = weights[i] / (budgetWatts + floors[i]) - prices[i];
      least = alone > least ? alone : least;
    }
    double nu = Math.max(least, guess);
    double spent = 0;
    for (int round = 0; round < MOST_ROUNDS; round++) {
      double levels = 0;
      double slope = 0;
      spent = 0;
      for (int i = 0; i < count; i++) {
        double inverse = 1 / (prices[i] + nu);
        double level = weights[i] * inverse;
        boolean takes = level > floors[i];
        watts[streams[i]] = takes ? level - floors[i] : 0;
        spent += watts[streams[i]];
        levels += takes ? level : 0;
        slope += takes ? level * inverse : 0;
      }
      double excess = spent - budgetWatts;
      double next =
          spent > 0 ? Math.max(least, nu + levels / slope * excess / (levels - excess)) : least;
      if (Math.abs(excess) <= POWER_TOLERANCE * budgetWatts
          || !(Math.abs(next - nu) > 2 * Math.ulp(nu))) {
        break;
      }
      nu = next;
    }
    for (int i = 0; spent > budgetWatts && i < count; i++) {
      watts[streams[i]] *= budgetWatts / spent;
    }
    return nu;
  }
}
