package io.github.beamslot.engine.internal.solvers;

import io.github.beamslot.engine.internal.equations.Downlink;
import io.github.beamslot.engine.internal.equations.Scalars;
import io.github.beamslot.engine.internal.equations.SeatCopy;
import io.github.beamslot.kernels.Batch;
import java.util.List;

/** Makes any algorithm return its best iterate, and can give it {@link Momentum}. */
final class OuterLoop implements Algorithm {
  private final Downlink downlink;
  private final Algorithm plain;
  private final Momentum.Kind kind;
  private final List<Momentum> momenta;
  private final SeatCopy copy;
  private final Batch best;

  /** Where the last step led, before its extrapolation. */
  private final Batch previous;

  /** Where a guarded algorithm would go from its best iterate. */
  private final Batch proposal;

  private final Batch current;
  private boolean[] chosen = {};
  private double[] shares = {};
  private double[] complements = {};

  OuterLoop(Downlink downlink, Algorithm plain, Momentum.Kind kind) {
    this.downlink = downlink;
    this.plain = plain;
    this.kind = kind;
    momenta = downlink.carried.objects();
    copy = new SeatCopy(downlink);
    best = downlink.carried.batch();
    previous = downlink.carried.batch(() -> kind != Momentum.Kind.NONE);
    proposal = downlink.carried.batch(() -> kind == Momentum.Kind.GUARDED);
    current = downlink.kernels.batch();
  }

  @Override
  public void begin(List<Ascent> ascents) {
    momenta.clear();
    ascents.forEach(ascent -> momenta.add(new Momentum()));
    if (kind != Momentum.Kind.NONE) {
      copy.all(downlink.precoders.beams, previous);
    }
    if (kind == Momentum.Kind.GUARDED) {
      copy.all(downlink.precoders.beams, proposal);
    }
    plain.begin(ascents);
  }

  @Override
  public void iterate(List<Ascent> ascents) {
    switch (kind) {
      case NONE -> plain.iterate(ascents);
      case LOOK_AHEAD, RESTARTING -> lookAhead(ascents);
      case GUARDED -> guardedStep(ascents);
    }
  }

  private void lookAhead(List<Ascent> ascents) {
    boolean any = false;
    for (int seat = 0; seat < ascents.size(); seat++) {
      if (kind == Momentum.Kind.RESTARTING) {
        momenta.get(seat).lookAhead(/* rose= */ ascents.get(seat).isAtBest());
      } else {
        momenta.get(seat).lookAhead(ascents.get(seat).iterations());
      }
      any |= momenta.get(seat).share() > 0;
    }
    copy.all(downlink.precoders.beams, current);
    extrapolate();
    if (any) {
      hear();
    }
    plain.iterate(ascents);
  }

  private void guardedStep(List<Ascent> ascents) {
    chosen = chosen.length >= ascents.size() ? chosen : new boolean[ascents.size()];
    for (int seat = 0; seat < ascents.size(); seat++) {
      Ascent ascent = ascents.get(seat);
      if (ascent.iterations() > 0) {
        momenta.get(seat).learn(/* rose= */ ascent.isAtBest());
      }
      chosen[seat] = ascent.isAtBest() || momenta.get(seat).isNearTheBest();
    }
    plain.propose(ascents);
    copy.some(chosen, downlink.precoders.beams, proposal);
    mix(/* extrapolating= */ false, best, proposal, current);
    extrapolate();
    downlink.precoders.limitPower();
    hear();
  }

  /** Sets the precoders to the current point, and a share of the step that led there. */
  private void extrapolate() {
    mix(/* extrapolating= */ true, current, previous, downlink.precoders.beams);
    copy.all(current, previous);
  }

  /** Goes from one point toward another by each seat's step length, or away by its share. */
  private void mix(boolean extrapolating, Batch from, Batch toward, Batch out) {
    int subchannels = downlink.cells.subchannels();
    shares = Scalars.withRoom(shares, from.count());
    complements = Scalars.withRoom(complements, from.count());
    for (int station = 0; station < downlink.cells.stations(); station++) {
      Momentum momentum = momenta.get(station % downlink.cells.seats());
      double share = extrapolating ? -momentum.share() : momentum.stepLength();
      Scalars.spread(share, station, subchannels, shares);
      Scalars.spread(1 - share, station, subchannels, complements);
    }
    downlink.kernels.combine(complements, from, shares, toward, out);
  }

  private void hear() {
    downlink.transmit();
    downlink.receivers.update();
  }

  @Override
  public int updates(int seat) {
    boolean lookedAhead = kind != Momentum.Kind.GUARDED && momenta.get(seat).share() > 0;
    return plain.updates(seat) + (lookedAhead ? 1 : 0);
  }

  @Override
  public boolean keepsBest() {
    return true;
  }

  @Override
  public void keepAsBest(List<Ascent> ascents, boolean[] seats) {
    copy.some(seats, downlink.precoders.beams, best);
    plain.keepAsBest(ascents, seats);
  }

  @Override
  public void finish(List<Ascent> ascents) {
    if (!ascents.stream().allMatch(Ascent::isAtBest)) {
      copy.all(best, downlink.precoders.beams);
      hear();
    }
  }

  @Override
  public void kktResiduals(List<Ascent> ascents, double[] out) {
    plain.kktResiduals(ascents, out);
  }
}
