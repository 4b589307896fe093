package io.github.beamslot.run.spi;

import io.github.beamslot.kernels.Backends;
import io.github.beamslot.kernels.spi.BackendName;
import io.github.beamslot.sim.Scenario;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** This machine's threads. They go to units first, and what is left over into each solve. */
final class LocalWorkers implements Workers {
  private static final double USABLE_HEAP = 0.7;

  private final String requestedBackend;
  private final int threads;

  LocalWorkers(String requestedBackend, int threads) {
    this.requestedBackend = requestedBackend;
    this.threads = threads;
  }

  @Override
  public void check(Scenario scenario) {
    scenario.requireMemory(1);
    if (!BackendName.parse(requestedBackend).kind().equals(Backends.AUTO)) {
      scenario.chooseBackend(requestedBackend);
    }
  }

  @Override
  public void compute(Scenario scenario, Plan plan, Consumer<Outcome> sink) {
    String backend = plan.backendChoice(requestedBackend).resolve(scenario);
    double fitting =
        USABLE_HEAP
            * (double) Runtime.getRuntime().maxMemory()
            / (double) scenario.bytesPerThread();
    int most = (int) Math.max(1, Math.min(threads, fitting));
    int count = (int) Math.min(most, plan.unitCount(most));
    Iterator<Unit> units = plan.units(most);

    List<Future<?>> workers = new ArrayList<>();
    AtomicInteger working = new AtomicInteger(count);
    CompletableFuture<Void> ended = new CompletableFuture<>();
    for (int worker = 0; worker < count; worker++) {
      int threadsInsideSolve = (threads + worker) / count;
      Runnable work =
          () -> {
            try (var simulator =
                new UnitSimulator(scenario, plan.fingerprints(), backend, threadsInsideSolve)) {
              for (Unit unit = take(units); unit != null; unit = take(units)) {
                sink.accept(simulator.compute(unit));
              }
            } catch (RuntimeException | Error e) {
              ended.completeExceptionally(e);
            }
            if (working.decrementAndGet() == 0) {
              ended.complete(null);
            }
          };
      workers.add(Background.start("beamslot-drops-" + worker, work));
    }
    try {
      Background.await(ended, () -> false);
    } finally {
      workers.forEach(worker -> worker.cancel(true));
    }
  }

  private synchronized @Nullable Unit take(Iterator<Unit> units) {
    return units.hasNext() ? units.next() : null;
  }
}
