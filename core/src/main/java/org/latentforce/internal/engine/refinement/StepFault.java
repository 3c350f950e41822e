package org.latentforce.internal.engine.refinement;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.latentforce.internal.compiler.kernel.Backend;
import org.latentforce.internal.compiler.kernel.Lanes;
import org.latentforce.internal.engine.guide.Problem;
import org.latentforce.internal.engine.posterior.DrawBlock;
import org.latentforce.internal.engine.study.Study;
import org.latentforce.internal.engine.study.Words;
import org.latentforce.internal.model.stepper.Formulas;
import org.latentforce.internal.model.stepper.JointPaths;
import org.latentforce.internal.model.stepper.Stiffness;
import org.latentforce.internal.model.symbolic.Mesh;
import org.latentforce.internal.model.system.JointSystem;
import org.latentforce.spi.Real;

/** Why a study's steps are too long, as a block of its draws shows, and what the user can do. */
final class StepFault {
  /** A gross error says little of the step that would do, so none is more times shorter. */
  private static final double MOST_SUGGESTED = 20;

  private final Study study;
  private final Problem problem;
  private final Gap error;
  private final double excess;

  private final Lanes scalars;
  private final JointPaths paths;
  private final Stiffness.Strain strain;

  /** Takes how many times too large the error is. */
  StepFault(Trial trial, Gap error, double excess) {
    this.error = error;
    this.excess = excess;

    study = trial.study;
    problem = trial.probes.problem;
    DrawBlock drawn = trial.draws();
    scalars = drawn.scalars();
    paths = drawn.states();
    strain = Stability.along(study, problem.mesh(), scalars, paths);
  }

  /** The strain on the transition, if it is near the limit of stability. */
  Optional<Stiffness.Strain> stiffness() {
    return Optional.of(strain).filter(any -> strain.load() > Stability.STIFF);
  }

  String stiff(Stiffness.Strain found) {
    return "The system is stiff: " + Stability.words(found, study.model());
  }

  /** It is not checked in turn, so it allows for the slowest fall, which is that of noise. */
  double betterStep() {
    double longest = Arrays.stream(problem.mesh().steps()).max().orElseThrow();
    double times = Math.max(2, problem.compiled().guided() ? excess : Math.sqrt(excess));
    double step = longest / Math.max(2 * strain.load(), Math.min(MOST_SUGGESTED, times));
    return new BigDecimal(step).round(new MathContext(1, RoundingMode.DOWN)).doubleValue();
  }

  /** The fault and its cure. */
  String words() {
    String change = "shorter steps would " + error.words();
    String step = "mesh.step = " + Words.figure(betterStep(), 1) + " or less";
    String set =
        study.settings().transitionChosen() ? "Remove inference.transition, or set" : "Set";
    if (stiffness().isPresent()) {
      return "%s, and %s. %s %s."
          .formatted(
              stiff(strain),
              change,
              set,
              strain.decays() ? "inference.transition = implicit" : step);
    }
    if (isUnsolved()) {
      return "Newton's method has not converged, and %s. Raise the transition's iterations, as in inference.transition = \"implicit(iterations = 8)\", or set %s."
          .formatted(change, step);
    }
    boolean rough =
        problem.compiled().guided()
            && error.spread().size() > Gap.AIM
            && error.shift().size() <= Gap.LIMIT;
    return "The mesh is too coarse for the %s: %s. %s %s."
        .formatted(rough ? "force or the noise" : "dynamics", change, set, step);
  }

  /** Whether the transition's iterations leave enough to matter, in a step without noise. */
  private boolean isUnsolved() {
    JointSystem system = study.plan().stepper().system();
    Mesh mesh = problem.mesh();
    double[] allowed = new double[system.unsolved().size()];
    Arrays.setAll(allowed, i -> Gap.LIMIT * Unseen.unit(paths, i, mesh.shown()));
    if (allowed.length == 0) {
      return false;
    }
    List<Real> noise = system.step().noise();
    Formulas.Runner runner =
        new Formulas(system, system.unsolved(), noise)
            .runner(scalars)
            .others(new double[noise.size() * Backend.BLOCK], 0);
    Lanes left = Lanes.block(system.unsolved().size());
    for (int node = 0; node < mesh.nodes(); node++) {
      if (mesh.flows(node)) {
        runner.moveTo(mesh, node).state(paths, node - 1).run(left.values(), 0);
        if (IntStream.range(0, allowed.length).anyMatch(i -> left.get(i, 0) > allowed[i])) {
          return true;
        }
      }
    }
    return false;
  }
}
