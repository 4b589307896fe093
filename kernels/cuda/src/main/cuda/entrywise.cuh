// An item is one entry of the output. `size` is the number of entries in a matrix.
#pragma once

#include "algebra.cuh"

// For the libraries, which take a table of the matrices' addresses.
ROUTINE list_addresses(Index items, Index first, Index stride_bytes, Array<Index> table) {
  Index t = thread_index();
  if (t >= items) return;
  table[t] = first + t * stride_bytes;
}

ROUTINE set_identity(Index items, Index order, Array<Complex> out) {
  Index t = thread_index();
  if (t >= items) return;
  out[t] = real(t % order == t / order % order);
}

ROUTINE scale(Index items, Index size, Array<const double> scales, Array<const Complex> a,
              Array<Complex> out) {
  Index t = thread_index();
  if (t >= items) return;
  out[t] = times(scales[t / size], a[t]);
}

ROUTINE combine(Index items, Index size, Array<const double> scales_a, Array<const Complex> a,
                Array<const double> scales_b, Array<const Complex> b, Array<Complex> out) {
  Index t = thread_index();
  if (t >= items) return;
  out[t] = plus(times(scales_a[t / size], a[t]), times(scales_b[t / size], b[t]));
}

// An item is an entry of a diagonal.
ROUTINE add_diagonal(Index items, Index order, Array<const double> shifts, Array<Complex> a) {
  Index t = thread_index();
  if (t >= items) return;
  Index at = t * order + t % order;
  a[at] = plus(a[at], real(shifts[t / order]));
}

// An item is an entry of a matrix to copy. `pairs` holds each one's source and then its target.
ROUTINE copy_matrices(Index items, Index size, Array<const double> pairs, Array<const Complex> a,
                      Array<Complex> out) {
  Index t = thread_index();
  if (t >= items) return;
  Index from = Index(pairs[t / size * 2]), to = Index(pairs[t / size * 2 + 1]);
  out[to * size + t % size] = a[from * size + t % size];
}
