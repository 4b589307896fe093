package io.github.beamslot.channel.internal.loops;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LoopsTest {
  private final Random random = new Random(1);

  @Test
  void sinesAndCosinesAreThoseOfTheLibrary() {
    double[] turns = random.doubles(2001, -3, 3).toArray();
    System.arraycopy(new double[] {0, 0.5, -0.5, 0.25, 1e12 + 0.125}, 0, turns, 0, 5);
    double[] cos = turns.clone();
    double[] sin = new double[turns.length];
    Loops.BEST.sinCos(cos, sin, 0, turns.length);
    for (int i = 0; i < turns.length; i++) {
      double radians = 2 * Math.PI * Math.IEEEremainder(turns[i], 1);
      assertThat(cos[i]).isCloseTo(StrictMath.cos(radians), within(1e-14));
      assertThat(sin[i]).isCloseTo(StrictMath.sin(radians), within(1e-14));
    }
  }

  /** The repeats take the vector loops from the interpreter to compiled code. */
  @ParameterizedTest
  @ValueSource(ints = {1, 13, 207})
  void vectorLoopsGiveThePlainOnesBitsInEveryStateOfTheJit(int count) {
    double[][] inputs = new double[8][];
    Arrays.setAll(inputs, i -> random.doubles(i < 6 ? count : 16, -2, 2).toArray());
    double[][] expected = everyLoop(new PlainLoops(), inputs);
    for (int repeat = 0; repeat < 500; repeat++) {
      assertThat(Arrays.deepEquals(everyLoop(new VectorLoops(), inputs), expected)).isTrue();
    }
  }

  private static double[][] everyLoop(Loops loops, double[][] inputs) {
    int count = inputs[0].length;
    Planes phasors = new Planes(count * 16);
    loops.phasors(inputs[4], inputs[5], count, inputs[6], inputs[7], phasors);
    Planes product = new Planes(Loops.ROWS * 16);
    loops.multiply(inputs, 0, count / 3, count, phasors, 16, product, 0);
    double[] cos = inputs[0].clone();
    double[] sin = new double[count];
    loops.polynomial(inputs[6], cos, count);
    loops.sinCos(cos, sin, 0, count);
    return new double[][] {phasors.re, phasors.im, product.re, product.im, cos, sin};
  }
}
