package org.latentforce.internal.model.system;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.latentforce.internal.compiler.expression.Tracer;
import org.latentforce.spi.Bijector;
import org.latentforce.spi.Real;
import org.latentforce.spi.Support;

/** A bijector whose range is shifted, mirrored or stretched onto some limits. */
record Bounds(Support support, @Nullable Bijector bijector) {
  Real value(Real free) {
    if (bijector == null) {
      return free;
    }
    Real floor = bijector.range().lower();
    if (support.boundedBelow()) {
      return support.lower().plus(bijector.forward(free).minus(floor).times(stretch(bijector)));
    }
    return support.boundedAbove()
        ? support.upper().minus(bijector.forward(free.negate()).minus(floor))
        : bijector.forward(free);
  }

  Real free(Real value) {
    if (bijector == null) {
      return value;
    }
    Real floor = bijector.range().lower();
    if (support.boundedBelow()) {
      return bijector.inverse(
          value.minus(support.lower()).dividedBy(stretch(bijector)).plus(floor));
    }
    return support.boundedAbove()
        ? bijector.inverse(support.upper().minus(value).plus(floor)).negate()
        : bijector.inverse(value);
  }

  Real logSlope(Tracer tracer, Real free) {
    if (bijector == null) {
      return Real.ZERO;
    }
    Real at = !support.boundedBelow() && support.boundedAbove() ? free.negate() : free;
    Real own =
        bijector
            .logSlope(at)
            .orElseGet(
                () ->
                    tracer
                        .jacobian(x -> List.of(bijector.forward(x.get(0))), List.of(at))
                        .get(0, 0)
                        .log());
    return own.plus(stretch(bijector).log());
  }

  /** Zero inside the limits, and −∞ elsewhere. */
  Real logIndicator(Real value) {
    Real never = Real.of(Double.NEGATIVE_INFINITY);
    Real inside =
        support.boundedAbove()
            ? support.upper().minus(value).ifPositive(Real.ZERO, never)
            : Real.ZERO;
    return support.boundedBelow() ? value.minus(support.lower()).ifPositive(inside, never) : inside;
  }

  private Real stretch(Bijector map) {
    return support.boundedBelow() && support.boundedAbove()
        ? support
            .upper()
            .minus(support.lower())
            .dividedBy(map.range().upper().minus(map.range().lower()))
        : Real.ONE;
  }
}
