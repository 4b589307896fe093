package io.github.beamslot.sim;

import io.github.beamslot.engine.BadInputException;
import io.github.beamslot.engine.Dimensions;
import io.github.beamslot.engine.Solvers;
import io.github.beamslot.policy.Outcome;
import io.github.beamslot.policy.PolicyContext;
import io.github.beamslot.policy.SlotView;
import io.github.beamslot.policy.Transmission;
import io.github.beamslot.sim.internal.channel.ChannelSource;
import io.github.beamslot.sim.internal.drop.SharedDrop;
import io.github.beamslot.sim.internal.drop.SlotLoop;
import io.github.beamslot.sim.internal.policy.SolverPool;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One drop of one case, a slot at a time. {@link DropSimulator} runs on episodes, so stepping one
 * with a policy's transmissions gives that policy's result. It serves one thread at a time.
 *
 * <pre>{@code
 * try (Episode episode = Episode.open(scenario.cases().get(0), 0)) {
 *   Solver solver = episode.context().solver("newton");
 *   while (!episode.isDone()) {
 *     episode.step(Transmission.of(solver.solve(episode.slot().problem())));
 *   }
 *   DropResult result = episode.result();
 * }
 * }</pre>
 */
public final class Episode implements AutoCloseable {
  private final Case source;
  private final @Nullable SolverPool ownPool;
  private SharedDrop drop;
  private SlotLoop loop;
  private boolean closed;

  /** Joins a drop that other cases share, and that the caller closes. */
  Episode(Case source, SharedDrop drop) {
    this(source, drop, null);
  }

  private Episode(Case source, SharedDrop drop, @Nullable SolverPool ownPool) {
    this.source = source;
    this.ownPool = ownPool;
    this.drop = drop;
    loop = source.start(drop, /* byHand= */ ownPool != null);
  }

  /** Starts at slot 0 of a drop, on the back end that suits the case and one thread. */
  public static Episode open(Case source, int drop) {
    Dimensions sizes = ChannelSource.of(source.settings()).dimensions();
    return open(source, drop, Solvers.chooseBackend("auto", sizes), 1);
  }

  /**
   * Starts at slot 0 of a drop.
   *
   * @param drop from 0; with the seed it fixes positions, channels, traffic and estimation errors
   * @param backend what {@link Scenario#chooseBackend} gave
   */
  public static Episode open(Case source, int drop, String backend, int threadsInsideSolve) {
    SolverPool pool = new SolverPool(backend, threadsInsideSolve);
    return new Episode(source, draw(source, drop, pool), pool);
  }

  /** Starts the same drop again, with a new context and policy, and returns its slot 0. */
  public SlotView reset() {
    return reset(context().drop());
  }

  /** Starts another drop, with a new context and policy, and returns its slot 0. */
  public SlotView reset(int number) {
    SlotLoop ended = loop();
    SharedDrop next = draw(source, number, Objects.requireNonNull(ownPool));
    ended.close();
    drop.close();
    drop = next;
    loop = source.start(drop, /* byHand= */ true);
    return loop.slot();
  }

  /** Returns the users, parameters and solvers of the present drop. */
  public PolicyContext context() {
    return loop().context();
  }

  /** Returns the slot that waits for its transmission, unless the drop {@link #isDone is done}. */
  public SlotView slot() {
    return loop().slot();
  }

  /** Returns what the case's own algorithm would send in the present slot. */
  public Transmission decide() {
    try {
      return loop().decide();
    } catch (OutOfMemoryError error) {
      throw drop.explain(error);
    }
  }

  /**
   * Sends the present slot, and goes on to the next.
   *
   * @throws BadInputException if the precoders are misshapen, not finite or over a station's power.
   *     The episode then stays in its slot
   */
  public Outcome step(Transmission transmission) {
    try {
      return loop().step(Objects.requireNonNull(transmission, "transmission"));
    } catch (OutOfMemoryError error) {
      throw drop.explain(error);
    }
  }

  /** Returns whether every slot has been sent, those of the warm-up and the counted ones. */
  public boolean isDone() {
    return loop().isDone();
  }

  /** Returns the result, once the drop {@link #isDone is done}. */
  public DropResult result() {
    return loop().result();
  }

  /** Releases the policy, the solvers and any channel file. */
  @Override
  public void close() {
    if (closed) {
      return;
    }
    closed = true;
    try {
      loop.close();
    } finally {
      if (ownPool != null) {
        drop.close();
        ownPool.close();
      }
    }
  }

  private SlotLoop loop() {
    if (closed) {
      throw new IllegalStateException("the episode is closed");
    }
    return loop;
  }

  private static SharedDrop draw(Case source, int number, SolverPool pool) {
    if (number < 0) {
      throw new BadInputException("the drop is " + number + "; it must be 0 or more");
    }
    return new SharedDrop(
        source.settings(), number, pool, () -> new Footprint(List.of(source)).bytesPerThread());
  }
}
