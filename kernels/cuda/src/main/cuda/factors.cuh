// Cholesky factors and triangular solves. `shifts` may be null.
#pragma once

#include "algebra.cuh"

// Kernels.SMALLEST_PIVOT
const double SMALLEST_PIVOT = 1e-200;

__device__ inline double shift_of(Array<const double> shifts, Index k) {
  return shifts ? shifts[k] : 0.0;
}

__device__ inline double loaded(double diagonal, double loading, double shift) {
  return diagonal + loading * diagonal + (shift + SMALLEST_PIVOT);
}

// Factors a, whose loaded diagonal is first raised by `relative` times itself and by `absolute`.
// Every member works out each pivot for itself, so a column takes one barrier and all agree
// whether it failed.
__device__ inline bool try_factor(Team team, View a, double loading, double shift, double relative,
                                  double absolute, Matrix factor) {
  bool sound = true;
  for (Index j = 0; sound && j < a.rows; j++) {
    double pivot = loaded(a(j, j).re, loading, shift);
    pivot += relative * pivot + absolute;
    for (Index p = 0; p < j; p++) {
      Complex entry = factor(j, p);
      pivot -= real_dot(entry, entry);
    }
    sound = pivot > 0;
    double root = sqrt(pivot);
    SHARE(team, i, a.rows) {
      if (i <= j) {
        factor.set(i, j, real(i == j ? root : 0.0));
        continue;
      }
      Complex sum = real(0);
      for (Index p = 0; p < j; p++) sum = add_product(sum, factor(i, p), conjugate(factor(j, p)));
      Complex rest = minus(a(i, j), sum);
      factor.set(i, j, {rest.re / root, rest.im / root});
    }
    SYNC(team);
  }
  return sound;
}

// No entry is larger in magnitude, and with this added to its diagonal the matrix is dominant.
__device__ inline double sum_of_magnitudes(Team team, View a) {
  double sum = 0;
  SHARE(team, t, a.size()) {
    Index i = t % a.rows, j = t / a.rows;
    if (i >= j) sum += fabs(a(i, j).re) + (i > j ? fabs(a(i, j).im) : 0.0);
  }
  return team_sum(team, sum);
}

// Kernels.cholesky. After a failure it tries again under a load that grows fourfold. The first
// loads are relative to each diagonal entry, which spares weak rows. Later ones are relative to the
// whole matrix, and end in diagonal dominance. Input that is not finite gives NaN.
__device__ inline void team_factor(Team team, View a, double loading, double shift, Matrix factor) {
  const double epsilon = 2.220446049250313e-16;
  const int relative_attempts = 4, attempts = relative_attempts + 29;  // 4^28 epsilon > 1
  double relative = 0, absolute = 0;
  for (int attempt = 0; attempt <= attempts; attempt++) {
    if (try_factor(team, a, loading, shift, relative, absolute, factor)) return;
    if (attempt == relative_attempts) {
      relative = 0;
      absolute = epsilon * sum_of_magnitudes(team, a);
    } else {
      relative = attempt == 0 ? epsilon * a.rows : 4 * relative;
      absolute *= 4;
    }
  }
  SHARE(team, t, factor.size()) factor.entries[t] = real(sqrt(-1.0));
  SYNC(team);
}

// Overwrites x with triangle^-1 x, the triangle being a factor or its adjoint. Rows are divided by
// their pivots only at the end, so a row takes one barrier.
__device__ inline void team_solve(Team team, View triangle, Matrix x) {
  for (Index rest = x.rows - 1; rest > 0; rest--) {
    Index j = triangle.is_adjoint ? rest : x.rows - 1 - rest;
    Index top = triangle.is_adjoint ? 0 : j + 1;
    double inverse = -1 / triangle(j, j).re;
    SHARE(team, t, rest * x.columns) {
      Index i = top + t % rest, column = t / rest;
      x.set(i, column, add_product(x(i, column), triangle(i, j), times(inverse, x(j, column))));
    }
    SYNC(team);
  }
  SHARE(team, t, x.size()) {
    x.entries[t] = times(1 / triangle(t % x.rows, t % x.rows).re, x.entries[t]);
  }
  SYNC(team);
}

// Prepares cuSOLVER's factorisation in place. An item is an entry.
ROUTINE load_diagonal(Index items, Index order, double loading, Array<const double> shifts,
                      Array<const Complex> a, Array<Complex> out) {
  Index t = thread_index();
  if (t >= items) return;
  Index i = t % order, j = t / order % order;
  if (i == j) {
    out[t] = real(loaded(real_part(a[t]), loading, shift_of(shifts, t / (order * order))));
  } else {
    out[t] = i > j ? a[t] : real(0);
  }
}

// Says whether cuSOLVER's factor is sound. If so, clears the triangle that it used as scratch.
__device__ inline bool accept_factor(Team team, int info, Matrix factor) {
  double faults = info != 0;
  SHARE(team, j, factor.rows) faults += !(factor(j, j).re > 0);
  if (team_sum(team, faults) > 0) return false;
  SHARE(team, t, factor.size()) {
    Index i = t % factor.rows, j = t / factor.rows;
    if (i <= j) factor.set(i, j, real(i == j ? factor(j, j).re : 0.0));
  }
  return true;
}

// An item is a matrix. With `info` it follows cuSOLVER, and factors only where that failed.
ROUTINE factor_matrices(Index items, Index team_size, Index order, double loading,
                        Array<const double> shifts, Array<const int> info, Array<const Complex> a,
                        Array<Complex> factors) {
  Team team(team_size);
  if (team.item >= items) return;
  Index k = team.item;
  Matrix factor = matrix(factors, k, order, order);
  if (info && accept_factor(team, info[k], factor)) return;
  team_factor(team, view(a, k, order, order), loading, shift_of(shifts, k), factor);
}

// An item is a panel of up to `width` columns of one matrix. Out may be b.
ROUTINE solve_panels(Index items, Index team_size, Index order, Index columns, Index width,
                     Index adjoint, Array<const Complex> factors, Array<const Complex> b,
                     Array<Complex> out) {
  Team team(team_size);
  if (team.item >= items) return;
  Index panels = (columns + width - 1) / width;
  Index k = team.item / panels, left = team.item % panels * width;
  Index start = (k * columns + left) * order;
  Matrix x = {out + start, order, columns - left < width ? columns - left : width};
  team_copy(team, {b + start, order, x.columns, false}, x);
  team_solve(team, view(factors, k, order, order, adjoint), x);
}
