package io.github.beamslot.sim.internal.scenario;

/**
 * What the slot loop takes from a case's settings.
 *
 * @param warmupSlots simulated first, and not counted
 * @param countedSlots simulated after those
 * @param slotMs the length of a slot
 * @param subchannelKhz the width of a sub-channel
 * @param chargesPilots whether pilots come out of the data symbols
 * @param recordsPackets whether each packet is recorded
 * @param recordsSlots whether each user in each slot is
 * @param exchangeSlots the busy slots whose messages are
 */
public record LoopSettings(
    int warmupSlots,
    int countedSlots,
    double slotMs,
    double subchannelKhz,
    boolean chargesPilots,
    boolean recordsPackets,
    boolean recordsSlots,
    int exchangeSlots) {
  /** Reads the keys. */
  public static LoopSettings of(Settings settings) {
    return new LoopSettings(
        settings.whole("warmup_slots"),
        settings.whole("slots"),
        settings.number("network.slot_ms"),
        settings.number("network.subchannel_khz"),
        settings.flag("solver.charge_pilots"),
        settings.flag("output.packets"),
        settings.flag("output.slots"),
        settings.flag("output.exchange") ? settings.whole("output.exchange_slots") : 0);
  }

  /** Returns the slots of a drop, with the warm-up. */
  public int totalSlots() {
    return warmupSlots + countedSlots;
  }

  /** Returns the symbols that a sub-channel carries in a slot: the bits of 1 bit/s/Hz. */
  public double symbolsPerSlot() {
    return subchannelKhz * slotMs;
  }
}
