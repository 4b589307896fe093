package io.github.beamslot.channel.internal;

import static java.lang.Math.exp;
import static java.lang.Math.log10;

import org.apache.commons.rng.UniformRandomProvider;

/** Steps 2 and 3 outdoors: the chance of a line of sight, and the path loss. */
record PathLoss(Environment environment, double carrierGhz) {
  /** The standard's rounded speed of light. */
  static final double LIGHT_METRES_PER_NS = 0.3;

  /** Table 7.4.2-1, for the outdoor part of the horizontal distance. */
  double lineOfSightProbability(double outdoorM, double userHeightM) {
    if (outdoorM <= 18) {
      return 1;
    }
    double near = 18 / outdoorM;
    return switch (environment) {
      case UMI -> near + (1 - near) * exp(-outdoorM / 36);
      case UMA -> (near + (1 - near) * exp(-outdoorM / 63)) * (1 + highUser(outdoorM, userHeightM));
    };
  }

  /** Draws the effective height of the surroundings: note 1 of Table 7.4.1-1. */
  double clutterHeightM(Sightline line, UniformRandomProvider random) {
    int choices = (int) Math.floor((line.userHeightM() - 1.5 - 12) / 3) + 1;
    if (environment == Environment.UMI || choices < 1 || line.groundM() <= 18) {
      return 1;
    }
    boolean low = random.nextDouble() < 1 / (1 + highUser(line.groundM(), line.userHeightM()));
    return low ? 1 : 12 + 3 * random.nextInt(choices);
  }

  /** Table 7.4.1-1. */
  double lossDb(Sightline line, boolean lineOfSight, double clutterHeightM) {
    double lgD = log10(line.lengthM());
    double lgF = log10(carrierGhz);
    double heights =
        (line.stationHeightM() - clutterHeightM) * (line.userHeightM() - clutterHeightM);
    double breakpointM = 4 * heights * carrierGhz / LIGHT_METRES_PER_NS;
    // Clutter above a low station leaves no breakpoint; the near law then holds throughout.
    boolean near = line.groundM() <= breakpointM || breakpointM <= 0;
    double lgBreak = log10(breakpointM * breakpointM + line.dropM() * line.dropM());
    double clear =
        20 * lgF
            + switch (environment) {
              case UMI -> 32.4 + (near ? 21 * lgD : 40 * lgD - 9.5 * lgBreak);
              case UMA -> 28.0 + (near ? 22 * lgD : 40 * lgD - 9 * lgBreak);
            };
    double raisedM = line.userHeightM() - 1.5;
    double blocked =
        switch (environment) {
          case UMI -> 22.4 + 35.3 * lgD + 21.3 * lgF - 0.3 * raisedM;
          case UMA -> 13.54 + 39.08 * lgD + 20 * lgF - 0.6 * raisedM;
        };
    return lineOfSight ? clear : Math.max(clear, blocked);
  }

  private static double highUser(double distanceM, double heightM) {
    double height = Math.pow(Math.max(0, Math.min(heightM, 23) - 13) / 10, 1.5);
    return height * 1.25 * Math.pow(distanceM / 100, 3) * exp(-distanceM / 150);
  }
}
