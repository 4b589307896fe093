// What cuBLAS and cuSOLVER have no batched call for. NVRTC compiles this file, without headers.
//
// Matrices are packed and column-major. Every argument takes 8 bytes, and the first is the number
// of threads with work to do. No thread reads what another writes, and each sums in a fixed order,
// so results do not depend on scheduling.

typedef long long Index;

struct alignas(16) Complex {
  double re, im;
};

// The tests run this file on the host, with an Array that checks its bounds.
#ifndef CHECKED_ARRAYS
template <typename T>
using Array = T*;
#endif

#define ROUTINE extern "C" __global__ void

__device__ inline Index thread_index() { return Index(blockIdx.x) * blockDim.x + threadIdx.x; }

// Re(conj(a) b)
__device__ inline double real_dot(Complex a, Complex b) { return a.re * b.re + a.im * b.im; }

// sum + sign a conj(b)
__device__ inline Complex add_outer(Complex sum, double sign, Complex a, Complex b) {
  return {sum.re + sign * real_dot(a, b), sum.im + sign * (a.im * b.re - a.re * b.im)};
}

// ---- Entry by entry. `size` is the number of entries in a matrix.

ROUTINE list_addresses(Index threads, Index first, Index stride_bytes, Array<Index> table) {
  Index t = thread_index();
  if (t >= threads) return;
  table[t] = first + t * stride_bytes;
}

ROUTINE set_identity(Index threads, Index order, Array<Complex> out) {
  Index t = thread_index();
  if (t >= threads) return;
  out[t] = {t % order == t / order % order ? 1.0 : 0.0, 0.0};
}

ROUTINE scale(Index threads, Index size, Array<const double> scales, Array<const Complex> a,
              Array<Complex> out) {
  Index t = thread_index();
  if (t >= threads) return;
  double x = scales[t / size];
  out[t] = {x * a[t].re, x * a[t].im};
}

ROUTINE combine(Index threads, Index size, Array<const double> scales_a, Array<const Complex> a,
                Array<const double> scales_b, Array<const Complex> b, Array<Complex> out) {
  Index t = thread_index();
  if (t >= threads) return;
  double x = scales_a[t / size], y = scales_b[t / size];
  out[t] = {x * a[t].re + y * b[t].re, x * a[t].im + y * b[t].im};
}

// One thread per column.
ROUTINE add_diagonal(Index threads, Index order, Array<const double> shifts, Array<Complex> a) {
  Index t = thread_index();
  if (t >= threads) return;
  a[t * order + t % order].re += shifts[t / order];
}

// ---- Dot products of runs of `length` entries, in two steps. Neighbours read neighbours.

ROUTINE partial_dots(Index threads, Index parts, Index length, Array<const Complex> a,
                     Array<const Complex> b, Array<double> partial) {
  Index t = thread_index();
  if (t >= threads) return;
  Index first = t / parts * length;
  double sum = 0;
  for (Index i = t % parts; i < length; i += parts) sum += real_dot(a[first + i], b[first + i]);
  partial[t] = sum;
}

ROUTINE sum_parts(Index threads, Index parts, Array<const double> partial, Array<double> out) {
  Index t = thread_index();
  if (t >= threads) return;
  double sum = 0;
  for (Index part = 0; part < parts; part++) sum += partial[t * parts + part];
  out[t] = sum;
}

// Adds the share of `count` pairs of Gram matrices to out[v * blocks + u], which is symmetric.
ROUTINE correlate_tiles(Index threads, Index blocks, Index width, Index count, Index is_first,
                        Array<const Complex> gram_a, Array<const Complex> gram_b,
                        Array<double> out) {
  Index t = thread_index();
  if (t >= threads) return;
  Index order = blocks * width, corner = (t / blocks * order + t % blocks) * width;
  double sum = is_first ? 0 : out[t];
  for (Index k = 0; k < count; k++) {
    for (Index j = 0; j < width; j++) {
      Index first = (k * order + j) * order + corner;
      for (Index i = 0; i < width; i++) sum += real_dot(gram_a[first + i], gram_b[first + i]);
    }
  }
  out[t] = sum;
}

// ---- Before and after cuSOLVER's Cholesky factorisation. `shifts` may be null.

