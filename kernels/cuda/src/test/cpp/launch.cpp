// Compiles routines.cu, unchanged, as host code.
#include "launch.h"

#include <math.h>

#include <cstring>
#include <tuple>
#include <utility>

#include "arrays.h"

// A test may take the barriers away, and so plant races in the product's own routines.
static bool barriers_work;

#define __global__
#define __device__
#define __launch_bounds__(threads)
#define __noinline__
#define __syncthreads() (barriers_work ? barrier(__LINE__) : void())
#include "routines.cu"
// This follows the routines, whose macros it uses.
#include "planted.cuh"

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
  require(block_threads <= MOST_THREADS, "more threads than the routine's bound");
  return [=] {
    std::tuple<Parameters...> resolved{Parameters(std::get<I>(values))...};
    barriers_work = !variable("no barriers");
    run_threads(blocks, block_threads, [&] { routine(std::get<I>(resolved)...); });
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
  FIND(planted_exchange)
  FIND(planted_scatter)
  return nullptr;
}
