package io.github.beamslot.policy;

import io.github.beamslot.engine.BadInputException;
import io.github.beamslot.engine.Solution;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What the stations send in one slot, and the signalling that went into choosing it. Immutable. */
public final class Transmission {
  private static final Transmission SILENCE = new Transmission(null, null, false, 0, 0);
  private static final Transmission EACH_ALONE = new Transmission(null, null, true, 0, 0);

  private final double @Nullable [] precoders;
  private final @Nullable Solution solution;
  private final boolean eachAlone;
  private final long pilots;
  private final long backhaulValues;

  private Transmission(
      double @Nullable [] precoders,
      @Nullable Solution solution,
      boolean eachAlone,
      long pilots,
      long backhaulValues) {
    this.precoders = precoders;
    this.solution = solution;
    this.eachAlone = eachAlone;
    this.pilots = pilots;
    this.backhaulValues = backhaulValues;
  }

  /**
   * Sends with the given precoders, and no signalling. The simulator refuses them unless they are
   * finite and within each station's power.
   *
   * @param precoders in sqrt(W), shaped as {@link Solution#precoders}; they are copied
   */
  public static Transmission of(double[] precoders) {
    return new Transmission(precoders.clone(), null, false, 0, 0);
  }

  /** Sends with a solution's precoders, and counts its signalling. Leave its arrays unchanged. */
  public static Transmission of(Solution solution) {
    return new Transmission(
        solution.precoders(), solution, false, solution.pilots(), solution.backhaulValues());
  }

  /** Sends nothing. */
  public static Transmission silence() {
    return SILENCE;
  }

  /**
   * Serves each user with data as if it were alone in the network, water-filling its station's
   * whole power on the true channel. No real stations can: this is for upper bounds.
   */
  public static Transmission eachAlone() {
    return EACH_ALONE;
  }

  /**
   * Returns this transmission with other signalling, such as that of several solves.
   *
   * @param pilotSymbols which {@code solver.charge_pilots} takes out of the slot's data
   * @param valuesBetweenStations real numbers
   */
  public Transmission withSignalling(long pilotSymbols, long valuesBetweenStations) {
    if (pilotSymbols < 0 || valuesBetweenStations < 0) {
      throw new BadInputException(
          "the signalling is "
              + pilotSymbols
              + " pilots and "
              + valuesBetweenStations
              + " values; both must be 0 or more");
    }
    return new Transmission(precoders, solution, eachAlone, pilotSymbols, valuesBetweenStations);
  }

  /** Returns a copy of the precoders; nothing for {@link #silence} and {@link #eachAlone}. */
  public Optional<double[]> precoders() {
    return Optional.ofNullable(precoders).map(double[]::clone);
  }

  /** Returns the solution that the precoders came from, if they did. */
  public Optional<Solution> solution() {
    return Optional.ofNullable(solution);
  }

  /** Returns whether nothing is sent. */
  public boolean isSilence() {
    return precoders == null && !eachAlone;
  }

  /** Returns whether this is {@link #eachAlone}. */
  public boolean isEachAlone() {
    return eachAlone;
  }

  /** Returns the pilot symbols. */
  public long pilots() {
    return pilots;
  }

  /** Returns the real numbers sent between stations. */
  public long backhaulValues() {
    return backhaulValues;
  }
}
