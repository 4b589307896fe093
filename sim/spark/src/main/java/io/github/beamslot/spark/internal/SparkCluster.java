package io.github.beamslot.spark.internal;

import io.github.beamslot.run.spi.Cluster;
import io.github.beamslot.run.spi.Workers;

/** What {@code --spark} finds on the class path. */
public final class SparkCluster implements Cluster {
  @Override
  public Workers workers(String master, String backend) {
    return new SparkWorkers(SparkSettings.forMaster(master), backend);
  }
}
