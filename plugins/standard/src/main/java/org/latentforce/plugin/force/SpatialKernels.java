package org.latentforce.plugin.force;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.latentforce.spi.Argument;
import org.latentforce.spi.Factory;
import org.latentforce.spi.Real;
import org.latentforce.spi.SpatialKernel;
import org.latentforce.spi.Support;

/** The standard covariances in space, each a function of the distance in length scales. */
final class SpatialKernels {
  private static final Argument<Real> VARIANCE =
      Argument.real("variance", "multiplies the variance that the field has in time")
          .in(Support.POSITIVE);
  private static final Argument<Real> LENGTHSCALE =
      Argument.real(
              "lengthscale",
              "the distance over which the field stays correlated; on a plane, one or one for each axis")
          .in(Support.POSITIVE)
          .repeated();

  private SpatialKernels() {}

  static List<Factory<SpatialKernel>> all() {
    return List.of(
        of("matern12", "A field that is rough in space.", squared -> squared.sqrt().negate().exp()),
        of("matern32", "A Matérn field with one derivative in space.", SpatialKernels::matern32),
        of("matern52", "A Matérn field with two derivatives in space.", SpatialKernels::matern52),
        of(
            "squared_exponential",
            "A field that is very smooth in space.",
            squared -> squared.times(-0.5).exp()));
  }

  private static Real matern32(Real squared) {
    Real r = squared.times(3).sqrt();
    return r.plus(1).times(r.negate().exp());
  }

  private static Real matern52(Real squared) {
    Real r = squared.times(5).sqrt();
    return r.plus(1).plus(squared.times(5.0 / 3)).times(r.negate().exp());
  }

  private static Factory<SpatialKernel> of(
      String name, String help, UnaryOperator<Real> correlation) {
    return Factory.<SpatialKernel>of(
            name,
            help,
            List.of(VARIANCE, LENGTHSCALE),
            given -> new Radial(given.get(VARIANCE), given.all(LENGTHSCALE), correlation))
        .yielding();
  }

  /** The correlation is a function of the squared distance. */
  private record Radial(Real variance, List<Real> lengths, UnaryOperator<Real> correlation)
      implements SpatialKernel {
    @Override
    public Real covariance(double[] offset) {
      if (lengths.size() != 1 && lengths.size() != offset.length) {
        throw new IllegalArgumentException(
            "give one length scale, or one for each of the field's " + offset.length + " axes.");
      }
      double squares = Arrays.stream(offset).map(part -> part * part).sum();
      if (squares == 0) {
        // A root has no slope at zero.
        return variance;
      }
      Real squared =
          lengths.size() == 1
              ? Real.of(squares).dividedBy(lengths.get(0).square())
              : IntStream.range(0, offset.length)
                  .mapToObj(axis -> Real.of(offset[axis]).dividedBy(lengths.get(axis)).square())
                  .reduce(Real.ZERO, Real::plus);
      return variance.times(correlation.apply(squared));
    }
  }
}
