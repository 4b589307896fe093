package io.github.beamslot.spark.internal;

import io.github.beamslot.engine.BadInputException;
import io.github.beamslot.run.spi.Fingerprints;
import io.github.beamslot.run.spi.UnitSimulator;
import io.github.beamslot.sim.Scenario;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.List;
import org.apache.spark.SparkFiles;
import org.jspecify.annotations.Nullable;

/** A scenario on its way to the executors. Each reads and checks it once. */
final class ShippedScenario implements Serializable {
  private static final long serialVersionUID = 1L;

  private final String toml;
  private final String[] fingerprints;
  private final String requestedBackend;
  private transient @Nullable Arrived arrived;

  private record Arrived(Scenario scenario, String backend) {}

  /** Takes TOML whose input files are named as they were given to Spark. */
  ShippedScenario(String toml, List<String> fingerprints, String requestedBackend) {
    this.toml = toml;
    this.fingerprints = fingerprints.toArray(String[]::new);
    this.requestedBackend = requestedBackend;
  }

  /** Opens a simulator on the back end that this executor's machine is best served by. */
  UnitSimulator simulator(int threads) {
    Arrived here = arrive();
    return new UnitSimulator(here.scenario, List.of(fingerprints), here.backend, threads);
  }

  private synchronized Arrived arrive() {
    if (arrived == null) {
      Path files = Path.of(SparkFiles.getRootDirectory()).toAbsolutePath();
      Scenario scenario = Scenario.parse(toml, files, List.of());
      scenario.check();
      scenario.requireMemory(1);
      if (!Fingerprints.of(scenario).equals(List.of(fingerprints))) {
        throw new BadInputException("an executor has other input files than the run began with");
      }
      arrived = new Arrived(scenario, scenario.chooseBackend(requestedBackend));
    }
    return arrived;
  }
}
