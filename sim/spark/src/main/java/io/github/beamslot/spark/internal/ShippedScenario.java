package io.github.beamslot.spark.internal;

import io.github.beamslot.engine.BadInputException;
import io.github.beamslot.run.spi.BackendChoice;
import io.github.beamslot.run.spi.Fingerprints;
import io.github.beamslot.run.spi.UnitSimulator;
import io.github.beamslot.sim.Scenario;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalInt;
import org.apache.spark.SparkFiles;
import org.jspecify.annotations.Nullable;

/** A scenario on its way to the executors. Each reads and checks it once. */
final class ShippedScenario implements Serializable {
  private static final long serialVersionUID = 1L;

  private final String toml;
  private final String[] fingerprints;
  private final BackendChoice backend;
  private transient @Nullable Scenario arrived;

  /** Takes TOML whose input files are named as they were given to Spark. */
  ShippedScenario(String toml, List<String> fingerprints, BackendChoice backend) {
    this.toml = toml;
    this.fingerprints = fingerprints.toArray(String[]::new);
    this.backend = backend;
  }

  /**
   * Opens a simulator on the back end that this executor's machine is best served by.
   *
   * @param gpu the one that Spark gave the task, which may differ from task to task
   */
  UnitSimulator simulator(int threads, OptionalInt gpu) {
    Scenario scenario = arrive();
    BackendChoice here = gpu.isPresent() ? backend.onDevice(gpu.getAsInt()) : backend;
    return new UnitSimulator(scenario, List.of(fingerprints), here.resolve(scenario), threads);
  }

  private synchronized Scenario arrive() {
    if (arrived == null) {
      Path files = Path.of(SparkFiles.getRootDirectory()).toAbsolutePath();
      Scenario scenario = Scenario.parse(toml, files, List.of());
      scenario.check();
      scenario.requireMemory(1);
      if (!Fingerprints.of(scenario).equals(List.of(fingerprints))) {
        throw new BadInputException("an executor has other input files than the run began with");
      }
      arrived = scenario;
    }
    return arrived;
  }
}
