package org.latentforce.internal.engine.refinement;

import java.util.List;
import java.util.stream.IntStream;
import org.latentforce.internal.engine.study.Study;
import org.latentforce.internal.model.symbolic.SymbolicModel.State;
import org.latentforce.internal.model.system.JointSystem;
import org.latentforce.spi.Matrix;
import org.latentforce.spi.Real;

/**
 * Sees a bias that noise makes by passing through non-linear equations. A step that smooths a rough
 * force has too small a mean of its square or its exponential, which a parameter then makes up. The
 * path's peak is smooth in any form, so Laplace's approximation shows nothing of that.
 *
 * <p>Each series runs from its start under the prior, and what is predicted for the cells is summed
 * as it goes. A bias grows in that sum faster than chance does, just as it does in a fit.
 */
final class OpenLoop {
  /**
   * A sum's spread has the posterior's own in it as well as the noise's. Where a parameter can make
   * up the bias the two are equal, and only this share is the unit.
   */
  private static final double OF_THE_NOISE = Math.sqrt(0.5);

  private OpenLoop() {}

  static boolean suits(Study study) {
    JointSystem system = study.plan().stepper().system();
    List<Real> slopes =
        system.atNode(study.model().states().stream().map(State::derivative).toList());
    List<Real> moving = system.state().subList(0, system.moving());
    Matrix jacobian = system.tracer().jacobian(slopes, moving);
    return !system.step().noise().isEmpty()
        && IntStream.range(0, slopes.size())
            .anyMatch(i -> system.tracer().uses(jacobian.row(i), moving));
  }

  /** The whole error, of which steps in some parts show all but one part. */
  static Gap measure(Trial trial, int parts) {
    ForwardDraws draws = ForwardDraws.from(trial, false);
    PathContrast contrast = draws.contrast(parts, trial.study.dataset(), new double[0]);
    double kept = 1 - (1 - 1.0 / parts) * OF_THE_NOISE;
    Gap.Change shift = contrast.measureShift(Gap.AIM * (1 - kept), trial.workers);
    return new Gap(shift, Gap.Change.NONE, Gap.Change.NONE).extrapolated(kept);
  }
}
