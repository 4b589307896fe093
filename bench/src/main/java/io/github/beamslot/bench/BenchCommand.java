package io.github.beamslot.bench;

import io.github.beamslot.engine.BadInputException;
import io.github.beamslot.engine.SolverOptions;
import io.github.beamslot.engine.spi.Spelling;
import io.github.beamslot.kernels.Backend;
import io.github.beamslot.kernels.BackendException;
import io.github.beamslot.kernels.Backends;
import io.github.beamslot.support.spi.AtomicFile;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Runs benchmarks and writes their report. The command line finds this class by its name. */
@Command(
    name = "bench",
    description = "Runs the JMH benchmarks, and reports how cost scales.",
    footer = "All groups take about 10 minutes. Leave the machine idle meanwhile.",
    sortOptions = false)
final class BenchCommand implements Callable<Integer> {
  private static final int MOST_SECONDS = 3600;
  private static final int MOST_FORKS = 100;
  private static final int MOST_THREADS = 4096;

  @SuppressWarnings("NullAway.Init")
  @Spec
  private CommandSpec spec;

  @Parameters(paramLabel = "GROUP", description = "${COMPLETION-CANDIDATES} (default: all).")
  private List<Group> groups = new ArrayList<>();

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Folder for results.json, report.md and the plots (default: runs/bench).")
  private Path folder = Path.of("runs", "bench");

  @Option(
      names = "--compare",
      paramLabel = "OLD.json",
      description = "Also list what has changed beyond noise since an earlier results.json.")
  private @Nullable Path compare;

  @Option(
      names = "--shape",
      paramLabel = "SHAPE",
      split = ",",
      description =
          "Problems for the first six groups: paper, wideband, massive, crowd, narrow, xl, single,"
              + " cell, alone, miso, links, or stations, users, sub-channels, tx, rx and streams as in"
              + " 4x16x4x8x2x2.")
  private List<String> shapes = new ArrayList<>();

  @Option(
      names = "--backend",
      paramLabel = "NAME",
      description = "simd (default), nd4j, cuda or auto. The group backends runs all that work.")
  private String backend = "simd";

  @Option(names = "--threads", paramLabel = "N", description = "Threads in a solve (default: 1).")
  private int threads = 1;

  @Option(
      names = "--seconds",
      paramLabel = "S",
      description =
          "Time for each benchmark in each fork, warm-up included (default: 5)."
              + " Below about 3, the JIT compiler may not finish.")
  private double seconds = 5;

  @Option(
      names = "--forks",
      paramLabel = "N",
      description =
          "Fresh JVMs for each benchmark (default: 1). 0 runs each once, only to see that it works.")
  private int forks = 1;

  @Override
  public Integer call() throws IOException {
    checkOptions();
    Results before = compare == null ? null : Results.read(compare);
    Map<Group, List<List<Case>>> plan = plan();
    Files.createDirectories(folder);
    Map<Case, Timing> timings = measure(plan);
    List<RateCurves> answers = plan.containsKey(Group.ANSWERS) ? timeAnswers() : List.of();
    for (RateCurves curves : answers) {
      curves.figure().write(folder, "answers-" + curves.shape());
      curves
          .arrivals()
          .forEach(
              (label, point) ->
                  timings.put(
                      new Case(label + " to the goal", curves.shape(), backend, threads),
                      point.timing()));
    }
    Results results = Results.of(Machine.describe(), timings);
    results.write(folder.resolve("results.json"));

    Report report = new Report(results.machine());
    List<Scaling> scalings = new ArrayList<>();
    plan.forEach(
        (group, sets) -> {
          if (group == Group.ANSWERS) {
            answers.forEach(report::answers);
          } else {
            report.timings(group, sets, timings);
          }
          group.size().ifPresent(size -> scalings.add(plot(group, size, sets, timings)));
        });
    report.exponents(scalings);
    if (before != null) {
      report.changes(before, results);
    }
    AtomicFile.writeString(folder.resolve("report.md"), report.markdown());
    spec.commandLine().getOut().println(report.plain() + "\nWrote " + folder);
    return 0;
  }

