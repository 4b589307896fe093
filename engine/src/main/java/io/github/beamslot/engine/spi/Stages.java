package io.github.beamslot.engine.spi;

import io.github.beamslot.engine.Problem;
import io.github.beamslot.engine.SolverOptions;
import io.github.beamslot.engine.internal.equations.Downlink;
import io.github.beamslot.engine.internal.slot.Cohort;
import io.github.beamslot.engine.internal.slot.OpenBackend;
import io.github.beamslot.engine.internal.slot.Roster;
import io.github.beamslot.engine.internal.slot.Slot;
import io.github.beamslot.engine.internal.starts.Starts;
import java.util.List;

/** Runs the stages of an iteration one by one, for benchmarks. */
public final class Stages implements AutoCloseable {
  private final OpenBackend backend;
  private final Downlink downlink;

  /** Loads a problem with all its users, and goes to the start. */
  public Stages(Problem problem, SolverOptions options) {
    backend = new OpenBackend(options);
    int[] users = Roster.select(problem, user -> true);
    Cohort cohort = new Cohort(backend.kernelsFor(problem.dimensions()));
    cohort.load(List.of(new Slot(problem, users, options.robust(), /* mayReduce= */ true)));
    downlink = cohort.downlink;
    new Starts(cohort).apply(options.start());
    receivers();
  }

  /** Forms all effective channels and the MMSE receivers (10). */
  public void receivers() {
    downlink.transmit();
    downlink.receivers.update();
  }

  /** Forms the MSE (11) from the effective channels. */
  public void mse() {
    downlink.receivers.measureMse();
  }

  /** Solves (20), with a search for the multipliers that knows nothing of the last one. */
  public void precoders() {
    downlink.precoders.reset();
    downlink.precoders.update(downlink.receivers.filters, downlink.receivers.inverseMmse);
  }

  @Override
  public void close() {
    backend.close();
  }
}