__device__ inline double loaded(double diagonal, double loading, double least,
                                Array<const double> shifts, Index matrix) {
  return diagonal + loading * diagonal + ((shifts ? shifts[matrix] : 0.0) + least);
}

ROUTINE load_diagonal(Index threads, Index order, double loading, double least,
                      Array<const double> shifts, Array<const Complex> a, Array<Complex> out) {
  Index t = thread_index();
  if (t >= threads) return;
  Index i = t % order, j = t / order % order;
  if (i == j) {
    out[t] = {loaded(a[t].re, loading, least, shifts, t / (order * order)), 0.0};
  } else {
    out[t] = i > j ? a[t] : Complex{0.0, 0.0};
  }
}

// Finishes the lower triangle of `factor`, whose diagonal holds the one to use in place of a's.
__device__ inline bool try_factor(Index order, Array<const Complex> a, Array<Complex> factor) {
  for (Index j = 0; j < order; j++) {
    double pivot = factor[j * order + j].re;
    for (Index p = 0; p < j; p++) pivot -= real_dot(factor[p * order + j], factor[p * order + j]);
    if (!(pivot > 0)) return false;
    double root = sqrt(pivot);
    factor[j * order + j] = {root, 0.0};
    for (Index i = j + 1; i < order; i++) {
      Complex sum = a[j * order + i];
      for (Index p = 0; p < j; p++) {
        sum = add_outer(sum, -1, factor[p * order + i], factor[p * order + j]);
      }
      factor[j * order + i] = {sum.re / root, sum.im / root};
    }
  }
  return true;
}

// One thread per matrix reads its `info`, and factors it again under a growing load if it failed.
// The first loads are relative to each diagonal entry, which spares weak rows. Later ones are
// relative to the largest entry, and end in diagonal dominance. Input that is not finite gives NaN.
ROUTINE repair_factors(Index threads, Index order, double loading, double least,
                       Array<const double> shifts, Array<const int> info,
                       Array<const Complex> batch, Array<Complex> factors) {
  Index t = thread_index();
  if (t >= threads) return;
  Array<const Complex> a = batch + t * order * order;
  Array<Complex> factor = factors + t * order * order;
  bool sound = info[t] == 0;
  for (Index j = 0; sound && j < order; j++) sound = factor[j * order + j].re > 0;
  if (sound) return;

  double largest = 0;
  for (Index j = 0; j < order; j++) {
    largest = fmax(largest, fabs(a[j * order + j].re));
    for (Index i = j + 1; i < order; i++) {
      largest = fmax(largest, fabs(a[j * order + i].re) + fabs(a[j * order + i].im));
    }
  }
  const double rounding = 2.220446049250313e-16 * order;
  const int own_attempts = 4, attempts = own_attempts + 28;  // 4^27 rounding > order
  for (int attempt = 0; attempt < attempts; attempt++) {
    bool own = attempt < own_attempts;
    double load = rounding * double(Index(1) << 2 * (own ? attempt : attempt - own_attempts));
    for (Index j = 0; j < order; j++) {
      double diagonal = loaded(a[j * order + j].re, loading, least, shifts, t);
      factor[j * order + j] = {diagonal + load * (own ? diagonal : largest), 0.0};
    }
    if (try_factor(order, a, factor)) return;
  }
  for (Index j = 0; j < order; j++) factor[j * order + j].re = sqrt(-1.0);
}

// cuSOLVER uses the upper triangle as scratch.
ROUTINE clear_upper(Index threads, Index order, Array<Complex> factor) {
  Index t = thread_index();
  if (t >= threads) return;
  Index i = t % order, j = t / order % order;
  if (i < j) factor[t] = {0.0, 0.0};
  if (i == j) factor[t].im = 0;
}

ROUTINE log_determinant(Index threads, Index order, Array<const Complex> factor,
                        Array<double> out) {
  Index t = thread_index();
  if (t >= threads) return;
  double sum = 0;
  for (Index j = 0; j < order; j++) sum += log(factor[(t * order + j) * order + j].re);
  out[t] = 2 * sum;
}

