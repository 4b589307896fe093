package io.github.beamslot.engine.internal.solvers;

import io.github.beamslot.engine.Dimensions;
import io.github.beamslot.engine.SolverOptions;
import io.github.beamslot.engine.internal.slot.Cohort;
import io.github.beamslot.engine.internal.slot.OpenBackend;
import io.github.beamslot.engine.internal.slot.Shape;
import io.github.beamslot.engine.spi.Workspace;
import io.github.beamslot.kernels.BackendException;
import io.github.beamslot.kernels.Kernels;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Runs any number of ascents with one algorithm. It reads ahead to find those of one shape, and
 * gives as many of them to a {@link Pipeline} as the back end asks for.
 */
public final class Driver implements AutoCloseable {
  private static final long HEAP_BYTES = Runtime.getRuntime().maxMemory();

  /** A pipeline's cohorts. */
  private static final int COHORTS = 3;

  /** How far to read ahead for problems of the shape in hand. */
  private static final long LOOK_AHEAD_BYTES = Math.min(16 << 20, HEAP_BYTES / 32);

  /** The most memory for a cohort's lists of the objective. */
  private static final long HISTORY_BYTES = Math.min(8 << 20, HEAP_BYTES / 64);

  private final Function<Cohort, Algorithm> maker;
  private final OpenBackend backend;
  private final Backlog backlog = new Backlog();
  private final Queue<Pipeline.Outcome> outcomes = new ArrayDeque<>();
  private @Nullable Pipeline pipeline;
  private int mostSeats;

  /** Opens nothing yet. An observer follows one problem at a time, so it gets a single seat. */
  Driver(SolverOptions options, Function<Cohort, Algorithm> maker) {
    this.maker = maker;
    backend = new OpenBackend(options);
    boolean alone = options.observer().isPresent() || options.messagePassing();
    long historyBytes = Double.BYTES * (options.iterations() + 1L);
    mostSeats = alone ? 1 : (int) Math.max(1, HISTORY_BYTES / historyBytes);
  }

  /** Estimates the most memory that a driver holds with cohorts of so many seats. */
  public static double mostBytes(int seats, double bytesPerSeat) {
    return LOOK_AHEAD_BYTES + COHORTS * (HISTORY_BYTES + seats * bytesPerSeat);
  }

  /** Raises {@link CancellationException} if the thread has been interrupted. */
  public static void checkInterruption() {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException("the solver's thread was interrupted");
    }
  }

  /** Adds an ascent to those that {@link #run} sees to. */
  void submit(Ascent ascent) {
    backlog.add(ascent);
  }

  /** Runs the ascents submitted, and those that their clients submit. */
  void run() {
    run(() -> false, () -> {});
  }

  /**
   * Runs ascents until none is left. After an exception none is left either.
   *
   * @param source submits some more, if any; returns false once it is exhausted
   * @param beforeIteration may end the work by an exception
   */
  void run(BooleanSupplier source, Runnable beforeIteration) {
    try {
      while (!backlog.isEmpty() || source.getAsBoolean()) {
        if (!backlog.isEmpty()) {
          Shape first = backlog.commonestShape();
          readAhead(source, first, seatsFor(first));
          runShape(backlog.commonestShape(), source, beforeIteration);
        }
      }
    } finally {
      backlog.clear();
      outcomes.clear();
      if (pipeline != null) {
        pipeline.abandon();
      }
    }
  }

  private void runShape(Shape shape, BooleanSupplier source, Runnable beforeIteration) {
    int seats = seatsFor(shape);
    Pipeline current = pipelineFor(shape.size);
    Supplier<List<Ascent>> entrants = () -> backlog.take(shape, seats);
    while (true) {
      try {
        current.advance(entrants, beforeIteration);
      } catch (BackendException e) {
        retryWithFewerSeats(current, seats, e);
      }
      deliver();
      if (current.isEmpty()) {
        return;
      }
      readAhead(source, shape, seats);
    }
  }

  /** A device may lack the memory for so many. Starting again changes no result. */
  private void retryWithFewerSeats(Pipeline failed, int seats, BackendException failure) {
    List<Ascent> abandoned = failed.abandon();
    if (abandoned.size() <= 1) {
      throw failure;
    }
    mostSeats = Math.max(1, Math.min(seats, abandoned.size()) / 2);
    abandoned.forEach(backlog::add);
    backend.close();
  }

  private void deliver() {
    while (!outcomes.isEmpty()) {
      Pipeline.Outcome outcome = outcomes.remove();
      Ascent ascent = outcome.ascent();
      if (outcome.refusal() != null) {
        ascent.client.refused(outcome.refusal());
      } else {
        ascent.client.finished(ascent, Objects.requireNonNull(outcome.solution()));
      }
    }
  }

  private void readAhead(BooleanSupplier source, Shape shape, int seats) {
    long limit = LOOK_AHEAD_BYTES + seats * Backlog.bytes(shape);
    boolean more = true;
    while (more && backlog.count(shape) < seats && backlog.bytes() < limit) {
      more = source.getAsBoolean();
    }
  }

  private int seatsFor(Shape shape) {
    long bytes = (long) Workspace.bytesPerSeat(shape.size, shape.streams);
    int wanted =
        backend
            .kernelsFor(shape.size)
            .problemsAtOnce(shape.groups(), shape.size.subchannels(), bytes);
    long fitting = Math.max(1, HEAP_BYTES / 4 / COHORTS / bytes);
    return (int) Math.min(Math.min(mostSeats, fitting), wanted);
  }

  /** Opens the back end for problems of a size, if need be, and returns its cohorts. */
  Pipeline pipelineFor(Dimensions size) {
    Kernels kernels = backend.kernelsFor(size);
    if (pipeline == null || pipeline.kernels != kernels) {
      pipeline = new Pipeline(kernels, backend.name(), maker, outcomes);
    }
    return pipeline;
  }

  /** Returns the name of the back end for problems of a size, without disturbing the one in use. */
  String backendFor(Dimensions size) {
    return backend.nameFor(size);
  }

  @Override
  public void close() {
    backend.close();
    pipeline = null;
  }
}
