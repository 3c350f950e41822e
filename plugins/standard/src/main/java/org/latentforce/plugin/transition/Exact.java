package org.latentforce.plugin.transition;

import java.util.ArrayList;
import java.util.List;
import org.latentforce.spi.ForcePrior;
import org.latentforce.spi.JointState;
import org.latentforce.spi.Matrix;
import org.latentforce.spi.Real;
import org.latentforce.spi.Step;
import org.latentforce.spi.Transition;

/**
 * Draws the end of a step from its exact distribution, for linear equations. Each component that
 * noise can reach takes one innovation, whether the step is cut or not.
 */
record Exact() implements Transition {
  @Override
  public JointState advance(Step step) {
    LinearSystem system = new LinearSystem(step);
    List<Step.Piece> pieces = step.pieces();
    List<Real> mean = system.start(step);
    Scatter none = Scatter.none(mean.size());
    Scatter scatter = none;
    if (pieces.isEmpty()) {
      LinearSystem.Passage whole = system.cross(step, mean);
      mean = whole.mean();
      scatter = whole.scatter();
    }
    for (Step.Piece piece : pieces) {
      LinearSystem.Passage part = system.cross(piece, mean);
      scatter =
          scatter
              .then(part.map(), part.scatter())
              .then(step.jacobian(point -> system.jump(piece, point), part.mean()), none);
      mean = system.jump(piece, part.mean());
    }
    List<Real> end = drawn(step, mean, scatter.root(step.sharesNoise()));
    List<List<Real>> forces = new ArrayList<>();
    int at = 0;
    for (int i = 0; i < step.forces().size(); i++) {
      List<Real> start = step.start().forces().get(i);
      if (system.reads(i)) {
        forces.add(end.subList(at, at + start.size()));
        at += start.size();
      } else {
        ForcePrior.Discrete own = step.forces().get(i).discretise(step.size());
        forces.add(drawn(step, own.transition().times(start), own.noise()));
      }
    }
    return new JointState(end.subList(at, end.size()), forces);
  }

  private static List<Real> drawn(Step step, List<Real> mean, Matrix root) {
    return Vectors.plus(mean, root.times(Vectors.of(root.columns(), k -> step.innovation())));
  }
}
