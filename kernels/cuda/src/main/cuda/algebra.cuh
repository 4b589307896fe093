// Complex matrices, and what a team does with one of them.
#pragma once

#include "team.cuh"

struct alignas(16) Complex {
  double re, im;
};

__device__ inline Complex real(double x) { return {x, 0.0}; }
__device__ inline double real_part(Complex a) { return a.re; }
__device__ inline Complex conjugate(Complex a) { return {a.re, -a.im}; }
__device__ inline Complex times(double x, Complex a) { return {x * a.re, x * a.im}; }
__device__ inline Complex plus(Complex a, Complex b) { return {a.re + b.re, a.im + b.im}; }
__device__ inline Complex minus(Complex a, Complex b) { return {a.re - b.re, a.im - b.im}; }

// Re(conj(a) b)
__device__ inline double real_dot(Complex a, Complex b) { return a.re * b.re + a.im * b.im; }

// sum + a b
__device__ inline Complex add_product(Complex sum, Complex a, Complex b) {
  return {sum.re + a.re * b.re - a.im * b.im, sum.im + a.re * b.im + a.im * b.re};
}

// A matrix to read, as it is stored or as its adjoint.
struct View {
  Array<const Complex> entries;
  Index rows, columns;
  bool is_adjoint;

  __device__ Complex operator()(Index i, Index j) const {
    return is_adjoint ? conjugate(entries[i * columns + j]) : entries[j * rows + i];
  }

  __device__ Index size() const { return rows * columns; }
  __device__ View adjoint() const { return {entries, columns, rows, !is_adjoint}; }
};

// A matrix to write.
struct Matrix {
  Array<Complex> entries;
  Index rows, columns;

  __device__ Complex operator()(Index i, Index j) const { return entries[j * rows + i]; }
  __device__ void set(Index i, Index j, Complex value) const { entries[j * rows + i] = value; }
  __device__ Index size() const { return rows * columns; }
  __device__ operator View() const { return {entries, rows, columns, false}; }
  __device__ View adjoint() const { return {entries, columns, rows, true}; }
};

// Matrix k of a batch. Rows and columns are those of the view.
__device__ inline View view(Array<const Complex> batch, Index k, Index rows, Index columns,
                            bool is_adjoint = false) {
  return {batch + k * rows * columns, rows, columns, is_adjoint};
}

__device__ inline Matrix matrix(Array<Complex> batch, Index k, Index rows, Index columns) {
  return {batch + k * rows * columns, rows, columns};
}

// Entry (i, j) of a b.
__device__ inline Complex product_entry(View a, View b, Index i, Index j) {
  Complex sum = real(0);
  for (Index p = 0; p < a.columns; p++) sum = add_product(sum, a(i, p), b(p, j));
  return sum;
}

__device__ inline void team_copy(Team team, View a, Matrix out) {
  SHARE(team, t, out.size()) out.entries[t] = a(t % out.rows, t / out.rows);
  SYNC(team);
}

__device__ inline void team_identity(Team team, Matrix out) {
  SHARE(team, t, out.size()) out.entries[t] = real(t % out.rows == t / out.rows);
  SYNC(team);
}

__device__ inline void team_multiply(Team team, View a, View b, Matrix out) {
  SHARE(team, t, out.size()) out.entries[t] = product_entry(a, b, t % out.rows, t / out.rows);
  SYNC(team);
}

__device__ inline void team_multiply_add(Team team, double scale, View a, View b, Matrix out) {
  SHARE(team, t, out.size()) {
    Complex product = product_entry(a, b, t % out.rows, t / out.rows);
    out.entries[t] = plus(out.entries[t], times(scale, product));
  }
  SYNC(team);
}

// Re tr(a^H b), for views that are not adjoints.
__device__ inline double team_dot(Team team, View a, View b) {
  double sum = 0;
  SHARE(team, t, a.size()) sum += real_dot(a.entries[t], b.entries[t]);
  return team_sum(team, sum);
}
