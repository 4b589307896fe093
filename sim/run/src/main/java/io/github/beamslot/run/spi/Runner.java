package io.github.beamslot.run.spi;

import io.github.beamslot.engine.BadInputException;
import io.github.beamslot.sim.Scenario;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;

/** Runs a scenario into a folder, computing only what the folder lacks. */
public final class Runner {
  private static final int MOST_FAILURES_KEPT = 100;

  private final Plan plan;
  private final UnitStore store;
  private final Map<Path, FileTime> inputs;
  private final RunListener listener;
  private final Map<Integer, Integer> casesDoneOfOpenDrops = new HashMap<>();
  private final TreeSet<Failure> failures =
      new TreeSet<>(Comparator.comparingInt(Failure::drop).thenComparingInt(Failure::caseIndex));
  private boolean ended;

  private Runner(Plan plan, UnitStore store, Map<Path, FileTime> inputs, RunListener listener) {
    this.inputs = inputs;
    this.plan = plan;
    this.store = store;
    this.listener = listener;
  }

  /**
   * Computes, stores and tabulates. The run returned is partial if it was stopped, if a drop
   * failed, or if it is a shard.
   *
   * @throws BadInputException if the folder holds a different run, or another process is writing to
   *     it
   */
  public static Run run(Scenario scenario, Path path, RunOptions options, RunListener listener) {
    options.workers().check(scenario);
    Map<Path, FileTime> inputs = new HashMap<>();
    scenario.inputFiles().forEach(file -> inputs.put(file, Disk.lastModified(file)));
    Manifest wanted =
        Manifest.of(scenario, options.shard()).comparedWith(options.reference(), scenario);
    RunFolder folder = new RunFolder(path);
    FolderLock lock = FolderLock.acquire(path, listener::warn);
    try {
      Manifest manifest =
          wanted.reference().isEmpty() && !options.force()
              ? wanted.withReference(folder.manifest().map(Manifest::reference).orElse(""))
              : wanted;
      Continuation next = Continuation.claim(scenario, manifest, folder, options, listener::warn);
      Plan plan = next.plan();
      int drops = options.shard().size(scenario.drops());
      listener.started(drops, drops - plan.drops());
      List<Failure> failures =
          new Runner(plan, folder.units(), inputs, listener).compute(scenario, options.workers());
      return Tables.write(
          folder, next.manifest().with(options.shard(), failures), scenario, listener);
    } finally {
      lock.release();
    }
  }

  /**
   * Returns the first of {@code base}, {@code base-2}, {@code base-3} and so on that is free, or
   * that holds a run which this one continues.
   */
  public static Path folderFor(Scenario scenario, Shard shard, Path base) {
    Manifest wanted = Manifest.of(scenario, shard);
    RunFolder folder = new RunFolder(base);
    for (int number = 2;
        !folder.isExtendedBy(Continuation.asHeldIn(folder, scenario, wanted));
        number++) {
      folder = new RunFolder(base.resolveSibling(base.getFileName() + "-" + number));
    }
    return folder.path();
  }

  private List<Failure> compute(Scenario scenario, Workers workers) {
    Future<?> work =
        plan.drops() > 0
            ? Background.start("beamslot-run", () -> workers.compute(scenario, plan, this::accept))
            : CompletableFuture.completedFuture(true);
    try {
      Background.await(work, listener::shouldStop);
    } finally {
      end();
      workers.abandon();
      work.cancel(true); // The process may live on, as Python's does.
    }
    return List.copyOf(failures);
  }

  /** Nothing is stored after this, since the folder's lock is about to go. */
  private synchronized void end() {
    ended = true;
    listener.ended();
  }

  private synchronized void accept(Outcome outcome) {
    if (ended) {
      throw new CancellationException("the run has ended");
    }
    inputs.forEach(
        (file, modified) -> {
          if (!Disk.lastModified(file).equals(modified)) {
            throw new BadInputException(
                file + " changed during the run; only the drops from before that are stored");
          }
        });
    int drop = outcome.unit().drop();
    if (outcome.hasResults()) {
      store.write(drop, outcome.file());
    }
    failures.addAll(outcome.failures());
    while (failures.size() > MOST_FAILURES_KEPT) {
      failures.pollLast();
    }
    int done = casesDoneOfOpenDrops.merge(drop, outcome.unit().cases().size(), Integer::sum);
    if (done == plan.casesOf(drop)) {
      casesDoneOfOpenDrops.remove(drop);
      listener.dropFinished();
    }
  }
}
