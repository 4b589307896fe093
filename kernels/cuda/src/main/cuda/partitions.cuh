// The operations on a Partition. A seat is group * places + place, and -1 stands for no seat and
// for no member. An item is an entry of the output.
#pragma once

#include "algebra.cuh"

// Multiplies each rows x inner block of a by its member's matrix. The blocks go by place, or by
// member where `member_of_seat` is null.
ROUTINE multiply_blocks(Index items, Index rows, Index inner, Index columns, Index blocks,
                        Index layers, Array<const double> member_of_seat, Array<const Complex> a,
                        Array<const Complex> members, Array<Complex> out) {
  Index t = thread_index();
  if (t >= items) return;
  Index piece = t / (rows * columns), block = piece % blocks, k = piece / blocks;
  Index member = member_of_seat ? Index(member_of_seat[k / layers * blocks + block]) : block;
  out[t] = member < 0 ? real(0)
                      : product_entry(view(a, piece, rows, inner),
                                      view(members, member * layers + k % layers, inner, columns),
                                      t % rows, t / rows % columns);
}

// Entry (i, j) of the matrix of a member in a layer, in a batch of rows x columns matrices.
struct MemberEntry {
  Index i, j, layer, member;
};

__device__ inline MemberEntry member_entry(Index t, Index rows, Index columns, Index layers) {
  Index k = t / (rows * columns);
  return {t % rows, t / rows % columns, k % layers, k / layers};
}

// An item is an entry of `tiles`. The matrices of a have a block row per place.
ROUTINE subtract_own_tiles(Index items, Index rows, Index columns, Index members, Index places,
                           Index layers, Array<const double> seat_of_member,
                           Array<const Complex> tiles, Array<Complex> a) {
  Index t = thread_index();
  if (t >= items) return;
  MemberEntry e = member_entry(t, rows, columns, layers);
  Index seat = Index(seat_of_member[e.member]);
  if (seat < 0) return;
  Index column = ((seat / places * layers + e.layer) * members + e.member) * columns + e.j;
  Index at = (column * places + seat % places) * rows + e.i;
  a[at] = minus(a[at], tiles[t]);
}

// Where the member's rows start in column j of a seat's tile. `product` has a block row per member.
__device__ inline Index tile_column(MemberEntry e, Index seat, Index j, Index rows, Index columns,
                                    Index members, Index places, Index layers) {
  Index column = ((seat / places * layers + e.layer) * places + seat % places) * columns + j;
  return (column * members + e.member) * rows;
}

ROUTINE copy_own_tiles(Index items, Index rows, Index columns, Index members, Index places,
                       Index layers, Array<const double> seat_of_member,
                       Array<const Complex> product, Array<Complex> own) {
  Index t = thread_index();
  if (t >= items) return;
  MemberEntry e = member_entry(t, rows, columns, layers);
  Index seat = Index(seat_of_member[e.member]);
  own[t] = seat < 0
               ? real(0)
               : product[tile_column(e, seat, e.j, rows, columns, members, places, layers) + e.i];
}

// The matrices of `others` are rows x rows.
ROUTINE sum_other_tiles(Index items, Index rows, Index columns, Index members, Index places,
                        Index layers, Array<const double> seat_of_member, Index seats,
                        Array<const Complex> product, Array<Complex> others) {
  Index t = thread_index();
  if (t >= items) return;
  MemberEntry e = member_entry(t, rows, rows, layers);
  Index own_seat = Index(seat_of_member[e.member]);
  Index i = e.i > e.j ? e.i : e.j, j = e.i + e.j - i;  // The upper triangle mirrors the lower.
  Complex sum = real(0);
  for (Index seat = 0; seat < seats; seat++) {
    if (seat == own_seat) continue;
    Index at = tile_column(e, seat, 0, rows, columns, members, places, layers);
    for (Index column = 0; column < columns; column++, at += members * rows) {
      sum = add_product(sum, product[at + i], conjugate(product[at + j]));
    }
  }
  others[t] = i == j ? real(1 + sum.re) : e.i == i ? sum : conjugate(sum);
}
