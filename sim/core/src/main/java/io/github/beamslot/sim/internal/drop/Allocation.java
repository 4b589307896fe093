package io.github.beamslot.sim.internal.drop;

import io.github.beamslot.engine.Dimensions;
import io.github.beamslot.sim.DropResult;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/**
 * What a scheduler made of a slot.
 *
 * @param rates each user's, on the true channel, in bit/s/Hz
 * @param stationWatts the power that each station spends
 * @param userWatts works out the power spent on a user
 * @param pilots pilot symbols
 * @param backhaulValues real numbers sent between stations
 * @param exchange the slot's messages, if they are recorded
 */
@SuppressWarnings("ArrayRecordComponent") // Made every slot, and never compared.
record Allocation(
    double[] rates,
    double[] stationWatts,
    IntToDoubleFunction userWatts,
    long pilots,
    long backhaulValues,
    List<DropResult.Exchange> exchange) {
  static Allocation idle(Dimensions sizes) {
    return new Allocation(
        new double[sizes.users()], new double[sizes.stations()], user -> 0, 0, 0, List.of());
  }
}
