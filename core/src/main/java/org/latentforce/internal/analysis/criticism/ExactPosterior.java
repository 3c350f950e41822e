package org.latentforce.internal.analysis.criticism;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.RealVector;
import org.latentforce.error.InputException;
import org.latentforce.internal.compiler.expression.Evaluator;
import org.latentforce.internal.compiler.kernel.Lanes;
import org.latentforce.internal.engine.study.Study;
import org.latentforce.internal.model.stepper.Formulas;
import org.latentforce.internal.model.symbolic.Mesh;
import org.latentforce.internal.model.symbolic.SymbolicModel.Quantity;
import org.latentforce.internal.model.system.JointSystem;
import org.latentforce.internal.model.system.Seeds;
import org.latentforce.internal.model.system.Workers;
import org.latentforce.spi.Real;

/**
 * The posterior of a linear Gaussian model with known parameters, on its mesh and under its
 * transition. It shares no algebra with the guide. It is immutable.
 */
public final class ExactPosterior implements Comparand {

  private final Study study;
  private final int dimension;
  private final KalmanSmoother smoother;
  private final Formulas paths;
  private final double[] scalars;
  private final double[][] means;
  private final double[][] sds;

  /**
   * Filters and smooths.
   *
   * @throws InputException if the model is not linear and Gaussian, with the reason
   */
  public ExactPosterior(Study study) {
    this.study = study;
    JointSystem system = system(study);
    Optional<String> obstacle = Linearity.obstacle(system);
    if (obstacle.isPresent()) {
      throw refusal(obstacle.get());
    }
    Mesh mesh = study.dataset().mesh();
    dimension = system.state().size();
    smoother = new KalmanSmoother(new LinearModel(study.plan().stepper(), mesh), mesh);
    if (smoother.failure().isPresent()) {
      throw refusal(
          "%s: at time %s the transition is not linear, or the filter's values are not finite"
              .formatted(
                  study.plan().source().name(),
                  study.dataset().label(smoother.failure().getAsInt())));
    }
    paths = study.plan().stepper().paths();
    scalars =
        new Evaluator(system.tracer())
            .of(study.model().scalars().stream().map(Quantity::value).toList());
    means = new double[study.model().paths().size()][mesh.nodes()];
    sds = new double[means.length][mesh.nodes()];
    summarise(system, mesh);
  }

  /** Whether a model's formulas are linear and Gaussian, and its parameters known. */
  public static boolean suits(Study study) {
    return study.model().parameters().isEmpty() && Linearity.obstacle(system(study)).isEmpty();
  }

  @Override
  public Study study() {
    return study;
  }

  public double logEvidence() {
    return smoother.logEvidence();
  }

  /** The mean of one of the model's paths at a node; NaN for a definition that is not linear. */
  public double mean(int path, int node) {
    return means[path][node];
  }

  /** Its standard deviation, likewise. */
  public double sd(int path, int node) {
    return sds[path][node];
  }

  @Override
  public double[][] sample(Coordinates coordinates, int count, Seeds seeds, Workers workers) {
    int[] nodes = Arrays.stream(coordinates.nodes()).sorted().distinct().toArray();
    double[][] states = smoother.draw(nodes, count, seeds.normal());
    double[][] points = new double[count][coordinates.size()];
    Formulas.Runner runner = paths.runner(Lanes.single());
    double[] values = new double[means.length];
    for (int draw = 0; draw < count; draw++) {
      for (int i = 0; i < coordinates.scalars().length; i++) {
        points[draw][i] = scalars[coordinates.scalars()[i]];
      }
      for (int k = 0; k < coordinates.nodes().length; k++) {
        int node = coordinates.nodes()[k];
        runner
            .at(study.dataset().mesh(), node)
            .state(states[draw], Arrays.binarySearch(nodes, node) * dimension)
            .run(values, 0);
        for (int i = 0; i < coordinates.paths().length; i++) {
          points[draw][coordinates.offset(k) + i] = values[coordinates.paths()[i]];
        }
      }
    }
    return points;
  }

  private void summarise(JointSystem system, Mesh mesh) {
    List<Real> formulas = new ArrayList<>();
    for (Quantity path : study.model().paths()) {
      Real value = system.atNode(List.of(path.value())).get(0);
      if (Linearity.degree(system, path.value()) <= 1) {
        formulas.add(value);
        formulas.addAll(system.tracer().gradient(value, system.state()));
      } else {
        formulas.addAll(Collections.nCopies(1 + dimension, Real.of(Double.NaN)));
      }
    }
    Formulas.Runner runner = new Formulas(system, formulas, List.of()).runner(Lanes.single());
    double[] values = new double[formulas.size()];
    smoother.smooth(
        (node, mean, covariance) -> {
          runner.at(mesh, node).state(mean.toArray(), 0).run(values, 0);
          for (int i = 0; i < means.length; i++) {
            RealVector slope = new ArrayRealVector(values, i * (1 + dimension) + 1, dimension);
            means[i][node] = values[i * (1 + dimension)];
            sds[i][node] = Math.sqrt(Math.max(0, slope.dotProduct(covariance.operate(slope))));
          }
        });
  }

  private static JointSystem system(Study study) {
    return study.plan().stepper().system();
  }

  private static InputException refusal(String cause) {
    return new InputException(
        cause
            + ", so the exact posterior is not known. That needs a linear Gaussian model with constant parameters. Compare with a fit by NUTS instead.");
  }
}
