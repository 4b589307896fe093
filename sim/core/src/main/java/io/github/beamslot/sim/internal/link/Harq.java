package io.github.beamslot.sim.internal.link;

import io.github.beamslot.sim.internal.nr.Format;
import io.github.beamslot.sim.internal.nr.Formats;
import io.github.beamslot.sim.internal.nr.OuterLoop;
import io.github.beamslot.sim.internal.nr.SoftBuffer;
import io.github.beamslot.sim.internal.traffic.Parcel;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import org.apache.commons.rng.UniformRandomProvider;

/** One user's blocks on their way, and the feedback on them that the station has yet to hear. */
final class Harq {
  /** A transport block until it is decoded or lost. */
  static final class Block {

    int transmissions;
    private final Formats.Choice choice;
    private final Parcel parcel;
    private final SoftBuffer heard;

    /** Error rates are of still failing, so one draw serves all transmissions. */
    private final double draw;

    private int dueSlot;

    private Block(Formats.Choice choice, Parcel parcel, SoftBuffer heard, double draw) {

      this.choice = choice;
      this.parcel = parcel;
      this.heard = heard;
      this.draw = draw;
    }

    Format format() {
      return choice.format();
    }
  }

  private record Feedback(int dueSlot, boolean decoded, boolean wasLimited) {}

  private final LinkSettings.Nr settings;
  private final int user;
  private final UniformRandomProvider random;
  private final BlockCounts counts;
  private final OuterLoop outerLoop;
  private final List<Block> open = new ArrayList<>();
  private final Queue<Feedback> feedback = new ArrayDeque<>();

  Harq(LinkSettings.Nr settings, int user, UniformRandomProvider random, BlockCounts counts) {
    this.settings = settings;
    this.user = user;
    this.random = random;
    this.counts = counts;
    outerLoop = new OuterLoop(settings.targetErrorRate(), settings.outerStepDb());
  }

  /** Returns the outer loop's factor on the SINR that blocks need. */
  double offset() {
    return outerLoop.offset();
  }

  /** Returns the blocks that can be sent again in a slot, oldest first. */
  List<Block> due(int slot) {
    return open.stream().filter(block -> block.dueSlot <= slot).toList();
  }

  /** Returns the bits of those. */
  double dueBits(int slot) {
    double bits = 0;
    for (Block block : open) {
      bits += block.dueSlot <= slot ? block.parcel.bits() : 0;
    }
    return bits;
  }

  /** Fills a new block from the queue. */
  Block start(Formats.Choice choice, Delivery delivery) {
    Format format = choice.format();
    SoftBuffer heard =
        settings.isIncremental()
            ? new SoftBuffer.Incremental(format, settings.lossDb())
            : new SoftBuffer.Chase(format, settings.lossDb());
    Parcel parcel = delivery.send(user, format.bits(), choice.mostBits());
    Block block = new Block(choice, parcel, heard, random.nextDouble());
    open.add(block);
    return block;
  }

  /** Has the user hear a block on streams with these true SINRs, and try to decode it. */
  void receive(int slot, Block block, double[] sinrs, int elements, Delivery delivery) {
    block.heard.add(sinrs, elements);
    block.dueSlot = slot + settings.roundTripSlots();
    boolean decoded = block.draw >= block.heard.errorRate();
    if (++block.transmissions == 1) {
      feedback.add(new Feedback(block.dueSlot, decoded, block.choice.isLimited()));
    }
    boolean isLast = decoded || block.transmissions == settings.mostTransmissions();
    counts.add(slot, block, decoded, isLast);
    if (isLast) {
      open.remove(block);
      delivery.settle(user, block.parcel, decoded);
    }
  }

  /** Lets the station hear the feedback that is back by a slot. */
  void advanceTo(int slot) {
    while (!feedback.isEmpty() && feedback.element().dueSlot <= slot) {
      Feedback heard = feedback.remove();
      outerLoop.learn(heard.decoded, heard.wasLimited);
    }
  }
}
