package io.github.beamslot.sim.internal.link;

/** The paper's link: every slot delivers its rate (3), without error. */
public final class ShannonLink implements Link {
  /** A rate just short of the queue would hold its last packet back a whole slot. */
  static final double MARGIN = 1.001;

  private final int users;
  private final double symbols;

  /** Takes the symbols that a sub-channel carries in a slot. */
  public ShannonLink(int users, double symbols) {
    this.users = users;
    this.symbols = symbols;
  }

  @Override
  public void carry(int slot, Reception reception, double dataShare, Delivery delivery) {
    for (int user = 0; user < users; user++) {
      delivery.deliver(user, bitsAt(user, reception.rate(user), dataShare));
    }
  }

  @Override
  public double rateFor(int user, double bits, double dataShare) {
    return bits / (symbols * dataShare);
  }

  @Override
  public double rateToEmpty(int user, double queueBits, double dataShare) {
    return queueBits * (MARGIN / (symbols * dataShare));
  }

  @Override
  public double bitsAt(int user, double rate, double dataShare) {
    return rate * (symbols * dataShare);
  }
}
