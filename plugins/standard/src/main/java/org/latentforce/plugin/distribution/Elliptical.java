package org.latentforce.plugin.distribution;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.latentforce.spi.Argument;
import org.latentforce.spi.Distribution;
import org.latentforce.spi.Factory;
import org.latentforce.spi.JointDistribution;
import org.latentforce.spi.Matrix;
import org.latentforce.spi.Real;
import org.latentforce.spi.Support;

/**
 * The multivariate normal and Student's t. Each keeps its family under conditioning.
 *
 * @param df null for the normal
 * @param centre a column
 * @param spread the normal's covariance, or the scale matrix of the t
 */
record Elliptical(@Nullable Real df, Matrix centre, Matrix spread) implements JointDistribution {

  private static final Argument<Real> DF =
      Argument.real("df", "the degrees of freedom; fewer give heavier tails").in(Support.POSITIVE);
  private static final Argument<Matrix> MEAN =
      Argument.of(Matrix.class, "mean", "a list of the columns' means");
  private static final Argument<Matrix> COVARIANCE =
      Argument.of(Matrix.class, "covariance", "a matrix, with variances on its diagonal")
          .in(Support.POSITIVE);
  private static final Argument<Matrix> LOCATION =
      Argument.of(Matrix.class, "location", "a list of the columns' centres");
  private static final Argument<Matrix> SCALE =
      Argument.of(Matrix.class, "scale", "a matrix; the covariance is df / (df - 2) times it")
          .in(Support.POSITIVE);

  Elliptical {
    if (centre.columns() != 1 || centre.rows() != spread.rows()) {
      throw new IllegalArgumentException(
          "the centre is %s by %s, and the matrix is %s by %s. Give a list with one entry for each row of the matrix."
              .formatted(centre.rows(), centre.columns(), spread.rows(), spread.columns()));
    }
  }

  static List<Factory<JointDistribution>> factories() {
    return Stream.of(
            Factory.<JointDistribution>of(
                "multi_normal",
                "Normal errors that several columns share.",
                List.of(MEAN, COVARIANCE),
                given -> new Elliptical(null, given.get(MEAN), given.get(COVARIANCE))),
            Factory.<JointDistribution>of(
                "multi_student_t",
                "Shared errors with heavy tails, for rows that are outliers as a whole.",
                List.of(DF, LOCATION, SCALE),
                given -> new Elliptical(given.get(DF), given.get(LOCATION), given.get(SCALE))))
        .map(Factory::yielding)
        .toList();
  }

  @Override
  public int size() {
    return centre.rows();
  }

  /**
   * Eliminates the earlier numbers one by one. Given m of them, at the squared Mahalanobis distance
   * d, a t has ν + m degrees of freedom, and the normal's variance times (ν + d) / (ν + m).
   */
  @Override
  public Distribution next(List<Earlier> earlier, UnaryOperator<Real> argument) {
    int last = earlier.size();
    Real[] means = new Real[last + 1];
    Real[][] left = new Real[last + 1][];
    for (int i = 0; i <= last; i++) {
      means[i] = centre.get(i, 0);
      left[i] = spread.row(i).toArray(Real[]::new);
    }
    Real count = Real.ZERO;
    Real distance = Real.ZERO;
    for (int j = 0; j < last; j++) {
      Earlier given = earlier.get(j);
      Real variance = given.ifPresent(left[j][j], Real.ONE);
      Real residual = given.ifPresent(given.value().minus(means[j]), Real.ZERO);
      count = count.plus(given.present());
      distance = distance.plus(residual.square().dividedBy(variance));
      for (int i = j + 1; i <= last; i++) {
        Real gain = given.ifPresent(left[i][j], Real.ZERO).dividedBy(variance);
        means[i] = means[i].plus(gain.times(residual));
        for (int k = j + 1; k <= i; k++) {
          left[i][k] = left[i][k].minus(gain.times(given.ifPresent(left[k][j], Real.ZERO)));
        }
      }
    }
    Real variance = left[last][last];
    if (df == null) {
      return new Normal(argument.apply(means[last]), argument.apply(variance.sqrt()));
    }
    Real freedom = df.plus(count);
    Real widened = last == 0 ? variance : variance.times(df.plus(distance).dividedBy(freedom));
    return new StudentT(
        argument.apply(freedom), argument.apply(means[last]), argument.apply(widened.sqrt()));
  }
}
