// Compiles routines.cu, unchanged, as host code whose every memory access is checked.
#include "launch.h"

#include <math.h>

#include <cstring>
#include <tuple>
#include <utility>

#include "machine.h"

template <typename T>
class Array {
 public:
  explicit Array(Address start) {
    if (start) {
      length = bytes_from(start) / sizeof(T);
      entries = device_array<T>(start, length);
    }
  }

  explicit operator bool() const { return entries; }

  T& operator[](long long index) const {
    require(index >= 0 && index < length, "a routine's index is out of bounds");
    return entries[index];
  }

  Array operator+(long long offset) const {
    Array rest = *this;
    rest.entries = &(*this)[offset];
    rest.length -= offset;
    return rest;
  }

 private:
  T* entries = nullptr;
  long long length = 0;
};

static struct {
  unsigned x;
} blockIdx, blockDim, threadIdx;

#define CHECKED_ARRAYS
#define __global__
#define __device__
#include "routines.cu"

namespace {

// What a parameter is on the device: an array is an address.
template <typename T>
struct Passed {
  typedef T type;
};

template <typename T>
struct Passed<Array<T>> {
  typedef Address type;
};

template <typename... Parameters, size_t... I>
std::function<void()> prepare(void (*routine)(Parameters...), unsigned blocks, unsigned block_threads,
                              void** arguments, std::index_sequence<I...>) {
  std::tuple values{*static_cast<typename Passed<Parameters>::type*>(arguments[I])...};
  require(std::get<0>(values) <= Index(blocks) * block_threads, "fewer threads than work");
  return [=] {
    std::tuple<Parameters...> resolved{Parameters(std::get<I>(values))...};
    // Backwards, so that nothing can rely on the obvious order.
    blockDim.x = block_threads;
    for (blockIdx.x = blocks; blockIdx.x-- > 0;) {
      for (threadIdx.x = block_threads; threadIdx.x-- > 0;) routine(std::get<I>(resolved)...);
    }
  };
}

template <typename... Parameters>
auto indices(void (*)(Parameters...)) {
  return std::index_sequence_for<Parameters...>();
}

template <auto routine>
std::function<void()> launch(unsigned blocks, unsigned block_threads, void** arguments) {
  return prepare(routine, blocks, block_threads, arguments, indices(routine));
}

}  // namespace

Routine find_routine(const char* name) {
  // The build lists the routines of Routine.java here, each as FIND(name).
#define FIND(routine) \
  if (strcmp(name, #routine) == 0) return launch<routine>;
  ROUTINES
  return nullptr;
}
