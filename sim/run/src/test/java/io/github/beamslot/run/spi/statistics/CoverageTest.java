package io.github.beamslot.run.spi.statistics;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.beamslot.sim.Interval;
import java.util.Random;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * How often the 95% intervals hold a known truth. A drop's hardness is exponential, as with a few
 * weak users, and both algorithms share it. {@code -Dcoverage.runs=2000} measures more closely.
 */
class CoverageTest {
  private static final int RUNS = Integer.getInteger("coverage.runs", 200);
  private static final int PACKETS = 1_000_000;

  private final Random random = new Random(11);

  @ParameterizedTest
  @ValueSource(ints = {4, 30, 100, 500})
  void ofTheDifferenceAndRatioOfOutages(int drops) {
    Tally difference = new Tally("outage difference", drops, 0.03 - 0.02);
    Tally ratio = new Tally("outage ratio", drops, 1.5);
    for (int run = 0; run < RUNS; run++) {
      Sample own = Samples.empty(drops);
      Sample reference = Samples.empty(drops);
      for (int drop = 0; drop < drops; drop++) {
        double hardness = random.nextExponential();
        own.add(Samples.drop(PACKETS, late(0.03 * hardness)));
        reference.add(Samples.drop(PACKETS, late(0.02 * hardness)));
      }
      Comparison paired = Comparison.of(Metric.OUTAGE, own, reference);
      difference.add(paired.difference());
      ratio.add(paired.ratio());
    }
    // Four drops of so skewed a law are too few for any interval of Student's kind.
    difference.assertBetween(drops < 30 ? 0.75 : 0.88, 0.99);
    ratio.assertBetween(drops < 30 ? 0.75 : 0.88, 0.99);
  }

  @ParameterizedTest
  @ValueSource(ints = {10, 100})
  void ofSupportedLoads(int drops) {
    Tally load = new Tally("supported load", drops, 2.5);
    Tally difference = new Tally("load difference", drops, 2.5 - 2);
    Tally ratio = new Tally("load ratio", drops, 2.5 / 2);
    for (int run = 0; run < RUNS; run++) {
      double[] hardness = random.doubles(drops).map(x -> -Math.log(x)).toArray();
      LoadCurve own = curve(hardness, x -> 0.05 * x / 2.5);
      Comparison paired = own.against(curve(hardness, x -> 0.05 * x / 2));
      load.add(own.supported());
      difference.add(paired.difference());
      ratio.add(paired.ratio());
    }
    load.assertBetween(0.85, 0.99);
    // A resample that crosses beyond the loads tried can only widen the interval.
    difference.assertBetween(0.88, 1);
    ratio.assertBetween(0.88, 1);
  }

  private LoadCurve curve(double[] hardness, Function<Double, Double> meanOutage) {
    SortedMap<Double, Sample> points = new TreeMap<>();
    for (double load : new double[] {1, 2.2, 4}) {
      Sample sample = Samples.empty(hardness.length);
      for (double own : hardness) {
        sample.add(Samples.drop(PACKETS, late(own * meanOutage.apply(load))));
      }
      points.put(load, sample);
    }
    return new LoadCurve(points, 0.05);
  }

  private long late(double outage) {
    return Math.round(PACKETS * outage * random.nextDouble(0.7, 1.3));
  }

  private static final class Tally {
    private final String name;
    private final double truth;
    private int covered;

    Tally(String quantity, int drops, double truth) {
      name = quantity + ", " + drops + " drops";
      this.truth = truth;
    }

    void add(Interval interval) {
      covered += interval.low() <= truth && truth <= interval.high() ? 1 : 0;
    }

    void assertBetween(double least, double most) {
      double share = (double) covered / RUNS;
      System.out.println("Coverage of the " + name + ": " + share);
      assertThat(share).as(name).isBetween(least, most);
    }
  }
}
