package org.latentforce.internal.analysis.criticism;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.random.RandomGenerator;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.latentforce.internal.compiler.expression.Tracer;
import org.latentforce.internal.compiler.kernel.Lanes;
import org.latentforce.internal.model.stepper.CellFormulas;
import org.latentforce.internal.model.stepper.Formulas;
import org.latentforce.internal.model.stepper.JointPaths;
import org.latentforce.internal.model.stepper.Stepper;
import org.latentforce.internal.model.symbolic.Mesh;
import org.latentforce.internal.model.symbolic.Mesh.Reading;
import org.latentforce.internal.model.symbolic.SymbolicModel.Observation;
import org.latentforce.internal.model.system.JointSystem;
import org.latentforce.internal.model.system.Move;
import org.latentforce.internal.model.system.Moves;
import org.latentforce.internal.model.system.Seeds;
import org.latentforce.spi.Matrix;
import org.latentforce.spi.Real;

/** The matrices of a linear Gaussian model on a mesh, for one thread. */
final class LinearModel {
  /** A step may depart from its linear form by this share of the size of its terms. */
  private static final double TOLERANCE = 1e-6;

  /** The move {@code x ← offset + transition x + noise w}, with standard normal w. */
  record Affine(RealVector offset, RealMatrix transition, RealMatrix noise) {}

  /** The log likelihood {@code peak − ½ precision (direction · x − target)²}. */
  record Measurement(double peak, double precision, double target, RealVector direction) {}

  private final Mesh mesh;
  private final int dimension;
  private final JointPaths zero;
  private final Moves<Integer> innovations;
  private final Moves<Formulas.Runner> moves;
  private final Formulas.Runner trueStep;
  private final CellFormulas.Runner cells;
  private final RandomGenerator probes = new Seeds(0).generator();

  LinearModel(Stepper stepper, Mesh mesh) {
    JointSystem system = stepper.system();
    this.mesh = mesh;
    dimension = system.state().size();
    zero = JointPaths.dense(mesh.nodes(), dimension, 1);
    innovations = system.moves().map(kind -> kind.move().noise().size());
    moves = system.moves().map(kind -> coefficients(system, kind.move()));
    trueStep = stepper.flow().runner(Lanes.single());
    cells =
        new CellFormulas(system, (observation, value) -> measurement(system, observation, value))
            .runner(Lanes.single());
  }

  int dimension() {
    return dimension;
  }

  /** The move that arrives at a node. Its noise has at least one column. */
  Affine move(int node) {
    int count = innovations.at(mesh, node);
    int width = 1 + dimension + count;
    double[] values = new double[dimension * width];
    moves.at(mesh, node).moveTo(mesh, node).run(values, 0);
    double[] offset = new double[dimension];
    double[][] transition = new double[dimension][dimension];
    double[][] noise = new double[dimension][Math.max(1, count)];
    for (int i = 0; i < dimension; i++) {
      offset[i] = values[i * width];
      System.arraycopy(values, i * width + 1, transition[i], 0, dimension);
      System.arraycopy(values, i * width + 1 + dimension, noise[i], 0, count);
    }
    return new Affine(
        new ArrayRealVector(offset, false),
        new Array2DRowRealMatrix(transition, false),
        new Array2DRowRealMatrix(noise, false));
  }

  /**
   * Whether the transition agrees with a step's matrices, from a random point of {@code N(mean,
   * root rootᵀ)}. Linear equations do not ensure it: a transition may add noise that depends on the
   * state.
   */
  boolean holds(int node, Affine move, RealVector mean, RealMatrix root) {
    double[] from = mean.add(root.operate(new ArrayRealVector(normals(dimension)))).toArray();
    double[] noise = normals(move.noise.getColumnDimension());
    double[] next = new double[dimension];
    trueStep.moveTo(mesh, node).state(from, 0).others(noise, 0).run(next, 0);
    for (int i = 0; i < dimension; i++) {
      double miss = move.offset.getEntry(i) - next[i];
      double size = Math.abs(move.offset.getEntry(i));
      for (int j = 0; j < dimension + noise.length; j++) {
        double term =
            j < dimension
                ? move.transition.getEntry(i, j) * from[j]
                : move.noise.getEntry(i, j - dimension) * noise[j - dimension];
        miss += term;
        size += Math.abs(term);
      }
      if (!(Math.abs(miss) <= TOLERANCE * size + Double.MIN_NORMAL)) {
        return false;
      }
    }
    return true;
  }

  Measurement measurement(Reading cell) {
    double[] values = cells.at(mesh, cell, zero).values();
    return new Measurement(
        values[0], values[1], values[2], new ArrayRealVector(values, 3, dimension));
  }

  private double[] normals(int count) {
    double[] values = new double[count];
    Arrays.setAll(values, i -> probes.nextGaussian());
    return values;
  }

  /** Each component's value and slopes where the state and the noise are zero. */
  private static Formulas.Runner coefficients(JointSystem system, Move move) {
    List<Real> variables = new ArrayList<>(system.state());
    variables.addAll(move.noise());
    Matrix slopes = system.tracer().jacobian(move.next(), variables);
    List<Real> formulas = new ArrayList<>();
    for (int i = 0; i < slopes.rows(); i++) {
      formulas.add(move.next().get(i));
      formulas.addAll(slopes.row(i));
    }
    List<Real> zeros = Collections.nCopies(variables.size(), Real.ZERO);
    return new Formulas(system, system.tracer().substitute(formulas, variables, zeros), List.of())
        .runner(Lanes.single());
  }

  /** A quadratic ℓ(a) has its peak at ℓ′(0) / −ℓ″. These formulas are read at the state zero. */
  private static List<Real> measurement(JointSystem system, Observation observation, Real value) {
    Tracer tracer = system.tracer();
    Real density = observation.distribution().logDensity(value);
    int[] varying = Linearity.varying(system, observation);
    if (varying.length == 0) {
      List<Real> constant = new ArrayList<>(List.of(density));
      constant.addAll(Collections.nCopies(2 + system.state().size(), Real.ZERO));
      return constant;
    }
    List<Real> slot = List.of(observation.slots().get(varying[0]));
    Real slope = tracer.gradient(density, slot).get(0);
    List<Real> atZero =
        tracer.substitute(
            List.of(slope, tracer.gradient(slope, slot).get(0)), slot, List.of(Real.ZERO));
    Real precision = atZero.get(1).negate();
    Real best = atZero.get(0).dividedBy(precision);
    Real argument = system.atNode(observation.arguments()).get(varying[0]);
    List<Real> formulas = new ArrayList<>(tracer.substitute(List.of(density), slot, List.of(best)));
    formulas.add(precision);
    formulas.add(best.minus(argument));
    formulas.addAll(tracer.gradient(argument, system.state()));
    return formulas;
  }
}
