package io.github.beamslot.spark.internal;

import io.github.beamslot.engine.BadInputException;
import io.github.beamslot.kernels.BackendException;
import io.github.beamslot.run.spi.Outcome;
import io.github.beamslot.run.spi.Plan;
import io.github.beamslot.run.spi.Unit;
import io.github.beamslot.run.spi.Workers;
import io.github.beamslot.sim.Scenario;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkFiles;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;
import scala.reflect.ClassTag;
import scala.runtime.BoxedUnit;

/** A Spark application with a task per unit. Spark runs again whatever a lost worker held. */
final class SparkWorkers implements Workers {
  /** The driver holds all the tasks of a job, so a long run is many jobs. */
  private static final int UNITS_PER_JOB = 10_000;

  private final SparkConf conf;
  private final String backend;
  private volatile @Nullable JavaSparkContext running;

  SparkWorkers(SparkConf conf, String backend) {
    this.conf = conf;
    this.backend = backend;
  }

  @Override
  public void check(Scenario scenario) {
    // Memory and back ends are each executor's own, and are checked there.
  }

  @Override
  public void compute(Scenario scenario, Plan plan, Consumer<Outcome> sink) {
    try (JavaSparkContext spark = new JavaSparkContext(conf)) {
      running = spark;
      String toml = shipInputs(scenario, spark);
      ShippedScenario shipped =
          new ShippedScenario(toml, plan.fingerprints(), plan.backendChoice(backend));
      int threads = Math.max(1, (int) conf.getDouble("spark.task.cpus", 1));
      UnitTask task = new UnitTask(spark.broadcast(shipped), threads);
      Iterator<Unit> units = plan.units(spark.defaultParallelism());
      while (units.hasNext()) {
        List<Unit> job = new ArrayList<>();
        while (units.hasNext() && job.size() < UNITS_PER_JOB) {
          job.add(units.next());
        }
        spark
            .sc()
            .runJob(
                spark.parallelize(job, job.size()).rdd(),
                task,
                (partition, outcome) -> {
                  sink.accept(outcome);
                  return BoxedUnit.UNIT;
                },
                ClassTag.apply(Outcome.class));
      }
    } catch (Exception e) { // Scala throws checked exceptions without declaring them.
      throw explain(e);
    }
  }

  @Override
  public void abandon() {
    JavaSparkContext spark = running;
    if (spark != null) {
      spark.stop();
    }
  }

  /** Spark tells files apart by name alone, so each travels under a number. */
  private static String shipInputs(Scenario scenario, JavaSparkContext spark) throws IOException {
    List<Path> inputs = scenario.inputFiles();
    // Spark deletes this folder when it stops.
    Path staging = Files.createTempDirectory(Path.of(SparkFiles.getRootDirectory()), "inputs");
    for (Path input : inputs) {
      Path alias = staging.resolve("input-" + inputs.indexOf(input));
      try {
        Files.createSymbolicLink(alias, input);
      } catch (IOException | UnsupportedOperationException noLinksHere) {
        Files.copy(input, alias);
      }
      spark.addFile(alias.toUri().toString());
    }
    return scenario.toToml(input -> "input-" + inputs.indexOf(input));
  }

  /** Returns our own failure from inside Spark's, or else Spark's in a line. */
  private RuntimeException explain(Exception failure) {
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof BadInputException
          || cause instanceof BackendException
          || cause instanceof UncheckedIOException) {
        return (RuntimeException) cause;
      }
    }
    String reason = String.valueOf(failure.getMessage()).lines().findFirst().orElse("");
    return new UncheckedIOException(
        "Spark at "
            + conf.get("spark.master")
            + " failed: "
            + reason
            + "\nFinished drops are stored, and the same command continues the run.",
        new IOException(failure));
  }
}
