package io.github.beamslot.files.spi;

import io.github.beamslot.engine.BadInputException;
import io.github.beamslot.engine.Dimensions;
import io.github.beamslot.engine.Problem;
import io.github.beamslot.engine.Solution;
import io.github.beamslot.engine.Solver;
import io.github.beamslot.engine.SolverOptions;
import io.github.beamslot.engine.SolverProvider;
import io.github.beamslot.engine.spi.Workspace;
import io.github.beamslot.support.spi.Memory;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;

/**
 * Works through a file's samples in parallel. Each worker has one solver, which takes as many
 * samples at a time as suits it; threads that are left over go inside the solves.
 */
public final class SampleWorkers {
  /** Takes each sample's result, on the thread that made it. */
  @FunctionalInterface
  public interface Listener {
    /** The problem's channels are valid only during the call. */
    void solved(int sample, Problem problem, Solution solution, double seconds);
  }

  /** What the JVM and the file's buffers take beside the workers. */
  private static final double FIXED_BYTES = 16e6;

  private final ProblemFile problems;
  private final int samples;
  private final int threads;

  /** Each worker's spare arrays for a sample's channels. */
  private final List<Deque<double[]>> buffers = new ArrayList<>();

  /**
   * Plans the work, with fewer workers if memory is short, and refuses it if one does not fit.
   *
   * @param inOrder whether samples must be solved one after another
   */
  public SampleWorkers(ProblemFile problems, int threads, boolean inOrder) {
    this.problems = problems;
    samples = problems.channels().samples();
    this.threads = threads;
    Dimensions sizes = problems.channels().dimensions();
    double solverBytes =
        Workspace.bytes(sizes, problems.streams())
            + Workspace.bytesForRacing(sizes, problems.streams());
    Memory.require(
        problems.channels().path() + ": solving " + sizes,
        FIXED_BYTES + channelBytes() + solverBytes);
    int workers = inOrder ? 1 : Math.min(Math.min(threads, samples), workersThatFit(solverBytes));
    while (buffers.size() < workers) {
      buffers.add(new ArrayDeque<>());
    }
  }

  /**
   * Reads and checks every sample, so that a bad value stops the job before it has cost hours.
   * Unequal cells take more memory than the sizes suggest, and may leave room for fewer workers.
   */
  public Survey survey(Runnable onSample) {
    Survey survey = new Survey();
    inParallel(
        worker -> {
          while (worker.claim()) {
            Problem problem = worker.read();
            survey.add(problem);
            worker.spare.push(problem.channels());
            onSample.run();
          }
        });
    int fitting = workersThatFit(survey.mostSolverBytes());
    buffers.subList(Math.min(fitting, buffers.size()), buffers.size()).clear();
    return survey;
  }

  /**
   * Solves every sample, in any order unless told otherwise. A sample's seconds are its share of
   * the time.
   *
   * @throws CancellationException if the thread is interrupted
   */
  public void solve(SolverProvider provider, SolverOptions options, Listener listener) {
    AtomicInteger unsolved = new AtomicInteger(samples);
    inParallel(
        worker -> {
          try (Solver solver = provider.create(options.withThreads(threads / buffers.size()))) {
            while (worker.claim()) {
              Share share = new Share(worker, unsolved, listener);
              solver.solveAll(share, share);
            }
          }
        });
  }

  /** Returns how many workers the memory has room for, and one at least. */
  private int workersThatFit(double solverBytes) {
    double batching =
        Workspace.bytesForBatching(problems.channels().dimensions(), problems.streams());
    double each = channelBytes() + solverBytes + batching;
    return Math.max(1, (int) ((Memory.available() - FIXED_BYTES) / each));
  }

  private double channelBytes() {
    return 2.0 * Double.BYTES * problems.channels().dimensions().entries();
  }

  private String name(int sample) {
    ChannelFile file = problems.channels();
    return file.path() + (samples == 1 ? "" : ", sample " + (sample + file.firstIndex()));
  }

  /** Runs every worker to its end, then raises the failure of the earliest sample, if any. */
  private void inParallel(Consumer<Worker> job) {
    AtomicInteger next = new AtomicInteger();
    ConcurrentSkipListMap<Integer, Throwable> failures = new ConcurrentSkipListMap<>();
    List<Runnable> tasks = new ArrayList<>();
    for (Deque<double[]> spare : buffers) {
      Worker worker = new Worker(spare, next);
      tasks.add(
          () -> {
            try {
              job.accept(worker);
            } catch (RuntimeException | Error e) {
              next.set(samples);
              failures.put(worker.sample, e);
            }
          });
    }
    if (tasks.size() == 1) {
      tasks.get(0).run();
    } else {
      runOnThreads(tasks);
    }
    Map.Entry<Integer, Throwable> first = failures.firstEntry();
    if (first != null && first.getValue() instanceof Error error) {
      throw error;
    } else if (first != null) {
      throw (RuntimeException) first.getValue();
    }
  }

  /** Waits for all tasks, and passes an interruption on to them. */
  private static void runOnThreads(List<Runnable> tasks) {
    List<Thread> threads = tasks.stream().map(task -> new Thread(task, "solve")).toList();
    threads.forEach(Thread::start);
    boolean interrupted = false;
    for (Thread thread : threads) {
      while (thread.isAlive()) {
        try {
          thread.join();
        } catch (InterruptedException e) {
          interrupted = true;
          threads.forEach(Thread::interrupt);
        }
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
      throw new CancellationException("the work on the samples was interrupted");
    }
  }

  private final class Worker {
    private final Deque<double[]> spare;
    private final AtomicInteger next;
    private int sample;

    Worker(Deque<double[]> spare, AtomicInteger next) {
      this.spare = spare;
      this.next = next;
    }

    boolean claim() {
      if (Thread.currentThread().isInterrupted()) {
        throw new CancellationException("the work on the samples was interrupted");
      }
      sample = Math.min(samples, next.getAndIncrement());
      return sample < samples;
    }

    Problem read() {
      int length = 2 * problems.channels().dimensions().entries();
      return problems.read(sample, spare.isEmpty() ? new double[length] : spare.pop()).build();
    }
  }

  /** The samples that a worker gives its solver in one stream, from one already claimed. */
  private final class Share implements Iterator<Problem>, Solver.Listener {
    private final Worker worker;
    private final AtomicInteger unsolved;
    private final Listener listener;
    private final Map<Long, Integer> held = new HashMap<>();
    private long index;
    private boolean claimed = true;
    private boolean ended;

    Share(Worker worker, AtomicInteger unsolved, Listener listener) {
      this.unsolved = unsolved;
      this.worker = worker;
      this.listener = listener;
    }

    /** A solver reads ahead, so the stream ends once it holds its share of what is unsolved. */
    @Override
    public boolean hasNext() {
      if (!claimed && !ended) {
        claimed = (long) held.size() * buffers.size() < unsolved.get() && worker.claim();
        ended = !claimed;
      }
      return claimed;
    }

    @Override
    public Problem next() {
      if (!hasNext()) {
        throw new NoSuchElementException();
      }
      claimed = false;
      held.put(index++, worker.sample);
      return worker.read();
    }

    @Override
    public void solved(long position, Problem problem, Solution solution, double seconds) {
      listener.solved(Objects.requireNonNull(held.remove(position)), problem, solution, seconds);
      unsolved.decrementAndGet();
      worker.spare.push(problem.channels());
    }

    @Override
    public void refused(long position, BadInputException cause) {
      worker.sample = Objects.requireNonNull(held.get(position));
      throw new BadInputException(name(worker.sample) + ": " + cause.getMessage(), cause);
    }
  }
}
