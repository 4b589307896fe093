package io.github.beamslot.engine.internal.slot;

import io.github.beamslot.engine.BadInputException;
import io.github.beamslot.engine.Dimensions;
import io.github.beamslot.engine.Links;
import io.github.beamslot.engine.Problem;
import java.util.Arrays;

/** A problem's channels as the equations see them: divided by each user's noise amplitude. */
public final class ScaledChannels {
  /** An SNR of 300 dB. Far beyond it, squares of powers would overflow. */
  private static final double GREATEST_SNR = 1e30;

  private final Problem problem;
  private final Dimensions size;
  private final Links links;
  private final boolean robust;
  private final double[] values;
  private final double[] scales;

  /**
   * Looks at a problem's channels.
   *
   * @param robust whether to take rho times the estimate, its mean given the estimate, as the
   *     channel
   */
  public ScaledChannels(Problem problem, boolean robust) {
    this.problem = problem;
    this.robust = robust;
    size = problem.dimensions();
    links = problem.links();
    values = problem.keptChannels();
    double reliability = robust ? problem.reliability() : 1;
    scales = new double[size.users()];
    Arrays.setAll(scales, user -> reliability / Math.sqrt(problem.noiseWatts(user)));
  }

  /**
   * Returns the variance of what the equations do not see of a link's entries: all, if it is far.
   */
  double unknownVariance(int station, int user) {
    double error = robust ? problem.errorVariance(station, user) : 0;
    return (links.kept(station, user) ? error : links.farGain(station, user))
        / problem.noiseWatts(user);
  }

  /** Refuses a link's channel if it is not finite or absurdly strong. */
  void check(int station, int user, int subchannel) {
    for (int rx = 0; links.kept(station, user) && rx < size.rxAntennas(); rx++) {
      int start = links.index(station, user, subchannel, rx, 0);
      double energy = 0;
      for (int i = start; i < start + 2 * size.txAntennas(); i++) {
        double part = scales[user] * values[i];
        energy += part * part;
      }
      checkEnergy(energy, station, user, subchannel, rx);
    }
  }

  /** Writes the column of H that belongs to one transmit antenna, unchecked. */
  void column(int station, int user, int subchannel, int tx, double[] out, int offset) {
    int entry = links.index(station, user, subchannel, 0, tx);
    for (int rx = 0; rx < size.rxAntennas(); rx++, entry += 2 * size.txAntennas()) {
      out[offset + 2 * rx] = scales[user] * values[entry];
      out[offset + 2 * rx + 1] = scales[user] * values[entry + 1];
    }
  }

  /** Writes the column of H^H that belongs to one receive antenna, and checks it. */
  public void adjointColumn(
      int station, int user, int subchannel, int rx, double[] out, int offset) {
    int start = links.index(station, user, subchannel, rx, 0);
    int length = 2 * size.txAntennas();
    double scale = scales[user];
    double energy = 0;
    for (int i = 0; i != length; i += 2) { // Not unrolled, which would cost a short column more.
      double re = scale * values[start + i];
      double im = -scale * values[start + i + 1];
      out[offset + i] = re;
      out[offset + i + 1] = im;
      energy += re * re + im * im;
    }
    checkEnergy(energy, station, user, subchannel, rx);
  }

  private void checkEnergy(double energy, int station, int user, int subchannel, int rx) {
    if (!(energy * problem.powerWatts(station) <= GREATEST_SNR)) {
      throw refusal(station, user, subchannel, rx);
    }
  }

  private BadInputException refusal(int station, int user, int subchannel, int rx) {
    int start = links.index(station, user, subchannel, rx, 0);
    double[] row = Arrays.copyOfRange(values, start, start + 2 * size.txAntennas());
    String where =
        "the channel of station "
            + station
            + ", user "
            + user
            + ", sub-channel "
            + subchannel
            + ", rx "
            + rx;
    for (int i = 0; i < row.length; i++) {
      if (!Double.isFinite(row[i])) {
        return new BadInputException(
            where + ", tx " + i / 2 + " holds " + row[i] + "; it must be finite");
      }
    }
    return new BadInputException(
        where + " gives an SNR above 300 dB; check the units of channels, power and noise");
  }
}
