package io.github.beamslot.kernels.cuda.internal;

import io.github.beamslot.kernels.BackendException;
import io.github.beamslot.kernels.Kernels;
import io.github.beamslot.kernels.Workload;
import io.github.beamslot.kernels.spi.Accelerator;
import io.github.beamslot.kernels.spi.BackendName;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** The {@code cuda} back end, on one of the machine's GPUs. */
public final class CudaBackend implements Accelerator {
  private static final int PRIORITY = 100;

  /** The outcome of the process's one attempt to start each device. */
  private static final Map<Integer, Startup> STARTED = new ConcurrentHashMap<>();

  private final int number;

  /** Makes the back end of the first GPU without loading anything; for the service loader. */
  public CudaBackend() {
    this(0);
  }

  private CudaBackend(int number) {
    this.number = number;
  }

  @Override
  public String name() {
    return new BackendName("cuda", number).toString();
  }

  @Override
  public Accelerator onDevice(int device) {
    return new CudaBackend(device);
  }

  @Override
  public int priority(Workload workload) {
    return Installation.hasDriver() ? PRIORITY : UNSUITED;
  }

  @Override
  public Optional<String> obstacle() {
    return Optional.ofNullable(startup().obstacle);
  }

  @Override
  public String identity() {
    return device().model() + (whyNoLibraries().isEmpty() ? ", cuBLAS and cuSOLVER" : "");
  }

  @Override
  public String description() {
    String device =
        "GPU " + number + ": " + device().model() + ", driver for CUDA " + device().driver();
    return device
        + whyNoLibraries()
            .map(
                reason ->
                    "\nBeamslot's own routines do all the work, without cuBLAS and cuSOLVER: "
                        + reason)
            .orElse(
                "\nlarge matrices go to cuBLAS and cuSOLVER, and small ones to Beamslot's own routines");
  }

  /** The device does the work, so one thread is all that an operation uses. */
  @Override
  public Kernels open(int threads) {
    return new CudaKernels(device(), LibraryUse.chosen(), CudaKernels.GRAM_BYTES);
  }

  /** Returns the device, which the whole process shares. */
  Device device() {
    Startup startup = startup();
    if (startup.device == null) {
      throw new BackendException("the " + name() + " back end cannot run: " + startup.obstacle);
    }
    return startup.device;
  }

  /** Starts a device and checks its arithmetic. A failure's message is the obstacle. */
  static Device startChecked(int number) {
    Installation.require();
    try {
      Device device = new Device(number);
      try {
        device.check(LibraryUse.NEVER);
      } catch (BackendException failure) {
        device.closeAfter(failure);
        throw failure;
      }
      return device;
    } catch (LinkageError missing) {
      throw new BackendException(
          Installation.explain(missing) + "; " + Installation.howToMendDriver(), missing);
    }
  }

  private Optional<String> whyNoLibraries() {
    return LibraryUse.chosen() == LibraryUse.NEVER
        ? Optional.of(LibraryUse.PROPERTY + " is false")
        : device()
            .librariesObstacle()
            .map(reason -> reason + "\n" + Installation.howToGetLibraries());
  }

  private Startup startup() {
    return STARTED.computeIfAbsent(number, Startup::attempt);
  }

  private record Startup(@Nullable Device device, @Nullable String obstacle) {
    static Startup attempt(int number) {
      try {
        return new Startup(startChecked(number), null);
      } catch (BackendException failure) {
        return new Startup(null, failure.getMessage());
      }
    }
  }
}
