package io.github.beamslot.kernels.cuda.internal;

import static io.github.beamslot.kernels.Form.PLAIN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.beamslot.kernels.BackendException;
import io.github.beamslot.kernels.Kernels;
import io.github.beamslot.kernels.spi.SelfCheck;
import java.util.concurrent.FutureTask;
import java.util.stream.IntStream;
import jcuda.Pointer;
import jcuda.driver.CUevent;
import jcuda.driver.JCudaDriver;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The other tests prove only as much as the stand-ins refuse. These make mistakes on purpose. */
@ExtendWith(OnDevice.class)
class StandInsTest {
  private static final int TEAM = 32;

  private final Releases releases = new Releases();
  private WorkQueue queue;
  private Launcher launcher;
  private Transfers transfers;
  private Libraries libraries;

  @BeforeEach
  void open() {
    StandIns.assumeInUse();
    OnDevice.device().bindToThread();
    queue = new WorkQueue(releases);
    launcher = new Launcher(OnDevice.device(), queue);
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
    libraries.multiply(1, false, a, PLAIN, batch(2), PLAIN, 0, a);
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

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aBarrierOrdersTheThreadsOfABlock(boolean inShared) {
    double[] out = new double[2 * TEAM];
    transfers.receive(exchange(inShared ? 2 : 1, TEAM, 1, inShared), out.length, out);
    for (int t = 0; t < TEAM - 1; t++) {
      assertThat(out[t]).isEqualTo(t + 2);
    }
  }

  /** The host runs the threads in one order, in which one of these gives the right numbers. */
  @ParameterizedTest
  @CsvSource({"1, false", "1, true", "63, false", "31, true"})
  void withoutItTheyRace(int offset, boolean inShared) {
    exchange(1, 0, offset, inShared);
    assertFault("a race");
  }

  @Test
  void aBarrierDoesNotOrderTwoBlocks() {
    exchange(2, TEAM, TEAM, false);
    assertFault("a race");
  }

  @Test
  void everyThreadMustComeToABarrier() {
    exchange(1, TEAM / 2, 0, true);
    assertFault("only some of a block's threads");
  }

  @Test
  void twoThreadsMayNotWriteEvenTheSameValue() {
    launcher
        .begin(OnDevice.device().lookUp("planted_scatter"), 3, 1)
        .index(2)
        .array(batch(1))
        .run();
    assertFault("two threads write one entry");
  }

  @Test
  void ourOwnRoutinesWithoutTheirBarriersFailTheSuite() {
    StandIns.set("no barriers", 1);
    try (Kernels kernels = OnDevice.open(LibraryUse.NEVER)) {
      assertThatThrownBy(() -> SelfCheck.error(kernels)).isInstanceOf(BackendException.class);
    }
    assertThat(StandIns.takeViolations()).contains("a race");
  }

  @Test
  void aWaitThatWouldSpinIsRefused() {
    assertThat(JCudaDriver.cuEventCreate(new CUevent(), 0)).isNotZero();
    assertThat(StandIns.takeViolations()).contains("spins");
  }

  /** Queues planted_exchange on the values 0, 1, 2 and so on, and returns its output. */
  private DeviceMemory exchange(int blocks, int waiting, int offset, boolean inShared) {
    double[] values = IntStream.range(0, 2 * TEAM).asDoubleStream().toArray();
    DeviceMemory in = transfers.send(values, values.length, new DeviceMemory(queue, releases));
    DeviceMemory out = new DeviceMemory(queue, releases).reserve(values.length, Double.BYTES);
    launcher
        .begin(OnDevice.device().lookUp("planted_exchange"), blocks, TEAM)
        .index(TEAM)
        .index(waiting)
        .index(offset)
        .flag(inShared)
        .array(in)
        .array(out)
        .run();
    return out;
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
