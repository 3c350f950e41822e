package org.latentforce.internal.model.symbolic;

import java.util.List;
import java.util.stream.Stream;
import org.latentforce.spi.JointDistribution.Earlier;
import org.latentforce.spi.Real;

/**
 * How an observed column shares its errors with others of its row. Its distribution is conditional
 * on the cells that the row has in the columns before it, so the product over a row is their joint
 * density.
 *
 * @param earlier the symbols for those columns, which are the observations just before its own
 * @param matrices those of the joint distribution that must be positive definite
 */
public record Sharing(List<Earlier> earlier, List<Definite> matrices) {

  /** For a column whose errors are its own. */
  public static final Sharing NONE = new Sharing(List.of(), List.of());

  /**
   * A symmetric matrix that must be positive definite.
   *
   * @param what such as {@code 'covariance' of multi_normal}
   * @param pivots those of its elimination, which are all positive exactly if it is
   */
  public record Definite(String what, List<Real> pivots) {

    /** What to do about one that is not. */
    public static final String CURE =
        "Its diagonal holds variances, which are above 0, and the other entries must be small enough beside them to stand for correlations between -1 and 1.";
  }

  /** The symbols that a reading gives: each earlier column's value, and whether it is present. */
  public List<Real> knowns() {
    return earlier.stream().flatMap(each -> Stream.of(each.value(), each.present())).toList();
  }
}
