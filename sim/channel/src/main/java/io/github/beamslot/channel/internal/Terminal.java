package io.github.beamslot.channel.internal;

import io.github.beamslot.channel.Position;
import io.github.beamslot.channel.spi.ChannelKey;
import io.github.beamslot.channel.spi.ChannelSettings;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/**
 * What belongs to a user and not to any one of its links.
 *
 * @param wallLossDb the loss of its building's wall, which counts only indoors
 * @param depthM how far behind that wall it stands
 * @param bearingRad where its array faces
 * @param headingRad where it moves
 */
record Terminal(
    Position position,
    boolean indoor,
    Wall wall,
    double wallLossDb,
    double depthM,
    double bearingRad,
    double headingRad) {
  private static final double FLOOR_HEIGHT_M = 3;

  /** Draws a user. Every draw is made whatever the settings, so that sweeps share their users. */
  static Terminal draw(
      ChannelSettings settings, HexagonalLayout layout, int cell, UniformRandomProvider random) {
    boolean indoor = random.nextDouble() < settings.number(ChannelKey.INDOOR_FRACTION);
    int floor = random.nextInt(random.nextInt(4, 9));
    boolean highLoss = random.nextBoolean();
    Wall wall =
        switch (settings.choice(ChannelKey.WALL_MODEL)) {
          case "legacy" -> Wall.LEGACY;
          case "low" -> Wall.LOW;
          case "high" -> Wall.HIGH;
          default -> highLoss ? Wall.HIGH : Wall.LOW;
        };
    double deviations = ZigguratSampler.NormalizedGaussian.of(random).sample();
    double wallLossDb = wall.lossDb(settings.number(ChannelKey.CARRIER_GHZ), deviations);
    double depthM = Wall.MOST_DEPTH_M * Math.min(random.nextDouble(), random.nextDouble());
    double bearing = random.nextDouble(2 * Math.PI);
    double heading = random.nextDouble(2 * Math.PI);
    double heightM = settings.number(ChannelKey.USER_HEIGHT_M);
    if (indoor && settings.flag(ChannelKey.UPPER_FLOORS)) {
      heightM += FLOOR_HEIGHT_M * floor;
    }
    Position position = layout.place(cell, heightM, random);
    return new Terminal(position, indoor, wall, wallLossDb, depthM, bearing, heading);
  }
}
