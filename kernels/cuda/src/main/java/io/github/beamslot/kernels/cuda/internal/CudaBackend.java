package io.github.beamslot.kernels.cuda.internal;

import io.github.beamslot.kernels.Backend;
import io.github.beamslot.kernels.BackendException;
import io.github.beamslot.kernels.Kernels;
import io.github.beamslot.kernels.Workload;
import io.github.beamslot.kernels.spi.SelfCheck;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The {@code cuda} back end, which suits large batches. */
public final class CudaBackend implements Backend {
  /**
   * The least count x rows x rows x columns for which a GPU is chosen automatically. Not measured:
   * it is where one product takes a processor core a few milliseconds, so that the cost of an
   * iteration's calls and waits should no longer matter.
   */
  static final double LEAST_MULTIPLY_ADDS = 1e7;

  private static final int PRIORITY = 100;

  /** Makes the back end without loading anything; for the service loader. */
  public CudaBackend() {}

  @Override
  public String name() {
    return "cuda";
  }

  @Override
  public int priority(Workload workload) {
    double multiplyAdds =
        (double) workload.count() * workload.rows() * workload.rows() * workload.columns();
    return multiplyAdds >= LEAST_MULTIPLY_ADDS ? PRIORITY : UNSUITED;
  }

  @Override
  public Optional<String> obstacle() {
    return Optional.ofNullable(Startup.ONCE.obstacle);
  }

  @Override
  public String description() {
    return device().description() + ", through cuBLAS and cuSOLVER";
  }

  /** The device does the work, so one thread is all that an operation uses. */
  @Override
  public Kernels open(int threads) {
    return new CudaKernels(device(), CudaKernels.GRAM_BYTES);
  }

  /** Returns the device that this process shares. */
  static Device device() {
    Device device = Startup.ONCE.device;
    if (device == null) {
      throw new BackendException("the cuda back end cannot run: " + Startup.ONCE.obstacle);
    }
    return device;
  }

  /** Starts a device and checks its arithmetic. A failure's message is the obstacle. */
  static Device startChecked() {
    Installation.require();
    try {
      Device device = new Device();
      try {
        check(device);
      } catch (BackendException | LinkageError failure) {
        device.closeAfter(failure);
        throw failure;
      }
      return device;
    } catch (LinkageError missing) {
      throw new BackendException(Installation.explain(missing), missing);
    }
  }

  private static void check(Device device) {
    try (Kernels kernels = new CudaKernels(device, CudaKernels.GRAM_BYTES)) {
      double error = SelfCheck.error(kernels);
      if (error >= SelfCheck.TOLERANCE) {
        throw new BackendException(
            String.format(
                Locale.ROOT,
                "%s failed a numerical self-check, with an error of %.1e; reinstall the CUDA 11"
                    + " libraries, or use the simd back end",
                device.description(),
                error));
      }
    }
  }

  /** The outcome of the process's one attempt to start, made when it is first asked for. */
  private record Startup(@Nullable Device device, @Nullable String obstacle) {
    static final Startup ONCE = attempt();

    private static Startup attempt() {
      try {
        return new Startup(startChecked(), null);
      } catch (BackendException failure) {
        return new Startup(null, failure.getMessage());
      }
    }
  }
}
