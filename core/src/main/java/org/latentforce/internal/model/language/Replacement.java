package org.latentforce.internal.model.language;

import com.google.common.graph.Traverser;
import java.util.HashMap;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.latentforce.spi.Real;

/** Replaces a formula's symbols. A tracer would too, but its result has a meaning for it alone. */
final class Replacement {
  private Replacement() {}

  static Real in(Real formula, UnaryOperator<Real> symbols) {
    Map<Real, Real> made = new HashMap<>();
    for (Real part : Traverser.forGraph(Real::operands).depthFirstPostOrder(formula)) {
      made.put(
          part,
          part.operands().isEmpty()
              ? symbols.apply(part)
              : part.withOperands(
                  part.operands().stream().map(each -> made.getOrDefault(each, each)).toList()));
    }
    return made.getOrDefault(formula, formula);
  }
}
