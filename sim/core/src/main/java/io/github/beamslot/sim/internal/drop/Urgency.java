package io.github.beamslot.sim.internal.drop;

import io.github.beamslot.sim.internal.traffic.PacketQueue;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/**
 * What the packets now in a queue ask of {@code deadline}.
 *
 * @param neededBits the least constant rate, in bits per slot, that gets every packet that can
 *     still be saved out by its deadline
 * @param latePacketsPerBit the most that is worth paying for a bit up to that rate
 * @param strain that rate over the user's rate alone; below 1
 * @param savable what each packet needs that can still be on time
 * @param lost the number of other packets
 */
record Urgency(
    double neededBits, double latePacketsPerBit, double strain, List<Need> savable, int lost) {
  /**
   * One late packet over its bits would be the fair mean price. The limit is far above that, since
   * a packet that is dropped in the dearest slot wastes what was paid in the others.
   */
  private static final double PRICE_SCALE = 12.5;

  /** A packet counts in the price by its need, relative to the greatest, to this power. */
  private static final double NEED_EXPONENT = 3;

  /** Floors run this far ahead of the least rate that would do, in case others need more later. */
  private static final double PACE = 1.07;

  /** The paced rate is taken where a bit costs e to this power less than the price. */
  private static final double LOG_DISCOUNT = 2.3;

  /** With less slack than this, ever less of a floor is left to later slots. */
  private static final int SHORT_SLACK = 4;

  /** A constant rate, in bits per slot, that gets a packet out in the slots that it has left. */
  record Need(double bits, int slack) {
    /** From 0 in the last slot to nearly 1. */
    double patience() {
      return (slack - 1.0) / Math.max(slack, SHORT_SLACK);
    }
  }

  /**
   * Assesses a queue.
   *
   * @param aloneBits the user's mean bits per slot over so many slots, if it were alone
   */
  static Urgency of(PacketQueue queue, int slot, int deadlineSlots, IntToDoubleFunction aloneBits) {
    double needed = 0;
    double price = 0;
    List<Need> savable = new ArrayList<>();
    double bindingStrain = 0;
    double bitsUpTo = queue.bits();
    // From the tail, so that a long backlog of late packets costs no time.
    for (int position = queue.size() - 1; position >= 0; position--) {
      int slack = deadlineSlots - (slot - queue.arrivalSlot(position));
      if (slack <= 0) {
        break;
      }
      double bits = Math.max(bitsUpTo, queue.bitsLeft(position));
      double need = bits / slack;
      double strain = need / aloneBits.applyAsDouble(slack);
      if (strain < 1) {
        savable.add(new Need(need, slack));
        // A shortfall is harder to make up near the user's limit, and near the deadline.
        double own = PRICE_SCALE / bits * Math.sqrt(strain) * deadlineSlots / slack;
        double greatest = Math.max(needed, need);
        price =
            price * StrictMath.pow(needed / greatest, NEED_EXPONENT)
                + own * StrictMath.pow(need / greatest, NEED_EXPONENT);
        if (need > needed) {
          needed = need;
          bindingStrain = strain;
        }
      }
      bitsUpTo -= queue.bitsLeft(position);
    }
    return new Urgency(needed, price, bindingStrain, savable, queue.size() - savable.size());
  }

  /** Returns the patience of the packet that needs the most, or 0 if none can be saved. */
  double patience() {
    return savable.stream()
        .max(Comparator.comparingDouble(Need::bits))
        .map(Need::patience)
        .orElse(0.0);
  }

  /**
   * Returns the bits that are worth the whole price. An elastic bid takes more than that in cheap
   * slots, so it asks for less while such slots may follow.
   *
   * @param paceFactor holds as far as there is time left to make up for it
   */
  double floorBits(double elasticity, double paceFactor) {
    double share = paceFactor * StrictMath.exp(-LOG_DISCOUNT * elasticity);
    double bits = 0;
    for (Need need : savable) {
      bits = Math.max(bits, need.bits() * StrictMath.pow(share, need.patience()));
    }
    return PACE * bits;
  }
}
