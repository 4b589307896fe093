package io.github.beamslot.kernels.cuda.internal;

import io.github.beamslot.kernels.Batch;
import io.github.beamslot.kernels.Form;
import io.github.beamslot.kernels.Kernels;
import io.github.beamslot.kernels.spi.BoundedSolver;
import io.github.beamslot.kernels.spi.Shapes;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * The search of {@code search.cuh}, whose numbers stay on the device.
 *
 * <p>With our own routines it never waits. It queues a few rounds in which every matrix has a team
 * and settled runs do nothing, and then one launch in which each run takes whatever rounds it has
 * left. The libraries cannot skip a run, so a spare round costs its full time. With them it queues
 * only as many as recent searches needed, and then asks after each whether all runs are settled.
 */
final class DeviceBoundedSolver extends BoundedSolver {
  /** The rounds that are queued ahead. Their number changes the time, and no result. */
  private static final int WARM_ROUNDS = 4;

  private static final int COLD_ROUNDS = 12;

  // The sizes of Past and Search, and the measures of a trial.
  private static final int PAST_DOUBLES = 3;
  private static final int PAST_BYTES = PAST_DOUBLES * Double.BYTES;
  private static final int SEARCH_DOUBLES = 5;
  private static final int MEASURES = 3;

  private final OpenDevice gpu;
  private final Launcher launcher;
  private final Algebra algebra;
  private final PairsCache pairLists;
  private final DeviceBatch z;
  private final DeviceMemory searches;
  private final DeviceMemory trialShifts;
  private final DeviceMemory measures;
  private final DeviceMemory needed;
  private final DeviceMemory sentBounds;
  private final DeviceMemory sentLoadings;

  /** The runs whose pasts count. */
  private final BitSet warm = new BitSet();

  /** What {@link #sentBounds} holds: each run's bound, negated if it starts cold. */
  private double[] signedBounds = {};

  private double[] received = {};
  private DeviceMemory pasts;
  private DeviceMemory earlierPasts;
  private @Nullable DeviceMemory loadingsInUse;
  private int lastRounds;
  private int roundsAhead;
  private int roomForPasts;
  private int runs;
  private int length;

  DeviceBoundedSolver(Kernels kernels, OpenDevice gpu, Algebra algebra, PairsCache pairLists) {
    super(kernels);
    this.gpu = gpu;
    this.algebra = algebra;
    this.pairLists = pairLists;
    launcher = gpu.launcher;
    z = gpu.batch();
    pasts = gpu.memory();
    earlierPasts = gpu.memory();
    searches = gpu.memory();
    trialShifts = gpu.memory();
    measures = gpu.memory();
    needed = gpu.memory();
    sentBounds = gpu.memory();
    sentLoadings = gpu.memory();
  }

  @Override
  public void forget() {
    warm.clear();
    lastRounds = 0;
    roundsAhead = 0;
  }

  @Override
  public void forget(int run) {
    warm.clear(run);
  }

  @Override
  public void copy(BoundedSolver source, int[] from, int[] to, int pairs) {
    if (!(source instanceof DeviceBoundedSolver other) || other.gpu != gpu) {
      throw new IllegalArgumentException("the solver belongs to other kernels");
    }
    if (pairs == 0) {
      return;
    }
    gpu.begin();
    other.fitPasts(largest(from, pairs) + 1);
    fitPasts(largest(to, pairs) + 1);
    DeviceMemory list = pairLists.of(from, to, pairs);
    DeviceMemory read = other == this ? duplicatePasts() : other.pasts;
    BitSet wasWarm = other == this ? (BitSet) warm.clone() : other.warm;
    launcher.call(Routine.COPY_PASTS, pairs).array(list).array(read).array(pasts).run();
    for (int i = 0; i < pairs; i++) {
      warm.set(to[i], wasWarm.get(from[i]));
    }
  }

  @Override
  public void shifts(double[] out) {
    gpu.begin();
    gpu.transfers.receive(pasts, runs * PAST_DOUBLES, received);
    for (int run = 0; run < runs; run++) {
      out[run] = warm.get(run) ? received[run * PAST_DOUBLES] : 0;
    }
  }

  @Override
  public void solve(
      Batch a,
      double @Nullable [] loadings,
      Batch b,
      int runLength,
      double[] bounds,
      Batch factor,
      Batch x) {
    Shapes.boundedSolve(a, loadings, b, runLength, bounds, factor, x);
    gpu.begin();
    DeviceBatch matrices = gpu.held(a);
    DeviceBatch sides = gpu.held(b);
    DeviceBatch factors = gpu.held(factor).shapeLike(a);
    DeviceBatch solutions = gpu.held(x).shapeLike(b);
    z.shapeLike(b);
    fit(a.count() / runLength, runLength);
    boolean cold = warm.nextClearBit(0) < runs;
    begin(matrices, loadings, bounds);
    if (gpu.librariesFor(a.rows()) == null) {
      // Where a run is one matrix, its last launch has as many teams as a round would.
      int rounds = length == 1 ? 0 : cold ? COLD_ROUNDS : WARM_ROUNDS;
      for (int round = 0; round < rounds; round++) {
        run(Routine.TRY_SHIFTS, a.count(), matrices, sides, factors, solutions);
        step(null);
      }
      run(Routine.SETTLE_SHIFTS, runs, matrices, sides, factors, solutions);
    } else {
      searchWithLibraries(matrices, sides, factors, solutions);
    }
    launcher
        .call(Routine.END_SEARCHES, z.entries())
        .index(length * z.size())
        .array(searches)
        .array(z)
        .array(solutions)
        .run();
  }

