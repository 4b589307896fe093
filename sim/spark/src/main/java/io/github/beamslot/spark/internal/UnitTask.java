package io.github.beamslot.spark.internal;

import io.github.beamslot.run.spi.Outcome;
import io.github.beamslot.run.spi.Unit;
import io.github.beamslot.run.spi.UnitSimulator;
import java.io.Serializable;
import org.apache.spark.TaskContext;
import org.apache.spark.broadcast.Broadcast;
import scala.collection.Iterator;
import scala.runtime.AbstractFunction2;

/** What an executor does with a partition, which is one unit. */
final class UnitTask extends AbstractFunction2<TaskContext, Iterator<Unit>, Outcome>
    implements Serializable {
  private static final long serialVersionUID = 1L;

  private final Broadcast<ShippedScenario> scenario;
  private final int threads;

  UnitTask(Broadcast<ShippedScenario> scenario, int threads) {
    this.scenario = scenario;
    this.threads = threads;
  }

  @Override
  public Outcome apply(TaskContext task, Iterator<Unit> partition) {
    try (UnitSimulator simulator = scenario.value().simulator(threads)) {
      return simulator.compute(partition.next());
    }
  }
}
