package io.github.beamslot.sim.internal.traffic;

/** One user's packets, first in, first out. A packet may span slots. */
public final class PacketQueue {
  /** Is told of each packet as it leaves. */
  @FunctionalInterface
  public interface Exit {
    /** Sees a packet with its whole size; a latency of 0 means that it was not delivered. */
    void left(int arrivalSlot, double bits, int latencySlots);
  }

  /** A packet takes 12 bytes, in arrays that double when they are full. */
  public static final int MOST_BYTES_PER_PACKET = 24;

  private static final int[] NO_SLOTS = {};
  private static final double[] NO_SIZES = {};

  private final Exit exit;
  // A ring whose length is a power of two.
  private int[] arrivalSlots = new int[8];
  private double[] sizesBits = new double[8];
  private int head;
  private int size;
  private double headSentBits;
  private double totalBits;

  /** Starts empty. */
  public PacketQueue(Exit exit) {
    this.exit = exit;
  }

  /** Returns the packets waiting. */
  public int size() {
    return size;
  }

  /** Returns the bits waiting, which is above 0 while any packet is. */
  public double bits() {
    // The running total can lose a small packet to rounding once a huge one has passed through.
    return size == 0 ? 0 : Math.max(totalBits, bitsLeft(0));
  }

  /** Returns when the packet at a position arrived; position 0 is the head. */
  public int arrivalSlot(int position) {
    return arrivalSlots[ring(position)];
  }

  /** Returns the whole size of the packet at a position. */
  public double bits(int position) {
    return sizesBits[ring(position)];
  }

  /** Returns what is still to be sent of the packet at a position. */
  public double bitsLeft(int position) {
    return sizesBits[ring(position)] - (position == 0 ? headSentBits : 0);
  }

  /** Adds a packet at the start of a slot. */
  public void add(int slot, double bits) {
    if (!(bits > 0 && Double.isFinite(bits))) {
      throw new IllegalArgumentException(
          "a packet of "
              + bits
              + " bits arrived in slot "
              + slot
              + "; it must be finite and above 0");
    }
    if (size == arrivalSlots.length) {
      grow();
    }
    arrivalSlots[ring(size)] = slot;
    sizesBits[ring(size)] = bits;
    size++;
    totalBits += bits;
  }

  /** Sends as much as a rate allows in a slot, and returns the bits sent. */
  public double serve(int slot, double rateBits) {
    double sent = 0;
    while (size > 0 && rateBits - sent >= bitsLeft(0)) {
      sent += bitsLeft(0);
      removeHead(slot - arrivalSlot(0) + 1);
    }
    if (size == 0) {
      return sent;
    }
    // Rounding must not finish a packet that the comparison above kept.
    double part = Math.max(0, rateBits - sent);
    headSentBits = Math.min(headSentBits + part, Math.nextDown(sizesBits[head]));
    totalBits -= part;
    return rateBits;
  }

  /** Gives up the packets that arrived in or before a slot. */
  public void discardThrough(int slot) {
    while (size > 0 && arrivalSlot(0) <= slot) {
      removeHead(0);
    }
  }

  /** Frees all packets' memory without allocating or telling anyone. None may be added later. */
  public void abandon() {
    size = 0;
    head = 0;
    headSentBits = 0;
    totalBits = 0;
    arrivalSlots = NO_SLOTS;
    sizesBits = NO_SIZES;
  }

  private void removeHead(int latencySlots) {
    exit.left(arrivalSlots[head], sizesBits[head], latencySlots);
    totalBits = size == 1 ? 0 : totalBits - bitsLeft(0);
    head = ring(1);
    headSentBits = 0;
    size--;
  }

  private int ring(int position) {
    return (head + position) & (arrivalSlots.length - 1);
  }

  private void grow() {
    int[] slots = new int[2 * size];
    double[] bits = new double[2 * size];
    for (int position = 0; position < size; position++) {
      slots[position] = arrivalSlots[ring(position)];
      bits[position] = sizesBits[ring(position)];
    }
    arrivalSlots = slots;
    sizesBits = bits;
    head = 0;
  }
}
