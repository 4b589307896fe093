package io.github.beamslot.engine.internal.solvers;

import io.github.beamslot.engine.Solution;
import io.github.beamslot.engine.Start;
import io.github.beamslot.engine.internal.equations.Downlink;
import io.github.beamslot.engine.internal.equations.Move;
import io.github.beamslot.engine.internal.equations.Scalars;
import io.github.beamslot.engine.internal.equations.SeatCopy;
import io.github.beamslot.engine.internal.slot.Cohort;
import io.github.beamslot.engine.internal.slot.Result;
import io.github.beamslot.engine.internal.slot.Slot;
import io.github.beamslot.engine.internal.starts.Starts;
import io.github.beamslot.kernels.Batch;
import io.github.beamslot.kernels.Kernels;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** An algorithm at work on a cohort: the start, the iterations and the end of all its ascents. */
public final class CohortSolver {
  private final Cohort cohort;
  private final Downlink downlink;
  private final Algorithm algorithm;
  private final List<Ascent> ascents;
  private final Starts starts;
  private final StallCheck stallCheck;
  private final SeatCopy copy;
  private final Batch firstPrecoders;
  private double[] rates = {};
  private boolean[] chosen = {};

  CohortSolver(Kernels kernels, Function<Cohort, Algorithm> maker) {
    cohort = new Cohort(kernels);
    downlink = cohort.downlink;
    algorithm = maker.apply(cohort);
    ascents = downlink.carried.objects();
    starts = new Starts(cohort);
    stallCheck = new StallCheck(cohort);
    copy = new SeatCopy(downlink);
    firstPrecoders = kernels.batch();
  }

  int seats() {
    return cohort.seats();
  }

  Ascent ascent(int seat) {
    return ascents.get(seat);
  }

  /** Loads problems of one shape, and takes each to its start. */
  void start(List<Ascent> entrants) {
    ascents.clear();
    ascents.addAll(entrants);
    List<Slot> slots = new ArrayList<>(entrants.size());
    entrants.forEach(ascent -> slots.add(ascent.slot));
    cohort.load(slots);
    restart();
  }

  /** Takes each problem back to its start. */
  public void restart() {
    ascents.forEach(Ascent::begin);
    makeRoom();
    downlink.precoders.reset();
    setFirstPrecoders();
    if (!algorithm.isSelfContained()) {
      downlink.transmit();
      downlink.receivers.update();
    }
    algorithm.begin(ascents);
    assess(/* afterIteration= */ false);
  }

  /** Works out each kind of start in all seats, and keeps it in those that ask for it. */
  private void setFirstPrecoders() {
    Batch beams = downlink.precoders.beams;
    boolean[] served = new boolean[seats()];
    for (int first = 0; first < seats(); first++) {
      if (served[first]) {
        continue;
      }
      Start kind = startOf(first);
      boolean all = true;
      for (int seat = 0; seat < seats(); seat++) {
        chosen[seat] = startOf(seat) == kind;
        served[seat] |= chosen[seat];
        all &= chosen[seat];
      }
      if (kind == null) {
        cohort.uploadPrecoders(seat -> ascent(seat).firstPrecoders);
        downlink.precoders.limitPower();
      } else {
        starts.apply(kind, seat -> chosen[seat], seat -> ascent(seat).options.seed());
      }
      if (all) {
        return;
      }
      copy.some(chosen, beams, firstPrecoders);
    }
    copy.all(firstPrecoders, beams);
  }

  private @Nullable Start startOf(int seat) {
    return ascent(seat).firstPrecoders == null ? ascent(seat).options.start() : null;
  }

  /** Takes over some ascents of another cohort. */
  void take(CohortSolver source, Move move) {
    cohort.take(source.cohort, move);
    makeRoom();
  }

  private void makeRoom() {
    rates = Scalars.withRoom(rates, downlink.cells.users());
    chosen = chosen.length >= seats() ? chosen : new boolean[seats()];
  }

  /** Runs an iteration of the ascents that are not over; returns whether it has ended one. */
  boolean iterate() {
    algorithm.iterate(ascents);
    return assess(/* afterIteration= */ true);
  }

  /** Runs an iteration of every ascent, even if it is over; for benchmarks. */
  public void iterateRegardless() {
    for (int seat = 0; seat < seats(); seat++) {
      ascent(seat).prolong();
    }
    iterate();
  }

  private boolean assess(boolean afterIteration) {
    if (algorithm.isSelfContained()) {
      algorithm.rates(rates);
    } else {
      downlink.receivers.rates(downlink.cells.subchannels(), rates);
    }
    boolean keepsBest = algorithm.keepsBest();
    boolean ended = false;
    for (int seat = 0, seats = seats(); seat < seats; seat++) {
      Ascent ascent = ascent(seat);
      chosen[seat] = false;
      if (!ascent.isOver()) {
        if (afterIteration) {
          ascent.countIteration(algorithm.updates(seat));
        }
        Scalars.gather(rates, seat, seats, ascent.rates, ascent.rates.length);
        ascent.assess(keepsBest);
        chosen[seat] = ascent.isAtBest();
        ended |= ascent.isOver();
      }
    }
    algorithm.keepAsBest(ascents, chosen);
    return ended;
  }

  /** Returns the solution in each seat. The cohort is of no use afterwards. */
  List<Solution> finish(String backend) {
    algorithm.finish(ascents);
    readRates();
    double[][] precoders = cohort.downloadPrecoders();
    double[][] receivers = cohort.downloadReceivers();
    double[] residuals = new double[seats()];
    Arrays.fill(residuals, Double.NaN);
    if (ascents.stream().anyMatch(ascent -> ascent.wantsResidual)) {
      algorithm.kktResiduals(ascents, residuals);
    }
    stallCheck.check(ascents, precoders);
    List<Solution> solutions = new ArrayList<>(seats());
    for (int seat = 0; seat < seats(); seat++) {
      Ascent ascent = ascent(seat);
      Result.History history = ascent.history(residuals[seat]);
      Result result =
          new Result(ascent.slot, precoders[seat], receivers[seat], ascent.rates, backend, history);
      if (ascent.subchannelRates != null) {
        result.setDuals(new BestDuals(ascent.slot, ascent.bestDuals, ascent.subchannelRates));
      }
      solutions.add(result);
    }
    return solutions;
  }

  private void readRates() {
    int subchannels = downlink.cells.subchannels();
    downlink.receivers.rates(subchannels, rates);
    double[] perMatrix = null;
    for (int seat = 0; seat < seats(); seat++) {
      Ascent ascent = ascent(seat);
      Scalars.gather(rates, seat, seats(), ascent.rates, ascent.rates.length);
      double[] wanted = ascent.subchannelRates;
      for (int member = 0; wanted != null && member < ascent.rates.length; member++) {
        if (perMatrix == null) {
          perMatrix = new double[downlink.cells.users() * subchannels];
          downlink.receivers.rates(/* subchannels= */ 1, perMatrix);
        }
        int first = (member * seats() + seat) * subchannels;
        System.arraycopy(perMatrix, first, wanted, member * subchannels, subchannels);
      }
    }
  }
}
