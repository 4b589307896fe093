package io.github.beamslot.channel.spi.calibration;

import io.github.beamslot.channel.internal.Rays;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.hipparchus.stat.descriptive.moment.Variance;

/** The spreads of a link's rays, weighted by power and without antenna patterns. */
public final class Spreads {
  private Spreads() {}

  public static double delaySeconds(Rays rays) {
    double[] delays = new double[rays.count()];
    for (int tap = 0; tap < rays.tapDelaysSeconds.length; tap++) {
      Arrays.fill(delays, rays.tapStarts[tap], rays.tapStarts[tap + 1], rays.tapDelaysSeconds[tap]);
    }
    return Math.sqrt(new Variance(false).evaluate(delays, rays.powers));
  }

  /** The circular spread of TR 25.996: the least rms over all places to cut the circle. */
  public static double angleDeg(double[] sines, double[] cosines, double[] powers) {
    double[] angles = new double[powers.length];
    Arrays.setAll(angles, ray -> Math.toDegrees(Math.atan2(sines[ray], cosines[ray])));
    double total = 0;
    double sum = 0;
    double squares = 0;
    for (int ray = 0; ray < angles.length; ray++) {
      total += powers[ray];
      sum += powers[ray] * angles[ray];
      squares += powers[ray] * angles[ray] * angles[ray];
    }
    double least = Double.POSITIVE_INFINITY;
    Comparator<Integer> byAngle = Comparator.comparingDouble(ray -> angles[ray]);
    for (int ray : IntStream.range(0, angles.length).boxed().sorted(byAngle).toList()) {
      least = Math.min(least, squares / total - (sum / total) * (sum / total));
      // The cut passes the lowest ray, which moves up by a whole turn.
      sum += powers[ray] * 360;
      squares += powers[ray] * 360 * (2 * angles[ray] + 360);
    }
    return Math.sqrt(Math.max(0, least));
  }
}
