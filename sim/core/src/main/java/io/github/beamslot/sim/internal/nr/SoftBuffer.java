package io.github.beamslot.sim.internal.nr;

/** What a user has heard of one block in all its transmissions. */
public interface SoftBuffer {
  /** Adds a transmission on streams with these linear SINRs, each of so many resource elements. */
  void add(double[] sinrs, int elements);

  /** Returns the probability that the block has not been decoded by now. */
  double errorRate();

  /** Chase combining: the same symbols are sent again, and their SINRs add up. */
  final class Chase implements SoftBuffer {
    private final Format format;
    private final double lossDb;
    private final double[] sums;
    private int next;

    /** Starts with nothing heard, in a receiver that is so much worse than the error curves. */
    public Chase(Format format, double lossDb) {
      this.format = format;
      this.lossDb = lossDb;
      sums = new double[format.streams()];
    }

    /**
     * Fewer streams than at first repeat the next part of the block, and shorter ones bring less.
     */
    @Override
    public void add(double[] sinrs, int elements) {
      for (double sinr : sinrs) {
        sums[next] += sinr * elements / format.elements();
        next = (next + 1) % sums.length;
      }
    }

    @Override
    public double errorRate() {
      Mcs mcs = format.mcs();
      return errorRateAt(format, mcs.codeRate(), EffectiveSinr.of(sums, mcs.beta()), lossDb);
    }
  }

  /**
   * Incremental redundancy: new parity is sent, so resources are pooled and the code rate falls.
   */
  final class Incremental implements SoftBuffer {
    private final Format format;
    private final double lossDb;
    private int transmissions;
    private double pooledElements;
    private double pooledSinr;
    private double pooledNats;

    /** Starts with nothing heard, in a receiver that is so much worse than the error curves. */
    public Incremental(Format format, double lossDb) {
      this.format = format;
      this.lossDb = lossDb;
    }

    @Override
    public void add(double[] sinrs, int elements) {
      double beta = format.mcs().beta();
      double added = (double) elements * sinrs.length;
      double sinr = EffectiveSinr.of(sinrs, beta);
      if (transmissions++ > 0) {
        double least = Math.min(sinr, pooledSinr);
        double sum =
            pooledElements * StrictMath.exp((least - pooledSinr) / beta)
                + added * StrictMath.exp((least - sinr) / beta);
        sinr = least - beta * StrictMath.log(sum / (pooledElements + added));
      }
      pooledSinr = sinr;
      pooledElements += added;
      for (double each : sinrs) {
        pooledNats += elements * StrictMath.log1p(each);
      }
    }

    /** EESM alone would let a retransmission help although nothing of it was heard. */
    @Override
    public double errorRate() {
      double most = transmissions > 1 ? StrictMath.expm1(pooledNats / pooledElements) : pooledSinr;
      double share = (double) format.elements() * format.streams() / pooledElements;
      return errorRateAt(
          format, format.mcs().codeRate() * share, Math.min(pooledSinr, most), lossDb);
    }
  }

  private static double errorRateAt(Format format, double codeRate, double sinr, double lossDb) {
    return ErrorCurve.of(format.mcs().bitsPerSymbol(), codeRate, format.size().codeBlockBits())
        .errorRate(Decibels.of(sinr) - lossDb, format.size().codeBlocks());
  }
}
