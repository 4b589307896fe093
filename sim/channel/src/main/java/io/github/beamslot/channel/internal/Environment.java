package io.github.beamslot.channel.internal;

/** The scenarios of TR 38.901 that are modelled. */
public enum Environment {
  /** Urban micro, street canyon. */
  UMI,
  /** Urban macro. */
  UMA;

  /** Returns the frequency term of Tables 7.5-6 and 7.5-7, with its floor. */
  double frequencyTerm(double carrierGhz) {
    return Math.log10(this == UMI ? 1 + Math.max(carrierGhz, 2) : Math.max(carrierGhz, 6));
  }
}
