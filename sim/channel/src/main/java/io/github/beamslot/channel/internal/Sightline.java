package io.github.beamslot.channel.internal;

/** The straight line from a site to a user. Zenith angles are 0 upward and 90 at the horizon. */
record Sightline(double groundM, double azimuthDeg, double stationHeightM, double userHeightM) {
  /** Returns how far the station is above the user. */
  double dropM() {
    return stationHeightM - userHeightM;
  }

  double lengthM() {
    return Math.sqrt(groundM * groundM + dropM() * dropM());
  }

  /** Returns the zenith angle at which the station sees the user. */
  double zenithDeg() {
    return Math.toDegrees(Math.atan2(groundM, -dropM()));
  }
}
