// Batched products: out = scale form(a) form(b), plus what out held if `adds`.
#pragma once

#include "algebra.cuh"

__device__ inline void store_product(Matrix out, Index i, Index j, Complex product, double scale,
                                     bool adds) {
  out.set(i, j, plus(adds ? out(i, j) : real(0), times(scale, product)));
}

// For small or thin matrices. An item is an entry.
ROUTINE multiply_entries(Index items, Index rows, Index columns, Index inner, double scale,
                         Index adds, Index adjoint_a, Array<const Complex> a, Index adjoint_b,
                         Array<const Complex> b, Array<Complex> out) {
  Index t = thread_index();
  if (t >= items) return;
  Index k = t / (rows * columns), i = t % rows, j = t / rows % columns;
  Complex product = product_entry(view(a, k, rows, inner, adjoint_a),
                                  view(b, k, inner, columns, adjoint_b), i, j);
  store_product(matrix(out, k, rows, columns), i, j, product, scale, adds);
}

// A block forms a TILE x TILE piece of a product, of which each thread holds 2 x 2 entries. It
// stages the factors in shared memory, DEPTH terms at a time, with one load of each per thread.
const int TILE = 32, HALF_TILE = TILE / 2, DEPTH = MOST_THREADS / TILE;

// Stages a(top + i, first + p), or zero past an edge, at p * TILE + i. Neighbouring threads read
// neighbouring addresses.
__device__ inline void stage(int rank, View a, Index top, Index first, Array<Complex> staged) {
  int i = a.is_adjoint ? rank / DEPTH : rank % TILE, p = a.is_adjoint ? rank % DEPTH : rank / TILE;
  bool inside = top + i < a.rows && first + p < a.columns;
  staged[p * TILE + i] = inside ? a(top + i, first + p) : real(0);
}

// An item is a tile, and its team has MOST_THREADS.
ROUTINE multiply_tiles(Index, Index team_size, Index rows, Index columns, Index inner, double scale,
                       Index adds, Index adjoint_a, Array<const Complex> a, Index adjoint_b,
                       Array<const Complex> b, Array<Complex> out) {
  SHARED(Complex, staged_a, DEPTH * TILE);
  SHARED(Complex, staged_b, DEPTH * TILE);
  Team team(team_size);
  Index down = (rows + TILE - 1) / TILE, across = (columns + TILE - 1) / TILE;
  Index k = team.item / (down * across);
  Index top = team.item % down * TILE, left = team.item / down % across * TILE;
  int i = team.rank % HALF_TILE, j = team.rank / HALF_TILE;
  Complex sums[2][2] = {};
  for (Index first = 0; first < inner; first += DEPTH) {
    stage(team.rank, view(a, k, rows, inner, adjoint_a), top, first, staged_a);
    stage(team.rank, view(b, k, inner, columns, adjoint_b).adjoint(), left, first, staged_b);
    __syncthreads();
    for (int p = 0; p < DEPTH; p++) {
      Complex of_a[2] = {staged_a[p * TILE + i], staged_a[p * TILE + i + HALF_TILE]};
      for (int y = 0; y < 2; y++) {
        Complex of_b = conjugate(staged_b[p * TILE + j + y * HALF_TILE]);
        for (int x = 0; x < 2; x++) sums[x][y] = add_product(sums[x][y], of_a[x], of_b);
      }
    }
    __syncthreads();
  }
  for (int y = 0; y < 2; y++) {
    for (int x = 0; x < 2; x++) {
      Index row = top + i + x * HALF_TILE, column = left + j + y * HALF_TILE;
      if (row < rows && column < columns) {
        store_product(matrix(out, k, rows, columns), row, column, sums[x][y], scale, adds);
      }
    }
  }
}
