package org.latentforce.internal.model.symbolic;

import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.latentforce.internal.compiler.expression.Evaluator;
import org.latentforce.internal.compiler.expression.Tracer;
import org.latentforce.internal.model.symbolic.SymbolicModel.Initial;
import org.latentforce.internal.model.symbolic.SymbolicModel.State;
import org.latentforce.spi.Real;

/**
 * Tells what is 0 at the start of every series, whatever the parameters, forces and inputs are. It
 * tries unrelated values of them all, at which only an identity gives 0.
 */
public final class Rest {
  /** Terms that cancel leave less than this share of the largest initial value, or of 1. */
  private static final double ROUNDING = 1e-11;

  private final Evaluator start = new Evaluator(new Tracer());
  private final double negligible;

  public Rest(SymbolicModel model) {
    RandomGenerator random = new SplittableRandom(0);
    DoubleSupplier trial = () -> random.nextDouble(0.25, 0.75);
    Stream.of(
            Stream.of(model.time()),
            model.inputs().stream().map(SymbolicModel.Input::symbol),
            model.allParameters().stream().map(SymbolicModel.Parameter::symbol),
            model.forces().stream().flatMap(force -> Stream.of(force.symbol(), force.slope())))
        .flatMap(each -> each)
        .forEach(symbol -> start.set(symbol, trial.getAsDouble()));
    double largest = 1;
    for (State state : model.states()) {
      double value =
          state.initial() instanceof Initial.Fixed fixed
              ? start.of(fixed.value())
              : trial.getAsDouble();
      start.set(state.symbol(), value);
      largest = Math.abs(value) > largest ? Math.abs(value) : largest;
    }
    negligible = ROUNDING * largest;
  }

  public boolean isZero(Real formula) {
    return Math.abs(start.of(formula)) < negligible;
  }

  /** Whether a state keeps its initial value until something else moves. */
  public boolean holds(State state) {
    return isZero(state.derivative()) && isZero(state.diffusion());
  }
}