ROUTINE trace(Index threads, Index order, Array<const Complex> a, Array<double> out) {
  Index t = thread_index();
  if (t >= threads) return;
  double sum = 0;
  for (Index j = 0; j < order; j++) sum += a[(t * order + j) * order + j].re;
  out[t] = sum;
}

// ---- Partitions. A seat is group * places + place; -1 stands for no seat and for no member.

// Gives each block of each group's matrix a copy of its member's matrix, or zeros. The blocks go by
// place, or by member where `member_of_seat` is null.
ROUTINE gather_members(Index threads, Index size, Index blocks, Index layers,
                       Array<const double> member_of_seat, Array<const Complex> members,
                       Array<Complex> out) {
  Index t = thread_index();
  if (t >= threads) return;
  Index block = t / size % blocks, matrix = t / size / blocks;
  Index member = member_of_seat ? Index(member_of_seat[matrix / layers * blocks + block]) : block;
  out[t] = member < 0 ? Complex{0.0, 0.0}
                      : members[(member * layers + matrix % layers) * size + t % size];
}

// Entry (i, j) of the matrix of a member in a layer, in a batch of rows x columns matrices.
struct MemberEntry {
  Index i, j, layer, member;
};

__device__ inline MemberEntry member_entry(Index t, Index rows, Index columns, Index layers) {
  Index matrix = t / (rows * columns);
  return {t % rows, t / rows % columns, matrix % layers, matrix / layers};
}

// One thread per entry of `tiles`. The matrices of a have a block row per place.
ROUTINE subtract_own_tiles(Index threads, Index rows, Index columns, Index members, Index places,
                           Index layers, Array<const double> seat_of_member,
                           Array<const Complex> tiles, Array<Complex> a) {
  Index t = thread_index();
  if (t >= threads) return;
  MemberEntry e = member_entry(t, rows, columns, layers);
  Index seat = Index(seat_of_member[e.member]);
  if (seat < 0) return;
  Index column = ((seat / places * layers + e.layer) * members + e.member) * columns + e.j;
  Index at = (column * places + seat % places) * rows + e.i;
  a[at] = {a[at].re - tiles[t].re, a[at].im - tiles[t].im};
}

// Where the member's rows start in column j of a seat's tile. `product` has a block row per member.
__device__ inline Index tile_column(MemberEntry e, Index seat, Index j, Index rows, Index columns,
                                    Index members, Index places, Index layers) {
  Index column = ((seat / places * layers + e.layer) * places + seat % places) * columns + j;
  return (column * members + e.member) * rows;
}

// One thread per entry of `own`.
ROUTINE copy_own_tiles(Index threads, Index rows, Index columns, Index members, Index places,
                       Index layers, Array<const double> seat_of_member,
                       Array<const Complex> product, Array<Complex> own) {
  Index t = thread_index();
  if (t >= threads) return;
  MemberEntry e = member_entry(t, rows, columns, layers);
  Index seat = Index(seat_of_member[e.member]);
  own[t] = seat < 0
               ? Complex{0.0, 0.0}
               : product[tile_column(e, seat, e.j, rows, columns, members, places, layers) + e.i];
}

// One thread per entry of `others`, which is rows x rows.
ROUTINE sum_other_tiles(Index threads, Index rows, Index columns, Index members, Index places,
                        Index layers, Array<const double> seat_of_member, Index seats,
                        Array<const Complex> product, Array<Complex> others) {
  Index t = thread_index();
  if (t >= threads) return;
  MemberEntry e = member_entry(t, rows, rows, layers);
  Index own_seat = Index(seat_of_member[e.member]);
  Index i = e.i > e.j ? e.i : e.j, j = e.i + e.j - i;  // The upper triangle mirrors the lower.
  Complex sum = {0.0, 0.0};
  for (Index seat = 0; seat < seats; seat++) {
    if (seat == own_seat) continue;
    Index at = tile_column(e, seat, 0, rows, columns, members, places, layers);
    for (Index column = 0; column < columns; column++, at += members * rows) {
      sum = add_outer(sum, 1, product[at + i], product[at + j]);
    }
  }
  others[t] = i == j ? Complex{1 + sum.re, 0.0} : Complex{sum.re, e.i == i ? sum.im : -sum.im};
}