  private void fit(int runCount, int runLength) {
    if (signedBounds.length < runCount) {
      signedBounds = new double[0]; // Memory that fails to grow is gone.
      searches.reserve(runCount, SEARCH_DOUBLES * Double.BYTES);
      needed.reserve(runCount, Double.BYTES);
      sentBounds.reserve(runCount, Double.BYTES);
      signedBounds = new double[runCount];
      received = new double[runCount * PAST_DOUBLES];
    }
    fitPasts(runCount);
    runs = runCount;
    length = runLength;
    trialShifts.reserve((long) runs * length, Double.BYTES);
    measures.reserve((long) runs * length, MEASURES * Double.BYTES);
  }

  /** Makes room for the pasts of so many runs, and keeps those that there are, even if it fails. */
  private void fitPasts(int runCount) {
    if (runCount > roomForPasts) {
      int room = Math.max(runCount, 2 * roomForPasts);
      DeviceMemory larger = earlierPasts.reserve(room, PAST_BYTES);
      if (roomForPasts > 0) {
        gpu.transfers.copy(pasts, (long) roomForPasts * PAST_BYTES, larger);
      }
      earlierPasts = pasts;
      pasts = larger;
      roomForPasts = room;
    }
  }

  private DeviceMemory duplicatePasts() {
    earlierPasts.reserve(roomForPasts, PAST_BYTES);
    gpu.transfers.copy(pasts, (long) roomForPasts * PAST_BYTES, earlierPasts);
    return earlierPasts;
  }

  private static int largest(int[] values, int length) {
    int largest = 0;
    for (int i = 0; i < length; i++) {
      largest = Math.max(largest, values[i]);
    }
    return largest;
  }

  private void begin(DeviceBatch a, double @Nullable [] loadings, double[] bounds) {
    boolean changed = false;
    for (int run = 0; run < runs; run++) {
      double signed = warm.get(run) ? bounds[run] : -bounds[run];
      changed |= signed != signedBounds[run];
      signedBounds[run] = signed;
    }
    if (changed) {
      gpu.transfers.send(signedBounds, runs, sentBounds);
    }
    loadingsInUse = loadings == null ? null : gpu.transfers.send(loadings, a.count(), sentLoadings);
    launcher.callTeams(Routine.BEGIN_SEARCHES, runs, Launcher.teamFor((long) length * a.rows()));
    withSearches().index(a.rows()).array(a).array(sentBounds).run();
    warm.set(0, runs);
  }

  private void run(
      Routine routine, int items, DeviceBatch a, DeviceBatch b, DeviceBatch factor, DeviceBatch x) {
    launcher.callTeams(routine, items, Launcher.teamFor(Math.max(a.size(), b.size())));
    withSearches()
        .index(a.rows())
        .index(b.columns())
        .array(a)
        .array(b)
        .array(factor)
        .array(x)
        .array(z)
        .run();
  }

  private void searchWithLibraries(
      DeviceBatch a, DeviceBatch b, DeviceBatch factor, DeviceBatch x) {
    int done = 0;
    int rounds = Math.max(1, roundsAhead);
    while (done < rounds) {
      for (; done < rounds; done++) {
        tryWithLibraries(a, b, factor, x);
        step(needed);
      }
      rounds = roundsNeeded();
    }
    roundsAhead = Math.min(rounds, lastRounds);
    lastRounds = rounds;
  }

  private void tryWithLibraries(DeviceBatch a, DeviceBatch b, DeviceBatch factor, DeviceBatch x) {
    algebra.cholesky(a, 0, trialShifts, factor);
    algebra.solve(factor, Form.PLAIN, b, x);
    algebra.solve(factor, Form.ADJOINT, x, x);
    algebra.dots(x, x, 1, measures, 0);
    algebra.solve(factor, Form.PLAIN, x, z);
    algebra.dots(z, z, 1, measures, a.count());
    algebra.solve(factor, Form.ADJOINT, z, z);
    algebra.dots(z, z, 1, measures, 2L * a.count());
  }

  private void step(@Nullable DeviceMemory neededRounds) {
    launcher.call(Routine.STEP_SHIFTS, runs);
    withSearches().array(neededRounds).run();
  }

  /** Waits, and returns the least number of rounds that may settle every run. */
  private int roundsNeeded() {
    gpu.transfers.receive(needed, runs, received);
    double most = 0;
    for (int run = 0; run < runs; run++) {
      most = Math.max(most, received[run]);
    }
    return (int) most;
  }

  /** Adds SEARCHES_PARAMETERS to the call that has been begun. */
  private Launcher withSearches() {
    return launcher
        .index((long) runs * length)
        .index(length)
        .array(pasts)
        .array(searches)
        .array(loadingsInUse)
        .array(trialShifts)
        .array(measures);
  }
}
