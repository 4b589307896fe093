package io.github.beamslot.files.spi;

import io.github.beamslot.engine.Dimensions;
import io.github.beamslot.engine.Problem;
import io.github.beamslot.engine.Solution;
import io.github.beamslot.engine.Solver;
import io.github.beamslot.engine.SolverOptions;
import io.github.beamslot.engine.SolverProvider;
import io.github.beamslot.engine.spi.Workspace;
import io.github.beamslot.files.internal.array.ArrayFile;
import io.github.beamslot.support.spi.Memory;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;

/**
 * Works through a file's samples in parallel. Each worker holds one sample's channels and one
 * solver; threads that are left over go inside the solves.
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
  private final int threadsPerWorker;
  private final List<double[]> buffers = new ArrayList<>();

  /**
   * Plans the work, with fewer workers if memory is short, and refuses it if one does not fit.
   *
   * @param inOrder whether samples must be solved one after another
   */
  public SampleWorkers(ProblemFile problems, int threads, boolean inOrder) {
    this.problems = problems;
    samples = problems.channels().samples();
    Dimensions sizes = problems.channels().dimensions();
    double each = bytesPerWorker(sizes, problems.streams());
    Memory.require(problems.channels().path() + ": solving " + sizes, FIXED_BYTES + each);
    int fitting = (int) ((Memory.available() - FIXED_BYTES) / each);
    int workers = inOrder ? 1 : Math.max(1, Math.min(Math.min(threads, samples), fitting));
    threadsPerWorker = threads / workers;
    while (buffers.size() < workers) {
      buffers.add(new double[2 * sizes.entries()]);
    }
  }

  /** Reads and checks every sample, so that a bad value stops the job before it has cost hours. */
  public Survey survey(Runnable onSample) {
    Survey survey = new Survey();
    inParallel(
        worker -> {
          while (worker.claim()) {
            survey.add(problems.read(worker.sample, worker.buffer).build());
            onSample.run();
          }
        });
    return survey;
  }

  /** Solves every sample. */
  public void solve(SolverProvider provider, SolverOptions options, Listener listener) {
    inParallel(
        worker -> {
          try (Solver solver = provider.create(options.withThreads(threadsPerWorker))) {
            while (worker.claim()) {
              Problem.Builder inputs = problems.read(worker.sample, worker.buffer);
              long start = System.nanoTime();
              Problem problem = inputs.build();
              Solution solution =
                  ArrayFile.within(name(worker.sample), () -> solver.solve(problem));
              listener.solved(
                  worker.sample, problem, solution, (double) (System.nanoTime() - start) / 1e9);
            }
          }
        });
  }

  private static double bytesPerWorker(Dimensions sizes, int streams) {
    return 2.0 * Double.BYTES * sizes.entries() + Workspace.bytes(sizes, streams);
  }

  private String name(int sample) {
    ChannelFile file = problems.channels();
    return file.path() + (samples == 1 ? "" : ", sample " + (sample + file.firstIndex()));
  }

  /** Runs every worker to its end, then raises the failure of the earliest sample, if any. */
  private void inParallel(Consumer<Worker> job) {
    AtomicInteger next = new AtomicInteger();
    ConcurrentSkipListMap<Integer, Throwable> failures = new ConcurrentSkipListMap<>();
    List<CompletableFuture<Void>> running = new ArrayList<>();
    for (double[] buffer : buffers) {
      Worker worker = new Worker(buffer, next);
      Runnable task =
          () -> {
            try {
              job.accept(worker);
            } catch (RuntimeException | Error e) {
              next.set(samples);
              failures.put(worker.sample, e);
            }
          };
      running.add(CompletableFuture.runAsync(task, start -> new Thread(start, "solve").start()));
    }
    running.forEach(CompletableFuture::join);
    Map.Entry<Integer, Throwable> first = failures.firstEntry();
    if (first != null && first.getValue() instanceof Error error) {
      throw error;
    } else if (first != null) {
      throw (RuntimeException) first.getValue();
    }
  }

  private final class Worker {
    private final double[] buffer;
    private final AtomicInteger next;
    private int sample;

    Worker(double[] buffer, AtomicInteger next) {
      this.buffer = buffer;
      this.next = next;
    }

    boolean claim() {
      sample = next.getAndIncrement();
      return sample < samples;
    }
  }
}
