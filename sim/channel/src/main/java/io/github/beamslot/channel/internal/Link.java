package io.github.beamslot.channel.internal;

import org.apache.commons.rng.UniformRandomProvider;

/**
 * Steps 2 and 3 for one site and one user.
 *
 * @param clearOutdoors whether the outdoor part of the path has a line of sight
 * @param lossDb path loss, with the building's if the user is indoors
 */
record Link(Sightline line, boolean indoor, boolean clearOutdoors, double lossDb) {
  static Link draw(
      PathLoss law,
      String lineOfSight,
      Sightline line,
      Terminal user,
      UniformRandomProvider random) {
    double legacyDepthM = random.nextDouble(Wall.MOST_DEPTH_M); // That model draws one per link.
    double depthM = user.wall() == Wall.LEGACY ? legacyDepthM : user.depthM();
    double outdoorM = user.indoor() ? line.groundM() - depthM : line.groundM();
    boolean drawn = random.nextDouble() < law.lineOfSightProbability(outdoorM, line.userHeightM());
    boolean clear = lineOfSight.equals("random") ? drawn : lineOfSight.equals("always");
    double lossDb = law.lossDb(line, clear, law.clutterHeightM(line, random));
    if (user.indoor()) {
      lossDb += user.wallLossDb() + Wall.INDOOR_DB_PER_M * depthM;
    }
    return new Link(line, user.indoor(), clear, lossDb);
  }

  /** Only an outdoor user can have a direct ray. */
  boolean hasDirectRay() {
    return clearOutdoors && !indoor;
  }
}
