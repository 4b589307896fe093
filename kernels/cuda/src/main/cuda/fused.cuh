// The chains of FusedOperations, which gives their formulas. An item is a matrix, and `squares`
// and `talls` are scratch.
#pragma once

#include "factors.cuh"

__device__ inline void team_invert(Team team, View a, Matrix factor, Matrix square, Matrix out) {
  team_factor(team, a, 0, 0, factor);
  team_identity(team, square);
  team_solve(team, factor, square);
  team_multiply(team, square.adjoint(), square, out);
}

ROUTINE invert(Index items, Index team_size, Index order, Array<const Complex> a,
               Array<Complex> squares, Array<Complex> factors, Array<Complex> inverses) {
  Team team(team_size);
  if (team.item >= items) return;
  Index k = team.item;
  team_invert(team, view(a, k, order, order), matrix(factors, k, order, order),
              matrix(squares, k, order, order), matrix(inverses, k, order, order));
}

ROUTINE wiener_filter(Index items, Index team_size, Index rows, Index columns,
                      Array<const Complex> g, Array<const Complex> j, Array<Complex> j_factors,
                      Array<Complex> talls, Array<Complex> squares, Array<Complex> filters,
                      Array<Complex> errors, Array<Complex> inverse_errors,
                      Array<Complex> factors) {
  Team team(team_size);
  if (team.item >= items) return;
  Index k = team.item;
  Matrix j_factor = matrix(j_factors, k, rows, rows), tall = matrix(talls, k, rows, columns);
  Matrix error = matrix(errors, k, columns, columns);
  Matrix inverse_error = matrix(inverse_errors, k, columns, columns);
  team_factor(team, view(j, k, rows, rows), 0, 0, j_factor);
  team_copy(team, view(g, k, rows, columns), tall);
  team_solve(team, j_factor, tall);
  team_identity(team, inverse_error);
  team_multiply_add(team, 1, tall.adjoint(), tall, inverse_error);
  team_invert(team, inverse_error, matrix(factors, k, columns, columns),
              matrix(squares, k, columns, columns), error);
  team_solve(team, j_factor.adjoint(), tall);
  team_multiply(team, tall, error, matrix(filters, k, rows, columns));
}

ROUTINE filter_error(Index items, Index team_size, Index rows, Index columns,
                     Array<const Complex> filters, Array<const Complex> g, Array<const Complex> j,
                     Array<Complex> talls, Array<Complex> squares, Array<Complex> errors) {
  Team team(team_size);
  if (team.item >= items) return;
  Index k = team.item;
  View filter = view(filters, k, rows, columns);
  Matrix tall = matrix(talls, k, rows, columns), square = matrix(squares, k, columns, columns);
  Matrix error = matrix(errors, k, columns, columns);
  team_identity(team, square);
  team_multiply_add(team, -1, filter.adjoint(), view(g, k, rows, columns), square);
  team_multiply(team, square, square.adjoint(), error);
  team_multiply(team, view(j, k, rows, rows), filter, tall);
  team_multiply_add(team, 1, filter.adjoint(), tall, error);
}

ROUTINE weigh(Index items, Index team_size, Index rows, Index columns, Array<const Complex> a,
              Array<const Complex> weights, Array<Complex> squares, Array<Complex> roots,
              Array<Complex> weighted) {
  Team team(team_size);
  if (team.item >= items) return;
  Index k = team.item;
  Matrix factor = matrix(squares, k, columns, columns), root = matrix(roots, k, rows, columns);
  team_factor(team, view(weights, k, columns, columns), 0, 0, factor);
  team_multiply(team, view(a, k, rows, columns), factor, root);
  team_multiply(team, root, factor.adjoint(), matrix(weighted, k, rows, columns));
}
