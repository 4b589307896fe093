package io.github.beamslot.engine;

/** The precoders that a solver starts from where the problem gives none. */
public enum Start {
  /** One unweighted step of (20) against receivers that see only their own matched beam. */
  LEAKAGE,
  /** Each user's dominant right singular vectors, with equal power per stream. */
  MATCHED
}
