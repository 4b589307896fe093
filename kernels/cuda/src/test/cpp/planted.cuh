// Mistakes that StandInsTest plants, to show that they are noticed.
#pragma once

// Each thread of a team adds one to its entry, and copies that of the thread `offset` further on.
// The barrier between is skipped by threads from `waiting` on.
ROUTINE planted_exchange(Index, Index team_size, Index waiting, Index offset, Index in_shared,
                         Array<double> values, Array<double> out) {
  SHARED(double, staged, MOST_THREADS);
  Index t = thread_index(), length = in_shared ? team_size : 2 * team_size;
  Array<double> entries = in_shared ? staged : values;
  entries[t % length] = values[t] + 1;
  if (threadIdx.x < waiting) __syncthreads();
  out[t] = entries[(t + offset) % length];
}

ROUTINE planted_scatter(Index items, Index targets, Array<double> out) {
  if (thread_index() < items) out[thread_index() % targets] = 1;
}
