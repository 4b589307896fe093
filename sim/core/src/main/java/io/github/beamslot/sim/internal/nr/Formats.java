package io.github.beamslot.sim.internal.nr;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The blocks that fit streams of one size, and the choice among them: the inner loop. */
public final class Formats {
  /** The smallest block. Fewer bits than this would be sent at more than the MCS's rate. */
  private static final int LEAST_BITS = 24;

  /**
   * A block for the strongest streams.
   *
   * @param mostBits the most that any block could have carried at the target error rate
   * @param isLimited whether a higher SINR would have brought a larger block
   */
  public record Choice(Format format, double mostBits, boolean isLimited) {}

  private final List<Mcs> table;
  private final int elements;
  private final double targetErrorRate;
  private final double lossDb;
  private final Map<Integer, List<Format>> byStreams = new HashMap<>();

  /**
   * Serves streams of so many resource elements.
   *
   * @param lossDb by which a receiver is worse than the error curves
   */
  public Formats(List<Mcs> table, int elements, double targetErrorRate, double lossDb) {
    this.table = table;
    this.elements = elements;
    this.targetErrorRate = targetErrorRate;
    this.lossDb = lossDb;
  }

  /** Returns the resource elements of a stream. */
  public int elements() {
    return elements;
  }

  /** Returns the blocks that fill so many streams, by rising MCS. The lowest may be missing. */
  public List<Format> of(int streams) {
    return byStreams.computeIfAbsent(
        streams,
        key ->
            table.stream()
                .filter(mcs -> (double) elements * streams * mcs.efficiency() >= LEAST_BITS)
                .map(mcs -> format(mcs, streams))
                .toList());
  }

  /** Returns the bits of the largest block on so many streams; 0 if there is none. */
  public double mostBits(int streams) {
    return of(streams).stream().mapToDouble(Format::bits).max().orElse(0);
  }

  /**
   * Chooses streams and an MCS: of the blocks that meet the target and hold the waiting bits, the
   * one with the most SINR to spare; if none holds them, the largest. The offset alone never
   * silences a user, who could then not show that it is too high.
   *
   * @param falling the streams' expected SINRs
   * @param offset the outer loop's factor on the SINR that a block needs
   */
  public Optional<Choice> choose(double[] falling, double offset, double waitingBits) {
    double[][] effective = new double[table.size()][];
    Arrays.setAll(effective, mcs -> EffectiveSinr.ofStrongest(falling, table.get(mcs).beta()));
    Format largest = null;
    Format roomy = null;
    Format sturdiest = null;
    double roomyMargin = 0;
    double greatestMargin = 1;
    for (int streams = 1; streams <= falling.length; streams++) {
      for (Format format : of(streams)) {
        double margin = effective[format.mcs().index()][streams - 1] / format.neededSinr();
        if (margin >= greatestMargin) {
          greatestMargin = margin;
          sturdiest = format;
        }
        if (margin >= offset && (largest == null || format.bits() > largest.bits())) {
          largest = format;
        }
        if (margin >= offset && format.bits() >= waitingBits && margin > roomyMargin) {
          roomyMargin = margin;
          roomy = format;
        }
      }
    }
    Format most = largest == null ? sturdiest : largest;
    if (most == null) {
      return Optional.empty();
    }
    boolean isLimited = roomy == null && most.bits() < mostBits(most.streams());
    return Optional.of(new Choice(roomy == null ? most : roomy, most.bits(), isLimited));
  }

  private Format format(Mcs mcs, int streams) {
    BlockSize size = BlockSize.of((double) elements * streams, mcs.bitsPerSymbol(), mcs.codeRate());
    double neededDb =
        ErrorCurve.of(mcs.bitsPerSymbol(), mcs.codeRate(), size.codeBlockBits())
            .sinrDb(targetErrorRate, size.codeBlocks());
    return new Format(mcs, streams, elements, size, Decibels.ratio(neededDb + lossDb));
  }
}
