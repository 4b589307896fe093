package io.github.beamslot.sim;

import io.github.beamslot.sim.internal.channel.ChannelSource;
import io.github.beamslot.sim.internal.drop.SharedDrop;
import io.github.beamslot.sim.internal.policy.SolverPool;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;

/**
 * Simulates one drop after another, reusing its solvers' memory. It serves one thread at a time:
 * make one per thread.
 */
public final class DropSimulator implements AutoCloseable {
  private final SolverPool pool;

  /**
   * Makes a simulator.
   *
   * @param backend what {@link Scenario#chooseBackend} gave
   * @param threadsInsideSolve 1, unless there are fewer drops than cores and the network is large
   */
  public DropSimulator(String backend, int threadsInsideSolve) {
    pool = new SolverPool(backend, threadsInsideSolve);
  }

  /**
   * Returns a drop's result for each case, in their order. A result is the same to the bit whatever
   * the other cases, but cases that are passed together share their channels and full-buffer
   * solves. An exception that a policy raises passes as itself, with a suppressed one that names
   * the drop and the slot.
   *
   * @param drop from 0; with the seed it fixes positions, channels, traffic and estimation errors
   * @throws CancellationException if the thread is interrupted
   */
  public List<DropResult> simulate(int drop, List<Case> cases) {
    Map<Object, List<Integer>> byChannel = new LinkedHashMap<>();
    for (int index = 0; index < cases.size(); index++) {
      byChannel
          .computeIfAbsent(
              ChannelSource.identity(cases.get(index).settings()), key -> new ArrayList<>())
          .add(index);
    }
    DropResult[] results = new DropResult[cases.size()];
    for (List<Integer> group : byChannel.values()) {
      List<DropResult> together =
          simulateOnOneChannel(drop, group.stream().map(cases::get).toList());
      for (int place = 0; place < group.size(); place++) {
        results[group.get(place)] = together.get(place);
      }
    }
    return List.of(results);
  }

  /** Releases the solvers' threads and memory. */
  @Override
  public void close() {
    pool.close();
  }

  private List<DropResult> simulateOnOneChannel(int drop, List<Case> cases) {
    List<Episode> episodes = new ArrayList<>();
    try (SharedDrop shared =
        new SharedDrop(
            cases.get(0).settings(), drop, pool, () -> new Footprint(cases).bytesPerThread())) {
      cases.forEach(each -> episodes.add(new Episode(each, shared)));
      // In step, so that a slot's channels serve every case before the next slot's replace them.
      List<Episode> running = new ArrayList<>(episodes);
      while (!running.isEmpty()) {
        if (Thread.currentThread().isInterrupted()) {
          throw new CancellationException("the drop's thread was interrupted");
        }
        running.forEach(episode -> episode.step(episode.decide()));
        running.removeIf(Episode::isDone);
      }
      return episodes.stream().map(Episode::result).toList();
    } finally {
      episodes.forEach(Episode::close);
    }
  }
}
