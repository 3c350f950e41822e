package org.latentforce.internal.model.system;

import java.util.Optional;
import org.latentforce.internal.compiler.expression.Tracer;
import org.latentforce.spi.Distribution;
import org.latentforce.spi.Real;
import org.latentforce.spi.Support;

/** A distribution that is cut down to some limits. */
final class Truncation {
  private Truncation() {}

  /** The logarithm of its mass between the limits, if it has a distribution function. */
  static Optional<Real> logMass(Tracer tracer, Distribution whole, Support kept) {
    boolean cutBelow =
        kept.boundedBelow() && tracer.node(kept.lower()) != tracer.node(whole.support().lower());
    boolean cutAbove =
        kept.boundedAbove() && tracer.node(kept.upper()) != tracer.node(whole.support().upper());
    Optional<Real> below = cutAbove ? whole.logCdf(kept.upper()) : Optional.of(Real.ZERO);
    Optional<Real> above = cutBelow ? whole.logSurvival(kept.lower()) : Optional.of(Real.ZERO);
    if (below.isEmpty() || above.isEmpty()) {
      return Optional.empty();
    }
    if (!cutBelow || !cutAbove) {
      return Optional.of(below.get().plus(above.get()));
    }
    // The difference of the two smaller tails, since the larger ones may both round to 1.
    Real upperTail = below.get().minus(above.get());
    Real outer = upperTail.ifPositive(above.get(), below.get());
    Real inner =
        upperTail.ifPositive(
            whole.logSurvival(kept.upper()).orElseThrow(),
            whole.logCdf(kept.lower()).orElseThrow());
    return Optional.of(outer.plus(inner.minus(outer).expm1().negate().log()));
  }
}
