package io.github.beamslot.spark.internal;

import io.github.beamslot.sim.internal.run.Cluster;
import io.github.beamslot.sim.internal.run.Workers;

/** What {@code --spark} finds on the class path. */
public final class SparkCluster implements Cluster {
  @Override
  public Workers workers(String master, String backend) {
    return new SparkWorkers(SparkSettings.forMaster(master), backend);
  }
}
