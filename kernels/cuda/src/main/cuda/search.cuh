// BoundedSolver's search for each run's shift. It takes the steps of ShiftSearch, which explains
// them and their constants. A round is a trial of every matrix, and then a step of every run.
#pragma once

#include "factors.cuh"

const double LEAST_SHIFT = 1e-12, NORM_TOLERANCE = 1e-7, LINEAR_TOLERANCE = 1e-6;
const double AFTER_CLIMB = 1e-4, LARGEST_GROWTH = 1e6, LARGEST_CORRECTION = 0.3;
const int MOST_ROUNDS = 60;

// What a run remembers from one search to the next. Zeros stand for nothing.
struct Past {
  double shift, least, curvature;
};

// One run's search. At its end x becomes x_factor x + z_factor z, where z = (L L^H)^-1 x.
struct Search {
  double bound, leeway, x_factor, z_factor;
  int rounds, settled;
};

// A trial measures |x|^2, |L^-1 x|^2 and |z|^2. Measure m of matrix k is at m * count + k.
enum { SQUARED_NORM, SLOPE, Z_NORM };

// The arrays of a search, for `count` matrices in runs of `length`. `loadings` may be null.
struct Searches {
  Index count, length;
  Array<Past> pasts;
  Array<Search> searches;
  Array<const double> loadings;
  Array<double> trial_shifts, measures;

  __device__ bool is_settled(Index run) const {
    Search search = searches[run];
    return search.settled;
  }

  __device__ double total(int measure, Index run) const {
    double sum = 0;
    for (Index n = 0; n < length; n++) sum += measures[measure * count + run * length + n];
    return sum;
  }

  __device__ void propose(Index run, double shift) const {
    for (Index k = run * length; k < (run + 1) * length; k++) {
      trial_shifts[k] = shift + shift_of(loadings, k);
    }
  }
};

// The matrices of a search.
struct Systems {
  Index order, columns;
  Array<const Complex> a, b;
  Array<Complex> factors, x, z;
};

// How the routines below take those two, after the items and any team size.
#define SEARCHES_PARAMETERS                                             \
  Index count, Index length, Array<Past> pasts, Array<Search> searches, \
      Array<const double> loadings, Array<double> trial_shifts, Array<double> measures
#define SEARCHES Searches{count, length, pasts, searches, loadings, trial_shifts, measures}
#define SYSTEMS_PARAMETERS                                                    \
  Index order, Index columns, Array<const Complex> a, Array<const Complex> b, \
      Array<Complex> factors, Array<Complex> x, Array<Complex> z
#define SYSTEMS Systems{order, columns, a, b, factors, x, z}

// Never inlined, so that a trial has the same rounding whichever routine makes it.
__device__ __noinline__ void team_try(Team team, Searches all, Systems systems, Index k) {
  Index order = systems.order, columns = systems.columns;
  Matrix factor = matrix(systems.factors, k, order, order);
  Matrix x = matrix(systems.x, k, order, columns), z = matrix(systems.z, k, order, columns);
  team_factor(team, view(systems.a, k, order, order), 0, all.trial_shifts[k], factor);
  team_copy(team, view(systems.b, k, order, columns), x);
  team_solve(team, factor, x);
  team_solve(team, factor.adjoint(), x);
  double squared_norm = team_dot(team, x, x);
  team_copy(team, x, z);
  team_solve(team, factor, z);
  double slope = team_dot(team, z, z);
  team_solve(team, factor.adjoint(), z);
  double z_norm = team_dot(team, z, z);
  if (team.leads()) {
    all.measures[SQUARED_NORM * all.count + k] = squared_norm;
    all.measures[SLOPE * all.count + k] = slope;
    all.measures[Z_NORM * all.count + k] = z_norm;
  }
  SYNC(team);
}

