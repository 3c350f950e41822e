package org.latentforce.internal.model.system;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;
import org.latentforce.internal.compiler.expression.Evaluator;
import org.latentforce.internal.model.symbolic.Mesh;
import org.latentforce.internal.model.symbolic.SymbolicModel;
import org.latentforce.internal.model.symbolic.SymbolicModel.Initial;
import org.latentforce.spi.Real;
import org.latentforce.spi.Support;

/**
 * Draws series' first nodes from their prior, for one thread. The initial move alone would not do:
 * its noise is not standard normal where a distribution has no map from a normal.
 */
public final class FirstNodes {
  /** For a state that its bijector keeps to a part of its distribution. */
  private static final int ATTEMPTS = 1000;

  private final JointSystem system;
  private final SymbolicModel model;
  private final StartMove start;
  private final List<Real> forceSymbols;
  private final List<Real> forceValues;
  private final List<FreePrior> priors;
  private final Evaluator evaluator;

  FirstNodes(JointSystem system, StartMove start) {
    this.system = system;
    this.start = start;
    model = system.model();
    forceSymbols = system.symbols().forces();
    forceValues = system.atNode(forceSymbols);
    priors =
        model.effects().stream()
            .map(effect -> new FreePrior(system.tracer(), effect.parameter()))
            .toList();
    evaluator = new Evaluator(system.tracer());
  }

  /** The joint state at a series' first node, given some values that begin with the parameters. */
  public double[] draw(Mesh mesh, int node, double[] scalars, RandomGenerator random) {
    evaluator.set(system.parameters().symbols(), Arrays.copyOf(scalars, model.parameters().size()));
    evaluator.set(model.time(), mesh.times()[node]);
    for (int i = 0; i < system.inputs().size(); i++) {
      evaluator.set(system.inputs().get(i), mesh.inputs()[i][node]);
    }
    system.initial().noise().forEach(noise -> evaluator.set(noise, random.nextGaussian()));
    for (int i = 0; i < priors.size(); i++) {
      Optional<Real> exact = start.exactEffect(i);
      evaluator.set(
          model.effects().get(i).symbol(),
          exact.isPresent() ? evaluator.of(exact.get()) : priors.get(i).sample(random, evaluator));
    }
    evaluator.set(
        system.state().subList(model.states().size(), system.moving()),
        evaluator.of(start.forceStates()));
    evaluator.set(forceSymbols, evaluator.of(forceValues));
    for (int i = 0; i < model.states().size(); i++) {
      evaluator.set(system.state().get(i), state(i, random));
    }
    return evaluator.of(system.state());
  }

  private double state(int index, RandomGenerator random) {
    Initial initial = model.states().get(index).initial();
    if (!(initial instanceof Initial.Drawn drawn)) {
      return evaluator.of(((Initial.Fixed) initial).value());
    }
    Support range = system.symbols().bounds(index).support();
    double value;
    int attempts = 0;
    do {
      value = drawn.distribution().sample(random, evaluator);
    } while (!(value > evaluator.of(range.lower()) && value < evaluator.of(range.upper()))
        && ++attempts < ATTEMPTS);
    return value;
  }
}
