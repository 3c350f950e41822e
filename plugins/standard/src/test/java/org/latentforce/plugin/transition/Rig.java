package org.latentforce.plugin.transition;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.latentforce.internal.compiler.expression.Evaluator;
import org.latentforce.internal.compiler.expression.Op;
import org.latentforce.internal.compiler.expression.Tracer;
import org.latentforce.spi.Bijector;
import org.latentforce.spi.ForcePrior;
import org.latentforce.spi.JointState;
import org.latentforce.spi.Matrix;
import org.latentforce.spi.Real;
import org.latentforce.spi.Step;
import org.latentforce.spi.Transition;

/** One traced step of a small system, which can be evaluated and repeated. */
final class Rig implements Step {
  /** A system's derivatives. */
  interface Drift {
    List<Real> at(List<Real> states, List<Real> forces, List<Real> slopes, Real time);
  }

  final Tracer tracer = new Tracer();
  final List<Real> innovations = new ArrayList<>();
  final List<Real> before;
  private final Evaluator evaluator = new Evaluator(tracer);
  private final Real size = Real.variable();
  private final Real time = Real.variable();
  private final JointState start;
  private final List<ForcePrior> priors;
  private final Drift drift;
  private UnaryOperator<List<Real>> diffusion = x -> Collections.nCopies(x.size(), Real.ZERO);
  private Bijector bijector;
  List<Real> after;

  Rig(int states, Drift drift, ForcePrior... priors) {
    this.priors = List.of(priors);
    this.drift = drift;
    start =
        new JointState(
            tracer.variables(states),
            Stream.of(priors).map(prior -> tracer.variables(prior.output().size())).toList());
    before = flat(start);
  }

  Rig diffusing(UnaryOperator<List<Real>> coefficients) {
    diffusion = coefficients;
    return this;
  }

  Rig confined(Bijector range) {
    bijector = range;
    return this;
  }

  Rig by(Transition transition) {
    after = flat(transition.advance(this));
    return this;
  }

  /** The joint state after one step. Innovations that are not given are zero. */
  double[] next(double h, double[] from, double... noise) {
    return evaluator
        .set(size, h)
        .set(time, 0)
        .set(before, from)
        .set(innovations, Arrays.copyOf(noise, innovations.size()))
        .of(after);
  }

  /** The joint state after some steps without noise. */
  double[] run(double h, int steps, double... from) {
    double[] state = from;
    next(h, from);
    for (int k = 0; k < steps; k++) {
      state = evaluator.set(time, k * h).set(before, state).of(after);
    }
    return state;
  }

  /** Formulas at the last step that was taken. */
  double[] values(List<Real> formulas) {
    return evaluator.of(formulas);
  }

  /** The change in the result for one unit of each innovation, a column each. */
  double[][] factor(double h, double... from) {
    double[] mean = next(h, from);
    double[][] factor = new double[mean.length][innovations.size()];
    for (int j = 0; j < innovations.size(); j++) {
      double[] noise = new double[innovations.size()];
      noise[j] = 1;
      double[] moved = next(h, from, noise);
      for (int i = 0; i < mean.length; i++) {
        factor[i][j] = moved[i] - mean[i];
      }
    }
    return factor;
  }

  private static List<Real> flat(JointState joint) {
    return Stream.concat(joint.states().stream(), joint.forces().stream().flatMap(List::stream))
        .toList();
  }

  @Override
  public Real size() {
    return size;
  }

  @Override
  public JointState start() {
    return start;
  }

  @Override
  public List<ForcePrior> forces() {
    return priors;
  }

  @Override
  public Real innovation() {
    innovations.addAll(tracer.variables(1));
    return innovations.get(innovations.size() - 1);
  }

  @Override
  public List<Real> drift(List<Real> states, List<Real> forces, List<Real> slopes, Real elapsed) {
    return drift.at(states, forces, slopes, time.plus(elapsed));
  }

  @Override
  public List<Real> diffusion() {
    return diffusion.apply(start.states());
  }

  @Override
  public Optional<Bijector> bijector(int state) {
    return Optional.ofNullable(bijector);
  }

  @Override
  public Matrix jacobian(UnaryOperator<List<Real>> function, List<Real> at) {
    return tracer.jacobian(function, at);
  }

  @Override
  public Real held(Real value) {
    assertThat(tracer.uses(List.of(value), innovations)).isFalse();
    return tracer.apply(Op.HELD, value);
  }
}
