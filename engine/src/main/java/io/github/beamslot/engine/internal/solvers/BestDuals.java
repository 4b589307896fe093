package io.github.beamslot.engine.internal.solvers;

import io.github.beamslot.engine.Dimensions;
import io.github.beamslot.engine.Duals;
import io.github.beamslot.engine.internal.slot.Roster;
import io.github.beamslot.engine.internal.slot.Slot;

/** Carries duals between a problem's numbers and an ascent's: psi per member, then nu per group. */
final class BestDuals implements Duals {
  private final int subchannels;
  private final double[] ratePrices;
  private final double[] powerPrices;
  private final double[] subchannelRates;

  /** Takes an ascent's duals, and each member's rate on each sub-channel. */
  BestDuals(Slot slot, double[] duals, double[] memberRates) {
    Dimensions size = slot.problem.dimensions();
    Roster roster = slot.roster;
    subchannels = size.subchannels();
    ratePrices = new double[size.users()];
    powerPrices = new double[size.stations()];
    subchannelRates = new double[size.users() * subchannels];
    for (int member = 0; member < roster.members(); member++) {
      int user = roster.user(member);
      ratePrices[user] = duals[member];
      System.arraycopy(
          memberRates, member * subchannels, subchannelRates, user * subchannels, subchannels);
    }
    for (int group = 0; group < roster.groups(); group++) {
      powerPrices[roster.station(group)] = duals[roster.members() + group];
    }
  }

  /** Returns a problem's initial duals in an ascent's order. */
  static double[] guesses(Roster roster, Duals given) {
    int members = roster.members();
    double[] duals = new double[members + roster.groups()];
    for (int i = 0; i < duals.length; i++) {
      duals[i] =
          i < members
              ? given.ratePrice(roster.user(i))
              : given.powerPrice(roster.station(i - members));
    }
    return duals;
  }

  @Override
  public double ratePrice(int user) {
    return ratePrices[user];
  }

  @Override
  public double powerPrice(int station) {
    return powerPrices[station];
  }

  @Override
  public double subchannelRate(int user, int subchannel) {
    return subchannelRates[user * subchannels + subchannel];
  }
}
