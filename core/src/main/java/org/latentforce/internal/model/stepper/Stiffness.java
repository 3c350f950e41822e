package org.latentforce.internal.model.stepper;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.latentforce.internal.compiler.expression.Evaluator;
import org.latentforce.internal.compiler.kernel.Backend;
import org.latentforce.internal.compiler.kernel.Lanes;
import org.latentforce.internal.model.symbolic.Mesh;
import org.latentforce.internal.model.symbolic.Noise;
import org.latentforce.internal.model.symbolic.Space;
import org.latentforce.internal.model.symbolic.SymbolicModel;
import org.latentforce.internal.model.symbolic.SymbolicModel.State;
import org.latentforce.internal.model.system.JointSystem;
import org.latentforce.internal.model.system.LinearEquations;
import org.latentforce.spi.Matrix;
import org.latentforce.spi.Real;
import org.latentforce.spi.Transition;

/**
 * How fast a system decays or swings, beside what its transition can follow. Threads may share it.
 *
 * <p>With J the Jacobian of the equations, a state's rate is estimated as Gershgorin would bound
 * it, but from {@code √|Jᵢⱼ Jⱼᵢ|}, which does not depend on the states' units. It is exact for an
 * oscillator and for diffusion along a line. Growth does not count, as no transition is unstable
 * for it.
 */
public final class Stiffness {
  private static final int LANES = Backend.BLOCK;

  /**
   * The limit of stability is sought from here, in steps of this factor, up to where it is taken
   * for none.
   */
  private static final double LEAST_LIMIT = 0.5;

  private static final double FACTOR = 1.01;
  private static final double NO_LIMIT = 1000;

  /**
   * The hardest place on one path.
   *
   * @param load the rate times the step, as a share of the transition's limit
   * @param decays whether the rate is mostly of decay, and not of oscillation
   */
  public record Strain(double load, int state, double rate, double step, boolean decays) {
    public static final Strain NONE = new Strain(0, 0, 0, 0, true);
  }

  private final int states;
  private final Formulas rates;
  private final double limit;
  private final boolean linear;

  Stiffness(JointSystem system, Transition transition) {
    List<Real> derivatives =
        system.atNode(system.model().states().stream().map(State::derivative).toList());
    states = derivatives.size();
    Matrix jacobian = system.tracer().jacobian(derivatives, system.state().subList(0, states));
    List<Real> formulas = new ArrayList<>();
    for (int i = 0; i < states; i++) {
      Real own = jacobian.get(i, i).negate().max(Real.ZERO);
      Real exchange = Real.ZERO;
      Real swing = Real.ZERO;
      for (int j = 0; j < states; j++) {
        Real loop = i == j ? Real.ZERO : jacobian.get(i, j).times(jacobian.get(j, i));
        exchange = exchange.plus(loop.max(Real.ZERO).sqrt());
        swing = swing.plus(loop.negate().max(Real.ZERO));
      }
      formulas.add(own.plus(own.min(exchange)));
      formulas.add(swing.sqrt());
    }
    rates = new Formulas(system, formulas, List.of());
    limit = limit(transition);
    linear = new LinearEquations(system.model()).isLinearInStates();
  }

  /**
   * The rate times the step beyond which the transition makes a decay grow; infinite if it never
   * does.
   */
  public double limit() {
    return limit;
  }

  /** Whether the equations are linear in the states, which makes an implicit step cheap. */
  public boolean isLinear() {
    return linear;
  }

  /** A gauge for one block of parameters. */
  public Gauge gauge(Lanes parameters) {
    return new Gauge(rates.runner(parameters));
  }

  /** The system {@code dx = −x dt} with some noise, on which a transition is tried. */
  static JointSystem decay(Transition transition, Noise noise) {
    Real x = Real.variable();
    State state =
        new State("x", x, x.negate(), noise, new SymbolicModel.Initial.Fixed(Real.ONE), null, "");
    SymbolicModel model =
        new SymbolicModel(
            List.of(),
            List.of(),
            List.of(),
            List.of(state),
            List.of(),
            Real.variable(),
            List.of(),
            List.of(),
            List.of(),
            List.of(),
            Space.NONE);
    return new JointSystem(model, transition, 0, false);
  }

  private static double limit(Transition transition) {
    JointSystem system = decay(transition, Noise.NONE);
    Evaluator evaluator =
        new Evaluator(system.tracer()).set(system.state().get(0), 1).set(system.model().time(), 0);
    system.step().noise().forEach(noise -> evaluator.set(noise, 0));
    for (double size = LEAST_LIMIT; size < NO_LIMIT; size *= FACTOR) {
      if (Math.abs(evaluator.set(system.size(), size).of(system.step().next().get(0))) > 1) {
        return size / FACTOR;
      }
    }
    return Double.POSITIVE_INFINITY;
  }

  /**
   * Follows a block of paths. Once a lane is beyond the limit, the rest of its path says nothing.
   */
  public final class Gauge {
    private final Formulas.Runner runner;
    private final Lanes values = Lanes.block(2 * states);
    private final Strain[] worst = new Strain[LANES];

    private Gauge(Formulas.Runner runner) {
      this.runner = runner;
      Arrays.fill(worst, Strain.NONE);
    }

    /** Looks at the start of the step that arrives at a node. */
    public void read(Mesh mesh, int node, JointPaths paths) {
      if (!mesh.flows(node)) {
        return;
      }
      runner.at(mesh, node - 1, paths).run(values.values(), 0);
      double step = mesh.steps()[node];
      for (int lane = 0; lane < LANES; lane++) {
        for (int i = worst[lane].load > 1 ? states : 0; i < states; i++) {
          double decay = values.get(2 * i, lane);
          double swing = values.get(2 * i + 1, lane);
          double rate = Math.max(decay, swing);
          if (rate * step / limit > worst[lane].load && Double.isFinite(rate)) {
            worst[lane] = new Strain(rate * step / limit, i, rate, step, decay >= swing);
          }
        }
      }
    }

    /** One for each lane. */
    public List<Strain> strains() {
      return List.of(worst);
    }
  }
}
