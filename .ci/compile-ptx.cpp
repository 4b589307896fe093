// Prints the PTX of a CUDA source file, with NVRTC. Usage: compile-ptx FILE [NVRTC's options]
#include <fstream>
#include <iostream>
#include <iterator>
#include <string>

// The package that has NVRTC 11 has no headers.
extern "C" {
int nvrtcCreateProgram(void**, const char*, const char*, int, const char**, const char**);
int nvrtcCompileProgram(void*, int, const char* const*);
int nvrtcGetProgramLogSize(void*, size_t*);
int nvrtcGetProgramLog(void*, char*);
int nvrtcGetPTXSize(void*, size_t*);
int nvrtcGetPTX(void*, char*);
}

static std::string fetch(void* program, int (*size)(void*, size_t*), int (*get)(void*, char*)) {
  size_t bytes = 0;
  size(program, &bytes);
  std::string text(bytes, '\0');
  get(program, text.data());
  return text.c_str();
}

int main(int count, char** arguments) {
  std::ifstream file(arguments[1]);
  std::string source(std::istreambuf_iterator<char>(file), {});
  void* program;
  if (!file || nvrtcCreateProgram(&program, source.c_str(), arguments[1], 0, nullptr, nullptr)) {
    std::cerr << "cannot read " << arguments[1] << "\n";
    return 1;
  }
  int status = nvrtcCompileProgram(program, count - 2, arguments + 2);
  std::string log = fetch(program, nvrtcGetProgramLogSize, nvrtcGetProgramLog);
  if (status || !log.empty()) {  // Warnings count as errors.
    std::cerr << "NVRTC returned " << status << "\n" << log;
    return 1;
  }
  std::cout << fetch(program, nvrtcGetPTXSize, nvrtcGetPTX);
}