  private void checkOptions() {
    shapes.forEach(Shape::parse);
    require(seconds >= 0.1 && seconds <= MOST_SECONDS, "--seconds", seconds, 0.1, MOST_SECONDS);
    require(forks >= 0 && forks <= MOST_FORKS, "--forks", forks, 0, MOST_FORKS);
    require(threads >= 1 && threads <= MOST_THREADS, "--threads", threads, 1, MOST_THREADS);
    if (Files.exists(folder) && !Files.isDirectory(folder)) {
      throw new BadInputException("--out " + folder + " is a file; it must be a folder");
    }
  }

  private static void require(boolean valid, String name, Number value, Number least, Number most) {
    if (!valid) {
      throw new BadInputException(
          name + " is " + value + "; it must be from " + least + " to " + most);
    }
  }

  private Map<Group, List<List<Case>>> plan() {
    List<Group> chosen = groups.isEmpty() ? List.of(Group.values()) : groups;
    List<String> known = new ArrayList<>(List.of(Backends.AUTO));
    List<String> working = new ArrayList<>();
    for (Backend each : Backends.all()) {
      known.add(each.name());
      boolean named = each.name().equals(backend);
      if (named || chosen.contains(Group.BACKENDS)) {
        String obstacle = each.obstacle().orElse(null);
        if (obstacle == null) {
          working.add(each.name());
        } else if (named) {
          throw new BackendException("the " + backend + " back end cannot run: " + obstacle);
        } else {
          spec.commandLine().getErr().println("Leaving out " + each.name() + ": " + obstacle);
        }
      }
    }
    if (!known.contains(backend)) {
      throw new BadInputException(
          "unknown --backend '" + backend + "'" + Spelling.hint(backend, known));
    }
    Group.Choices choices = new Group.Choices(shapes, backend, working, threads);
    Map<Group, List<List<Case>>> plan = new LinkedHashMap<>();
    chosen.forEach(group -> plan.put(group, group.cases(choices)));
    return plan;
  }

  private Map<Case, Timing> measure(Map<Group, List<List<Case>>> plan) throws IOException {
    List<Case> cases =
        plan.values().stream().flatMap(List::stream).flatMap(List::stream).distinct().toList();
    PrintWriter err = spec.commandLine().getErr();
    Jmh jmh = new Jmh(seconds, forks);
    Map<Case, Timing> timings = new LinkedHashMap<>();
    long startNanos = System.nanoTime();
    for (Case benchmark : cases) {
      Timing timing = jmh.measure(benchmark);
      timings.put(benchmark, timing);
      int done = timings.size();
      double secondsLeft = (System.nanoTime() - startNanos) / 1e9 * (cases.size() - done) / done;
      err.printf(
          Locale.ROOT,
          "%d/%d %s: %s ms; %.0f s left%n",
          done,
          cases.size(),
          benchmark,
          Report.time(timing),
          secondsLeft);
    }
    return timings;
  }

  private List<RateCurves> timeAnswers() {
    SolverOptions options = SolverOptions.defaults().withBackend(backend).withThreads(threads);
    List<RateCurves> answers = new ArrayList<>();
    for (String shape : shapes.isEmpty() ? TimeToRate.SHAPES : shapes) {
      spec.commandLine().getErr().println("Timing whole solves on " + shape);
      answers.add(new TimeToRate(shape, options, forks == 0 ? 0 : seconds).measure());
    }
    return answers;
  }

  private Scaling plot(Group group, Size size, List<List<Case>> sets, Map<Case, Timing> timings) {
    Map<String, List<Timing>> series = new LinkedHashMap<>();
    for (int i = 0; i < sets.size(); i++) {
      series.put(size.curves().get(i).toString(), Case.select(sets.get(i), timings));
    }
    Scaling scaling = new Scaling(size, series);
    scaling.figure().write(folder, group.toString());
    return scaling;
  }
}
