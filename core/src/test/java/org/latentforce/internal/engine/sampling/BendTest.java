package org.latentforce.internal.engine.sampling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class BendTest {
  private static final int COUNT = 2000;

  /** On a parabola in three dimensions, and within 0.01 of it. */
  private static double[] onRidge(double along, Random random) {
    return new double[] {
      0.2 * along * along + 0.01 * random.nextGaussian(),
      along,
      1 - 0.1 * along * along + 0.01 * random.nextGaussian()
    };
  }

  @Test
  void aRidgeIsStraightenedBeyondTheDrawsAndCanBeCurvedBack() {
    Random random = new Random(1);
    // Evenly spaced and symmetric, so that the widest axis is the ridge's own.
    List<double[]> points =
        IntStream.range(0, COUNT)
            .mapToObj(i -> onRidge(4.0 * i / (COUNT - 1) - 2, random))
            .toList();
    Bend bend = Bend.fitted(points, Mixture.sharesOf(new double[COUNT]));
    double[] far = onRidge(4, random);
    double[] straight = bend.straighten(far);
    assertThat(Math.abs(straight[0])).isCloseTo(4, within(0.1));
    assertThat(Math.hypot(straight[1], straight[2])).isLessThan(0.1);
    assertThat(bend.curve(straight)).containsExactly(far, within(1e-12));
  }
}
