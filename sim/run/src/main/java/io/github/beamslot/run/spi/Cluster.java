package io.github.beamslot.run.spi;

import io.github.beamslot.engine.BadInputException;
import java.util.ServiceLoader;

/** Reaches Apache Spark, from a module that is on the class path only where it is wanted. */
public interface Cluster {
  /** The master that stands for the one given to {@code spark-submit}. */
  String SUBMITTED = "submitted";

  /**
   * Returns a cluster's workers, without connecting to it yet.
   *
   * @param backend a back end's name, or {@code auto} for each executor's own choice
   */
  Workers workers(String master, String backend);

  /** Finds the implementation. */
  static Cluster find() {
    return ServiceLoader.load(Cluster.class, Cluster.class.getClassLoader())
        .findFirst()
        .orElseThrow(
            () ->
                new BadInputException(
                    "--spark needs the Spark module, which this copy does not include; run"
                        + " ./beamslot in a checkout, or give spark-submit the jar that"
                        + " 'mvn -Pspark package' makes"));
  }
}
