package io.github.beamslot.kernels.cuda.internal;

import io.github.beamslot.kernels.BackendException;
import jcuda.driver.CUresult;
import jcuda.jcublas.cublasStatus;
import jcuda.jcusolver.cusolverStatus;

/**
 * Turns the libraries' return codes into exceptions. JCuda's own switch for that is left off, since
 * it would apply to the whole process.
 */
final class Status {
  /** What to do when the device's memory is full. */
  static final String MEMORY_REMEDY =
      "use fewer threads (each holds a problem on the device) or the simd back end";

  private Status() {}

  static void driver(String call, int status) {
    if (status == CUresult.CUDA_ERROR_LAUNCH_TIMEOUT) {
      throw new BackendException(
          "the driver stopped a routine that held the GPU too long (CUDA_ERROR_LAUNCH_TIMEOUT);"
              + " start again on a GPU that drives no display, or on the simd back end");
    }
    if (status != CUresult.CUDA_SUCCESS) {
      throw failure(call, CUresult.stringFor(status), status == CUresult.CUDA_ERROR_OUT_OF_MEMORY);
    }
  }

  static void blas(String call, int status) {
    if (status != cublasStatus.CUBLAS_STATUS_SUCCESS) {
      throw failure(
          call, cublasStatus.stringFor(status), status == cublasStatus.CUBLAS_STATUS_ALLOC_FAILED);
    }
  }

  static void solver(String call, int status) {
    if (status != cusolverStatus.CUSOLVER_STATUS_SUCCESS) {
      throw failure(
          call,
          cusolverStatus.stringFor(status),
          status == cusolverStatus.CUSOLVER_STATUS_ALLOC_FAILED);
    }
  }

  private static BackendException failure(String call, String status, boolean outOfMemory) {
    String event = call + " returned " + status;
    return new BackendException(
        outOfMemory
            ? "CUDA is out of memory (" + event + "); " + MEMORY_REMEDY
            : "CUDA failed: " + event);
  }
}