// Moves the shift of a run that has been tried, or else settles it. Never inlined either.
__device__ __noinline__ void step_run(Searches all, Index run) {
  Search search = all.searches[run];
  Past past = all.pasts[run];
  double norm = all.total(SQUARED_NORM, run), slope = all.total(SLOPE, run);
  double excess = sqrt(norm / search.bound) - 1;
  double step = norm / slope * excess, correction = 1.5 * past.curvature * excess;
  step /= fabs(correction) < LARGEST_CORRECTION ? 1 - correction : 1;
  bool slack = false;
  search.rounds++;
  search.settled = true;
  if (norm == 0 || fabs(norm / search.bound - 1) <= search.leeway * NORM_TOLERANCE) {
    step = 0;
  } else if (past.shift <= past.least && norm < search.bound) {
    slack = true;
    step = past.shift;
  } else if (step / past.shift * step * slope <= search.leeway * LINEAR_TOLERANCE * norm &&
             past.shift + step > past.least) {
    // What is left of the step is taken to first order.
  } else if (search.rounds >= MOST_ROUNDS || !isfinite(step)) {
    step = 0;
  } else {
    search.settled = false;
    search.leeway = past.shift <= past.least ? AFTER_CLIMB : search.leeway;
    past.shift = fmax(past.least, past.shift + step);
    all.propose(run, past.shift);
  }
  if (search.settled) {
    double reached = norm;
    if (step != 0) {
      double z_norm = all.total(Z_NORM, run);
      reached += step * (step * z_norm - 2 * slope);
      past.curvature = slack ? 0 : norm / slope * z_norm / slope - 1;
    }
    bool exact = !slack && (step != 0 || reached > search.bound * (1 + NORM_TOLERANCE));
    search.x_factor = exact ? sqrt(search.bound / reached) : 1;
    search.z_factor = -search.x_factor * step;
    past.shift += slack ? 0 : step;
  }
  all.searches[run] = search;
  all.pasts[run] = past;
}

// An item is a run. A bound comes negated if the run is to forget its past.
ROUTINE begin_searches(Index items, Index team_size, SEARCHES_PARAMETERS, Index order,
                       Array<const Complex> a, Array<const double> bounds) {
  Team team(team_size);
  if (team.item >= items) return;
  Index run = team.item;
  double traces = 0;
  SHARE(team, t, length * order) {
    traces += view(a, run * length + t / order, order, order)(t % order, t % order).re;
  }
  double least = LEAST_SHIFT * team_sum(team, traces) / length;
  if (!team.leads()) return;
  Past past = {0, 0, 0};
  if (bounds[run] > 0) past = pasts[run];
  double growth = least / past.least;
  double shift = growth < LARGEST_GROWTH ? fmax(least, past.shift * growth) : least;
  pasts[run] = Past{shift, least, past.curvature};
  searches[run] = Search{fabs(bounds[run]), 1, 1, 0, 0, false};
  SEARCHES.propose(run, shift);
}

// An item is a matrix.
ROUTINE try_shifts(Index items, Index team_size, SEARCHES_PARAMETERS, SYSTEMS_PARAMETERS) {
  Team team(team_size);
  if (team.item >= items || SEARCHES.is_settled(team.item / length)) return;
  team_try(team, SEARCHES, SYSTEMS, team.item);
}

// An item is a run. Unless `needed` is null, it is told how many rounds each run needs at least.
ROUTINE step_shifts(Index items, SEARCHES_PARAMETERS, Array<double> needed) {
  Index run = thread_index();
  if (run >= items) return;
  if (!SEARCHES.is_settled(run)) step_run(SEARCHES, run);
  Search search = searches[run];
  if (needed) needed[run] = search.rounds + !search.settled;
}

// An item is a run, whose team takes any rounds that are left, one matrix after another.
ROUTINE settle_shifts(Index items, Index team_size, SEARCHES_PARAMETERS, SYSTEMS_PARAMETERS) {
  Team team(team_size);
  if (team.item >= items) return;
  Index run = team.item;
  while (!SEARCHES.is_settled(run)) {
    for (Index n = 0; n < length; n++) team_try(team, SEARCHES, SYSTEMS, run * length + n);
    if (team.leads()) step_run(SEARCHES, run);
    SYNC(team);
  }
}

// An item is an entry of x, of which a run has `run_size`.
ROUTINE end_searches(Index items, Index run_size, Array<const Search> searches,
                     Array<const Complex> z, Array<Complex> x) {
  Index t = thread_index();
  if (t >= items) return;
  Search search = searches[t / run_size];
  Complex scaled = times(search.x_factor, x[t]);
  x[t] = search.z_factor == 0 ? scaled : plus(scaled, times(search.z_factor, z[t]));
}

// An item is a pair of runs, as in copy_matrices.
ROUTINE copy_pasts(Index items, Array<const double> pairs, Array<const Past> source,
                   Array<Past> target) {
  Index t = thread_index();
  if (t >= items) return;
  target[Index(pairs[2 * t + 1])] = source[Index(pairs[2 * t])];
}
