package io.github.beamslot.kernels.cuda.internal;

import static io.github.beamslot.kernels.Form.PLAIN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.beamslot.kernels.BackendException;
import java.util.concurrent.FutureTask;
import jcuda.Pointer;
import jcuda.driver.JCudaDriver;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** The other tests prove only as much as the stand-ins refuse. These make mistakes on purpose. */
@ExtendWith(OnDevice.class)
class StandInsTest {
  private final Releases releases = new Releases();
  private WorkQueue queue;
  private Launcher launcher;
  private Transfers transfers;
  private Libraries libraries;

  @BeforeEach
  void open() {
    StandIns.assumeInUse();
    CudaBackend.device().bindToThread();
    queue = new WorkQueue(releases);
    launcher = new Launcher(CudaBackend.device(), queue);
    transfers = new Transfers(queue, releases);
    libraries = new Libraries(queue, launcher, releases);
  }

  @AfterEach
  void close() {
    releases.run();
  }

  @Test
  void freshMemoryHoldsNaNAndCountsAsALeakUntilFreed() {
    long before = StandIns.liveResources();
    assertThat(contents(batch(1))).containsExactly(Double.NaN, Double.NaN);
    assertThat(StandIns.liveResources()).isEqualTo(before + 1);
  }

  @Test
  void theFactorisationDestroysTheOtherTriangle() {
    DeviceBatch a = batch(2);
    transfers.send(new double[] {4, 0, 2, 0, 2, 0, 10, 0}, 8, a.memory());
    libraries.factor(a, batch(1).memory());
    assertThat(contents(a)).containsExactly(2, 0, 1, 0, Double.NaN, Double.NaN, 3, 0);
  }

  @Test
  void aRoutineMayNotStepOutsideItsArray() {
    launcher.call(Routine.SET_IDENTITY, 5).index(2).array(batch(2)).run();
    assertFault("out of bounds");
  }

  @Test
  void anOutputMayNotOverlapAnInput() {
    DeviceBatch a = batch(2);
    libraries.multiply(a, PLAIN, batch(2), PLAIN, a);
    assertFault("overlaps an input");
  }

  @Test
  void aHostAddressIsNoDeviceAddress() {
    launcher.call(Routine.SET_IDENTITY, 1).index(1).index(0x7F00_0000_0000L).run();
    assertFault("a host or null pointer");
  }

  @Test
  void aQueuedCopyMayNotReadAJavaArray() {
    JCudaDriver.cuMemcpyHtoDAsync(
        batch(1).memory().at(0), Pointer.to(new double[2]), 16, queue.stream());
    assertFault("page-locked");
  }

  @Test
  void memoryMayNotBeFreedUnderQueuedWork() {
    Releases early = new Releases();
    launcher
        .call(Routine.SET_IDENTITY, 1)
        .index(1)
        .array(new DeviceBatch(queue, early).shape(1, 1, 1))
        .run();
    early.run();
    assertFault("out of bounds");
  }

  @Test
  void aThreadNeedsAContextOfItsOwn() {
    FutureTask<Void> task = new FutureTask<>(queue::await, null);
    new Thread(task).start();
    assertThatThrownBy(task::get).hasCauseInstanceOf(BackendException.class);
    assertThat(StandIns.takeViolations()).contains("no context");
  }

  private DeviceBatch batch(int order) {
    return new DeviceBatch(queue, releases).shape(1, order, order);
  }

  private double[] contents(DeviceBatch batch) {
    double[] values = new double[2 * (int) batch.entries()];
    transfers.receive(batch.memory(), values.length, values);
    return values;
  }

  private void assertFault(String rule) {
    assertThatThrownBy(queue::await).hasMessageContaining("CUDA_ERROR_ILLEGAL_ADDRESS");
    assertThat(StandIns.takeViolations()).contains(rule);
  }
}
