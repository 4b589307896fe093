package io.github.beamslot.sim.internal.link;

import io.github.beamslot.engine.Problem;
import io.github.beamslot.sim.internal.nr.Decibels;
import io.github.beamslot.sim.internal.scenario.Settings;
import java.util.function.IntFunction;
import org.apache.commons.rng.UniformRandomProvider;

/** What a case's {@code [link]} keys say. */
public record LinkSettings(Model model, SlotPattern pattern) {
  /** The settings of one value of {@code link.model}. */
  public sealed interface Model permits Shannon, Gap, Nr {}

  /** The paper's link, with the symbols that a sub-channel carries in a slot. */
  public record Shannon(double symbols) implements Model {}

  /** The like with an SNR gap, as a factor, and a limit on the bits of a stream's symbol. */
  public record Gap(double symbols, double gap, double mostBitsPerSymbol) implements Model {}

  /**
   * The link of 5G NR.
   *
   * @param resourceBlocks in a sub-channel
   * @param dataElements the resource elements that carry data, in each of those and a whole slot
   * @param lossDb by which receivers are worse than the error curves
   * @param outerStepDb by which a failed block raises the outer loop's offset
   * @param isIncremental whether retransmissions bring new parity, or repeat the block
   */
  public record Nr(
      int resourceBlocks,
      int dataElements,
      int mcsTable,
      double targetErrorRate,
      double lossDb,
      double outerStepDb,
      boolean isIncremental,
      int roundTripSlots,
      int mostTransmissions)
      implements Model {
    /** Twelve subcarriers by a slot of 14 symbols, in kHz times ms, at any subcarrier spacing. */
    private static final double RESOURCE_BLOCK = 180;

    private static Nr of(Settings settings) {
      int resourceBlocks = (int) (settings.symbolsPerSlot() / RESOURCE_BLOCK + 1e-9);
      if (resourceBlocks < 1) {
        throw settings.refuse(
            "network.subchannel_khz",
            "link.model = \"nr\" needs at least one resource block, which is 180 / network.slot_ms = "
                + (float) (RESOURCE_BLOCK / settings.number("network.slot_ms"))
                + " kHz wide");
      }
      return new Nr(
          resourceBlocks,
          settings.whole("link.data_elements"),
          settings.whole("link.mcs_table"),
          settings.number("link.bler_target"),
          settings.number("link.implementation_loss_db"),
          settings.number("link.outer_step_db"),
          settings.text("link.combining").equals("incremental"),
          settings.whole("link.harq_round_trip_slots"),
          settings.whole("link.harq_transmissions"));
    }
  }

  /** Reads the keys, or refuses them. */
  public static LinkSettings of(Settings settings) {
    Model model =
        switch (settings.model("link")) {
          case "nr" -> Nr.of(settings);
          case "gap" ->
              new Gap(
                  settings.symbolsPerSlot(),
                  Decibels.ratio(settings.number("link.gap_db")),
                  settings.number("link.max_bits_per_symbol"));
          default -> new Shannon(settings.symbolsPerSlot());
        };
    return new LinkSettings(model, SlotPattern.of(settings));
  }

  /**
   * Returns the link for one drop.
   *
   * @param random gives each user's stream of random numbers
   */
  public Link open(
      Problem truth,
      boolean knowledgeIsExact,
      int warmupSlots,
      IntFunction<UniformRandomProvider> random) {
    int users = truth.dimensions().users();
    int streams = truth.dimensions().subchannels() * truth.streams();
    if (model instanceof Nr nr) {
      return new NrLink(nr, users, streams, warmupSlots, random);
    }
    if (model instanceof Gap gap) {
      return new GapLink(gap, users, streams, knowledgeIsExact);
    }
    return new ShannonLink(users, ((Shannon) model).symbols());
  }
}
