// Memory and threads, as the routines see them.
#pragma once

typedef long long Index;

// The tests run the routines on the host, with arrays that check their bounds and look for races.
// So an entry is read or written whole, and never through a pointer or a reference.
#ifndef CHECKED_ARRAYS
template <typename T>
using Array = T*;
#define SHARED(type, name, length) __shared__ type name[length]
#endif

const int MOST_THREADS = 256;

// The bound makes the compiler leave enough registers for a block of that size.
#define ROUTINE extern "C" __global__ void __launch_bounds__(MOST_THREADS)

__device__ inline Index thread_index() { return Index(blockIdx.x) * blockDim.x + threadIdx.x; }

// The threads that share an item: one thread, or a whole block whose size is a power of two.
// A function that takes a team must be called by all of it, and ends with its results visible.
struct Team {
  Index item;
  int rank, size;

  __device__ explicit Team(Index team_size)
      : item(team_size == 1 ? thread_index() : blockIdx.x),
        rank(team_size == 1 ? 0 : threadIdx.x),
        size(int(team_size)) {}

  __device__ bool leads() const { return rank == 0; }
};

#define SYNC(team) \
  if ((team).size > 1) __syncthreads()

// Shares the numbers from 0 up to `count` among a team.
#define SHARE(team, t, count) for (Index t = (team).rank; t < (count); t += (team).size)

// Gives every member the sum of the members' values.
__device__ inline double team_sum(Team team, double value) {
  if (team.size == 1) return value;
  SHARED(double, partial, MOST_THREADS);
  partial[team.rank] = value;
  __syncthreads();
  for (int half = team.size / 2; half > 0; half /= 2) {
    if (team.rank < half) partial[team.rank] = partial[team.rank] + partial[team.rank + half];
    __syncthreads();
  }
  double sum = partial[0];
  __syncthreads();
  return sum;
}
