package io.github.beamslot.engine;

/** The precoders that a solver starts from where the problem gives none. */
public enum Start {
  /** One unweighted step of (20) against receivers that see only their own matched beam. */
  LEAKAGE,
  /** Each user's dominant right singular vectors, with equal power per stream. */
  MATCHED,
  /** Zero forcing within each cell, with a greedy choice of streams and water-filling. */
  ZF,
  /** Regularised zero forcing within each cell, with equal power per stream. */
  RZF,
  /** Block diagonalisation within each cell, with a greedy choice of users and water-filling. */
  BD,
  /** Random beams that give most power to a random subset of the streams, drawn from the seed. */
  RANDOM
}
