package io.github.beamslot.channel.internal;

/** Directions in the global frame, kept as the sines and cosines of their two angles. */
public final class Directions {
  public final double[] sinZenith;
  public final double[] cosZenith;
  public final double[] sinAzimuth;
  public final double[] cosAzimuth;

  Directions(int count) {
    sinZenith = new double[count];
    cosZenith = new double[count];
    sinAzimuth = new double[count];
    cosAzimuth = new double[count];
  }

  public int count() {
    return sinZenith.length;
  }

  void set(int index, double zenithDeg, double azimuthDeg) {
    sinZenith[index] = Math.sin(Math.toRadians(zenithDeg));
    cosZenith[index] = Math.cos(Math.toRadians(zenithDeg));
    sinAzimuth[index] = Math.sin(Math.toRadians(azimuthDeg));
    cosAzimuth[index] = Math.cos(Math.toRadians(azimuthDeg));
  }
}
