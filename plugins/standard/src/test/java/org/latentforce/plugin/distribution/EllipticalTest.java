package org.latentforce.plugin.distribution;

import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Nested;
import org.latentforce.spi.JointDistribution;
import org.latentforce.spi.Matrix;
import org.latentforce.spi.Real;
import org.latentforce.testkit.JointDistributionContract;
import org.latentforce.testkit.Point;

class EllipticalTest {
  private static final double[][] SPREAD = {{1, 0.6, -0.9}, {0.6, 2, 0.5}, {-0.9, 0.5, 3}};

  private static JointDistribution of(@Nullable Real df, Point point) {
    return new Elliptical(
        df,
        Matrix.of(3, 1, (i, j) -> point.variable(i - 0.7)),
        Matrix.of(3, 3, (i, j) -> point.variable(SPREAD[i][j])));
  }

  @Nested
  class MultiNormal extends JointDistributionContract {
    @Override
    protected JointDistribution distribution(Point point) {
      return of(null, point);
    }
  }

  @Nested
  class MultiStudentT extends JointDistributionContract {
    @Override
    protected JointDistribution distribution(Point point) {
      return of(point.variable(3.5), point);
    }
  }
}
