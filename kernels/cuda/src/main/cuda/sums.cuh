// From matrices to real numbers. An item is one of those numbers.
#pragma once

#include "algebra.cuh"

// Dot products of consecutive stretches of `length` entries.
ROUTINE dots(Index items, Index team_size, Index length, Array<const Complex> a,
             Array<const Complex> b, Array<double> out) {
  Team team(team_size);
  if (team.item >= items) return;
  double sum = team_dot(team, view(a, team.item, length, 1), view(b, team.item, length, 1));
  if (team.leads()) out[team.item] = sum;
}

ROUTINE log_determinant(Index items, Index order, Array<const Complex> factor, Array<double> out) {
  Index t = thread_index();
  if (t >= items) return;
  View lower = view(factor, t, order, order);
  double sum = 0;
  for (Index j = 0; j < order; j++) sum += log(lower(j, j).re);
  out[t] = 2 * sum;
}

ROUTINE trace(Index items, Index order, Array<const Complex> a, Array<double> out) {
  Index t = thread_index();
  if (t >= items) return;
  View square = view(a, t, order, order);
  double sum = 0;
  for (Index j = 0; j < order; j++) sum += square(j, j).re;
  out[t] = sum;
}

// Adds the share of matrices `first` up to `end`, whose Gram matrices are given, to
// out[(problem * blocks + v) * blocks + u]. Runs of `run` matrices go to the problems in turn.
ROUTINE correlate_tiles(Index items, Index blocks, Index width, Index problems, Index run,
                        Index first, Index end, Array<const Complex> gram_a,
                        Array<const Complex> gram_b, Array<double> out) {
  Index t = thread_index();
  if (t >= items) return;
  Index order = blocks * width, corner = (t / blocks % blocks * order + t % blocks) * width;
  double sum = 0;
  if (first > 0) sum = out[t];
  for (Index start = t / blocks / blocks * run; start < end; start += problems * run) {
    for (Index k = start > first ? start : first; k < start + run && k < end; k++) {
      for (Index j = 0; j < width; j++) {
        Index top = ((k - first) * order + j) * order + corner;
        for (Index i = 0; i < width; i++) sum += real_dot(gram_a[top + i], gram_b[top + i]);
      }
    }
  }
  out[t] = sum;
}
