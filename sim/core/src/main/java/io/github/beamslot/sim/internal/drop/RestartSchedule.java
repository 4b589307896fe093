package io.github.beamslot.sim.internal.drop;

import java.util.ArrayList;
import java.util.List;

/**
 * Spreads {@link Restarts} over the slots of a drop. The warm start carries a better optimum on, so
 * even slots that each lose little to sharing are worth a restart now and then.
 */
final class RestartSchedule {
  /**
   * In late packets per backlogged user: the loss that earns one restart a slot. Each further
   * restart finds less, so their number grows with the root of the loss.
   */
  private static final double LOSS_FOR_ONE_RESTART = 0.003;

  private static final List<Restarts.Origin> ROTATION = List.of(Restarts.Origin.values());

  private final int mostPerSlot;
  private double earned;
  private int turn;

  RestartSchedule(int mostPerSlot) {
    this.mostPerSlot = mostPerSlot;
  }

  boolean allowsAny() {
    return mostPerSlot > 0;
  }

  /**
   * Returns the restarts of the next slot.
   *
   * @param loss what sharing costs in that slot, in late packets per backlogged user
   */
  List<Restarts.Origin> next(double loss) {
    earned += loss > 0 ? Math.sqrt(loss / LOSS_FOR_ONE_RESTART) : 0;
    int count = (int) Math.min(mostPerSlot, earned);
    // What a crowded slot could not spend is of little use once the crowd has gone.
    earned = Math.min(1, earned - count);
    List<Restarts.Origin> origins = new ArrayList<>();
    for (int number = 0; number < count; number++) {
      // Within a slot, only a random start is worth repeating.
      origins.add(number < ROTATION.size() ? ROTATION.get(turn) : Restarts.Origin.SHAKEN);
      turn = (turn + 1) % ROTATION.size();
    }
    return origins;
  }
}
