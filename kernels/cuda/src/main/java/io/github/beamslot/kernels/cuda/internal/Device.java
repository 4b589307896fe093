package io.github.beamslot.kernels.cuda.internal;

import io.github.beamslot.kernels.BackendException;
import io.github.beamslot.kernels.Kernels;
import io.github.beamslot.kernels.spi.SelfCheck;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import jcuda.driver.CUcontext;
import jcuda.driver.CUdevice;
import jcuda.driver.CUfunction;
import jcuda.driver.CUmodule;
import jcuda.driver.CUresult;
import jcuda.driver.JCudaDriver;
import org.jspecify.annotations.Nullable;

/** One GPU, with our routines loaded. All threads of a process share it. */
final class Device {
  private static final String PTX = "routines.ptx";

  /** CUDA 12.0, as the driver numbers it. */
  private static final int LEAST_DRIVER_FOR_LIBRARIES = 12_000;

  private final CUcontext context = new CUcontext();
  private final CUmodule module = new CUmodule();
  private final Map<Routine, CUfunction> functions = new EnumMap<>(Routine.class);
  private final Releases releases = new Releases();
  private final String model;
  private final int driverVersion;
  private boolean librariesTried;
  private @Nullable String librariesObstacle;

  /**
   * Starts the driver. Throws a {@link LinkageError} if it does not load.
   *
   * @param number the device's place among the visible ones, from 0
   */
  Device(int number) {
    Natives.unpack("JCudaDriver");
    CUdevice device = find(number);
    model = describe(device);
    driverVersion = driverVersion();
    // cuBLAS and cuSOLVER work in the primary context, so our memory has to be there too.
    Status.driver(
        "cuDevicePrimaryCtxRetain", JCudaDriver.cuDevicePrimaryCtxRetain(context, device));
    releases.add(
        () ->
            Status.driver(
                "cuDevicePrimaryCtxRelease", JCudaDriver.cuDevicePrimaryCtxRelease(device)));
    try {
      bindToThread();
      loadRoutines();
    } catch (BackendException failure) {
      closeAfter(failure);
      throw failure;
    }
  }

  /** Makes this the device of the calling thread's next calls. */
  void bindToThread() {
    Status.driver("cuCtxSetCurrent", JCudaDriver.cuCtxSetCurrent(context));
  }

  CUfunction function(Routine routine) {
    return Objects.requireNonNull(functions.get(routine));
  }

  CUfunction lookUp(String symbol) {
    CUfunction function = new CUfunction();
    Status.driver("cuModuleGetFunction", JCudaDriver.cuModuleGetFunction(function, module, symbol));
    return function;
  }

  /** Returns the GPU's name and memory. */
  String model() {
    return model;
  }

  /** Returns the latest version of CUDA that the driver serves, such as 12.4. */
  String driver() {
    return driverVersion / 1000 + "." + driverVersion % 1000 / 10;
  }

  /**
   * Says why cuBLAS and cuSOLVER cannot serve this device. They are large, so they are loaded and
   * checked only when this is first asked.
   */
  synchronized Optional<String> librariesObstacle() {
    if (!librariesTried) {
      librariesObstacle = tryLibraries();
      librariesTried = true;
    }
    return Optional.ofNullable(librariesObstacle);
  }

  /** Throws unless every operation gives the right answers. */
  void check(LibraryUse use) {
    try (Kernels kernels = new CudaKernels(this, use, CudaKernels.GRAM_BYTES)) {
      double error = SelfCheck.error(kernels);
      if (error >= SelfCheck.TOLERANCE) {
        throw new BackendException(
            String.format(
                Locale.ROOT,
                "%s failed a numerical self-check, with an error of %.1e",
                use == LibraryUse.NEVER ? model : "they",
                error));
      }
    }
  }

  /** Gives up a device that has proved unusable. A sound one lasts as long as the process. */
  void closeAfter(Throwable failure) {
    releases.runAfter(failure);
  }

  private @Nullable String tryLibraries() {
    if (driverVersion < LEAST_DRIVER_FOR_LIBRARIES) {
      return "they need a driver for CUDA 12, of version 525 or later; install that first";
    }
    try {
      Libraries.load();
      check(LibraryUse.ALWAYS);
      return null;
    } catch (LinkageError missing) {
      return Installation.explain(missing);
    } catch (BackendException failure) {
      return failure.getMessage();
    }
  }

  private void loadRoutines() {
    int status = JCudaDriver.cuModuleLoadData(module, ptx());
    if (status == CUresult.CUDA_ERROR_UNSUPPORTED_PTX_VERSION) {
      throw new BackendException(
          "the NVIDIA driver, for CUDA " + driver() + ", is too old; install version 460 or later");
    }
    Status.driver("cuModuleLoadData", status);
    releases.add(() -> Status.driver("cuModuleUnload", JCudaDriver.cuModuleUnload(module)));
    for (Routine routine : Routine.values()) {
      functions.put(routine, lookUp(routine.symbol()));
    }
  }

  /** Returns the routines in the portable assembly language that the driver compiles. */
  static String ptx() {
    try (InputStream in = Device.class.getResourceAsStream(PTX)) {
      return new String(Objects.requireNonNull(in, PTX).readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static CUdevice find(int number) {
    int status = JCudaDriver.cuInit(0);
    if (status != CUresult.CUDA_SUCCESS) {
      throw new BackendException(
          "the NVIDIA driver has no usable GPU (cuInit returned "
              + CUresult.stringFor(status)
              + "); check nvidia-smi and CUDA_VISIBLE_DEVICES");
    }
    int[] count = new int[1];
    Status.driver("cuDeviceGetCount", JCudaDriver.cuDeviceGetCount(count));
    if (number >= count[0]) {
      throw new BackendException(
          "there is no GPU "
              + number
              + ": the driver shows "
              + count[0]
              + ", numbered from 0; check nvidia-smi and CUDA_VISIBLE_DEVICES");
    }
    CUdevice device = new CUdevice();
    Status.driver("cuDeviceGet", JCudaDriver.cuDeviceGet(device, number));
    return device;
  }

  private static String describe(CUdevice device) {
    byte[] name = new byte[256];
    Status.driver("cuDeviceGetName", JCudaDriver.cuDeviceGetName(name, name.length, device));
    long[] bytes = new long[1];
    Status.driver("cuDeviceTotalMem", JCudaDriver.cuDeviceTotalMem(bytes, device));
    String padded = new String(name, StandardCharsets.UTF_8) + '\0';
    return padded.substring(0, padded.indexOf('\0')) + " with " + (bytes[0] >> 20) + " MiB";
  }

  private static int driverVersion() {
    int[] version = new int[1];
    Status.driver("cuDriverGetVersion", JCudaDriver.cuDriverGetVersion(version));
    return version[0];
  }
}
