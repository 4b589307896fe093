// Stands in for libnvrtc.so.11.2. It compiles nothing: launch.cpp holds the same source.
#include <cstring>

#include "machine.h"
#include "ptx.h"

namespace {

const int INVALID_INPUT = 3, COMPILATION = 6, INTERNAL_ERROR = 11;
const Statuses STATUSES = {INVALID_INPUT, INTERNAL_ERROR};
const char LOG[] = "routines.cu(1): error: injected\n";

}  // namespace

extern "C" {

int nvrtcCreateProgram(void** program, const char* source, const char*, int headers,
                       const char* const*, const char* const*) {
  CALL(nothing, {
    require(source && strstr(source, "__global__"), "not CUDA source");
    require(headers == 0 && !strstr(source, "#include"), "NVRTC has no include path");
    *program = create(Kind::program);
  });
}

int nvrtcDestroyProgram(void** program) { RELEASE(nothing, destroy(*program, Kind::program)); }

int nvrtcCompileProgram(void* program, int count, const char* const* options) {
  CALL(nothing, {
    require_live(program, Kind::program);
    for (int i = 0; i < count; i++) require(strncmp(options[i], "--", 2) == 0, "not an option");
    if (variable("compile error")) return COMPILATION;
  });
}

int nvrtcGetProgramLogSize(void* program, size_t* bytes) {
  CALL(nothing, require_live(program, Kind::program), *bytes = sizeof LOG);
}

int nvrtcGetProgramLog(void* program, char* log) {
  CALL(nothing, require_live(program, Kind::program), strcpy(log, LOG));
}

int nvrtcGetPTXSize(void* program, size_t* bytes) {
  CALL(nothing, require_live(program, Kind::program), *bytes = sizeof PTX);
}

int nvrtcGetPTX(void* program, char* ptx) {
  CALL(nothing, require_live(program, Kind::program), strcpy(ptx, PTX));
}
}
