package io.github.beamslot.spark.internal;

import io.github.beamslot.engine.BadInputException;
import io.github.beamslot.run.spi.Outcome;
import io.github.beamslot.run.spi.Unit;
import io.github.beamslot.run.spi.UnitSimulator;
import java.io.Serializable;
import java.util.Map;
import java.util.OptionalInt;
import org.apache.spark.TaskContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.resource.ResourceInformation;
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
    try (UnitSimulator simulator =
        scenario.value().simulator(threads, gpuAmong(task.resourcesJMap()))) {
      return simulator.compute(partition.next());
    }
  }

  /** Returns the GPU that Spark gave a task. Spark does not hide the machine's others. */
  static OptionalInt gpuAmong(Map<String, ResourceInformation> resources) {
    ResourceInformation gpus = resources.get("gpu");
    if (gpus == null || gpus.addresses().length == 0) {
      return OptionalInt.empty();
    }
    String address = gpus.addresses()[0];
    if (!address.matches("\\d{1,4}")) {
      throw new BadInputException(
          "Spark gave a task the GPU '"
              + address
              + "'; its discovery script must list GPUs by number, from 0");
    }
    return OptionalInt.of(Integer.parseInt(address));
  }
}
