package io.github.beamslot.kernels.cuda.internal;

import io.github.beamslot.kernels.BackendException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import jcuda.nvrtc.JNvrtc;
import jcuda.nvrtc.nvrtcProgram;
import jcuda.nvrtc.nvrtcResult;

/** Compiles {@code routines.cu} with NVRTC. */
final class RoutineCompiler {
  private static final String FILE = "routines.cu";

  /** No architecture is named: NVRTC may predate the device, and the driver translates old PTX. */
  private static final String[] OPTIONS = {"--std=c++14"};

  private RoutineCompiler() {}

  /** Returns the routines as PTX. */
  static String compile() {
    nvrtcProgram program = new nvrtcProgram();
    Status.compiler(
        "nvrtcCreateProgram", JNvrtc.nvrtcCreateProgram(program, source(), FILE, 0, null, null));
    Releases releases = new Releases();
    releases.add(() -> Status.compiler("nvrtcDestroyProgram", JNvrtc.nvrtcDestroyProgram(program)));
    String[] text = new String[1];
    try {
      int status = JNvrtc.nvrtcCompileProgram(program, OPTIONS.length, OPTIONS);
      if (status != nvrtcResult.NVRTC_SUCCESS) {
        Status.compiler("nvrtcGetProgramLog", JNvrtc.nvrtcGetProgramLog(program, text));
        throw new BackendException(
            "NVRTC returned " + nvrtcResult.stringFor(status) + ": " + text[0].strip());
      }
      Status.compiler("nvrtcGetPTX", JNvrtc.nvrtcGetPTX(program, text));
    } catch (BackendException failure) {
      releases.runAfter(failure);
      throw failure;
    }
    releases.run();
    return text[0];
  }

  private static String source() {
    try (InputStream in = RoutineCompiler.class.getResourceAsStream(FILE)) {
      return new String(Objects.requireNonNull(in, FILE).readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
