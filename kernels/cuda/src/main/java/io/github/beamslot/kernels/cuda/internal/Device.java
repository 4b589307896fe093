package io.github.beamslot.kernels.cuda.internal;

import io.github.beamslot.kernels.BackendException;
import java.nio.charset.StandardCharsets;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import jcuda.driver.CUcontext;
import jcuda.driver.CUdevice;
import jcuda.driver.CUfunction;
import jcuda.driver.CUmodule;
import jcuda.driver.CUresult;
import jcuda.driver.JCudaDriver;

/** The first visible GPU, with our routines loaded. All threads of a process share it. */
final class Device {
  private final CUcontext context = new CUcontext();
  private final Map<Routine, CUfunction> functions = new EnumMap<>(Routine.class);
  private final Releases releases = new Releases();
  private final String description;

  /** Starts the driver. Throws a {@link LinkageError} if a library is missing. */
  Device() {
    CUdevice device = firstDevice();
    description = describe(device);
    String ptx = RoutineCompiler.compile();
    // cuBLAS and cuSOLVER work in the primary context, so our memory has to be there too.
    Status.driver(
        "cuDevicePrimaryCtxRetain", JCudaDriver.cuDevicePrimaryCtxRetain(context, device));
    releases.add(
        () ->
            Status.driver(
                "cuDevicePrimaryCtxRelease", JCudaDriver.cuDevicePrimaryCtxRelease(device)));
    try {
      bindToThread();
      load(ptx);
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

  String description() {
    return description;
  }

  /** Gives up a device that has proved unusable. A sound one lasts as long as the process. */
  void closeAfter(Throwable failure) {
    releases.runAfter(failure);
  }

  private void load(String ptx) {
    CUmodule module = new CUmodule();
    Status.driver("cuModuleLoadData", JCudaDriver.cuModuleLoadData(module, ptx));
    releases.add(() -> Status.driver("cuModuleUnload", JCudaDriver.cuModuleUnload(module)));
    for (Routine routine : Routine.values()) {
      CUfunction function = new CUfunction();
      Status.driver(
          "cuModuleGetFunction",
          JCudaDriver.cuModuleGetFunction(function, module, routine.symbol()));
      functions.put(routine, function);
    }
  }

  private static CUdevice firstDevice() {
    int status = JCudaDriver.cuInit(0);
    if (status != CUresult.CUDA_SUCCESS) {
      throw new BackendException(
          "the NVIDIA driver has no usable GPU (cuInit returned "
              + CUresult.stringFor(status)
              + "); check nvidia-smi and CUDA_VISIBLE_DEVICES");
    }
    CUdevice device = new CUdevice();
    Status.driver("cuDeviceGet", JCudaDriver.cuDeviceGet(device, 0));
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
}
