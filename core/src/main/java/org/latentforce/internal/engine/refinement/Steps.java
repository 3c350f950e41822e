package org.latentforce.internal.engine.refinement;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.latentforce.internal.compiler.kernel.Backend;
import org.latentforce.internal.compiler.kernel.Lanes;
import org.latentforce.internal.engine.guide.Problem;
import org.latentforce.internal.engine.search.ConditionalPaths;
import org.latentforce.internal.engine.study.ExactStep;
import org.latentforce.internal.engine.study.Study;
import org.latentforce.internal.engine.study.Words;
import org.latentforce.internal.model.stepper.Formulas;
import org.latentforce.internal.model.stepper.JointPaths;
import org.latentforce.internal.model.stepper.Stiffness;
import org.latentforce.internal.model.symbolic.Mesh;
import org.latentforce.internal.model.symbolic.Subdivision;
import org.latentforce.internal.model.symbolic.SymbolicModel.Quantity;
import org.latentforce.internal.model.system.JointSystem;
import org.latentforce.spi.Real;

/** The steps that stand for continuous time. Forces advance exactly, so only states need them. */
record Steps(Study study) implements StandIn {
  /**
   * A small study is compared with steps in as many parts as make a gradient read this many
   * operands, which takes a millisecond or two. That sees a pulse that falls between the nodes.
   */
  private static final double AFFORDABLE = 1_500_000;

  /** An error is guessed to fall as this power of the step. The guess is checked in turn. */
  private static final int ORDER = 3;

  /** Parts grow by at least this factor, and aim this many times below what is allowed. */
  private static final double LEAST_GROWTH = 1.5;

  /** An error that is far beyond the spread says little of its order. */
  private static final double MOST_GROWTH = 4;

  /** For the same reason, a step that is suggested is at most this many times shorter. */
  private static final double MOST_SUGGESTED = 20;

  static Optional<Steps> of(Study study) {
    boolean exact =
        study.model().states().isEmpty()
            || (study.dataset().scheme().linear()
                && !study.dataset().isPart()
                && ExactStep.of(study).filter(ExactStep::isExact).isPresent());
    return exact ? Optional.empty() : Optional.of(new Steps(study));
  }

  @Override
  public String name() {
    return Assessment.STEPS;
  }

  @Override
  public String setting() {
    return "parts = " + study.dataset().scheme().parts();
  }

  @Override
  public Assessment assess(Trial trial) {
    Problem coarse = trial.probes.problem;
    int parts = Subdivision.partsFor(AFFORDABLE / coarse.operandsPerGradient());
    Subdivision finer = Subdivision.of(coarse.mesh(), parts);
    Trial.Outcome outcome =
        trial.compare(
            new Carry(coarse, new Problem(coarse.compiled(), finer.mesh()), finer.places()));
    // No transition's error falls more slowly than the step.
    Gap error = outcome.gap().extrapolated(1.0 / parts);
    if (error.size() <= Gap.AIM) {
      return new Assessment(name(), setting(), error, null, "", Double.NaN);
    }
    Probes.Block typical = trial.typical();
    JointPaths paths = drawn(trial.at(typical));
    Stiffness.Strain strain = Stability.along(study, coarse.mesh(), typical.scalars(), paths);
    String change = "shorter steps would " + error.words();
    if (strain.load() > Stability.STIFF) {
      String stiff = "The system is stiff: " + Stability.words(strain, study.model());
      double step = roundedDown(strain.step() / (2 * strain.load()));
      return assessed(
          error,
          Stability.eased(study, strain, stiff + "."),
          "%s, and %s. Set %s"
              .formatted(
                  stiff, change, strain.decays() ? "inference.transition = implicit." : cure(step)),
          step);
    }
    double excess = LEAST_GROWTH * error.size() / Gap.AIM;
    boolean rough =
        error.spread().size() > Math.max(Gap.AIM, error.shift().size())
            && coarse.compiled().guided();
    double longest = Arrays.stream(coarse.mesh().steps()).max().orElseThrow();
    // A step that is suggested is not checked in turn, so it allows for the slowest fall.
    double step =
        roundedDown(
            longest
                / Math.min(
                    MOST_SUGGESTED,
                    Math.max(2, coarse.compiled().guided() ? excess : Math.sqrt(excess))));
    String fault =
        unsolved(coarse.mesh(), typical.scalars(), paths, outcome.units())
            ? "Newton's method has not converged, and %s. Raise the transition's iterations, as in inference.transition = \"implicit(iterations = 8)\", or set %s"
            : rough
                ? "The mesh is too coarse for the force or the noise: %s. Set %s"
                : "The mesh is too coarse for the dynamics: %s. Set %s";
    double growth = Math.max(LEAST_GROWTH, Math.min(MOST_GROWTH, Math.pow(excess, 1.0 / ORDER)));
    return assessed(
        error,
        Schemes.shorter(study, growth, "The step is too long: " + change + "."),
        fault.formatted(change, cure(step)),
        step);
  }

  private Assessment assessed(Gap error, Optional<Refinement> remedy, String fault, double step) {
    return new Assessment(
        name(),
        setting(),
        error,
        remedy.orElse(null),
        fault,
        error.size() > Gap.LIMIT ? step : Double.NaN);
  }

  private JointPaths drawn(ConditionalPaths around) {
    ContinuousSampler normal = study.seeds().child("strain").normal();
    double[] noise = new double[around.problem().noise().size() * Backend.BLOCK];
    Arrays.setAll(noise, at -> normal.sample());
    return around.draw(noise, 1);
  }

  /** Whether the transition's iterations leave enough to matter, in a step without noise. */
  private boolean unsolved(Mesh mesh, Lanes scalars, JointPaths paths, IntToDoubleFunction units) {
    JointSystem system = study.plan().stepper().system();
    List<Real> noise = system.step().noise();
    List<String> names = study.model().paths().stream().map(Quantity::name).toList();
    Formulas.Runner runner =
        new Formulas(system, system.unsolved(), noise)
            .runner(scalars)
            .others(new double[noise.size() * Backend.BLOCK], 0);
    Lanes errors = Lanes.block(system.unsolved().size());
    double[] allowed =
        study.model().states().stream()
            .limit(errors.slots())
            .mapToInt(state -> names.indexOf(state.name()))
            .mapToDouble(path -> path < 0 ? Double.NaN : Gap.LIMIT * units.applyAsDouble(path))
            .toArray();
    for (int node = 0; node < mesh.nodes() && allowed.length > 0; node++) {
      if (mesh.flows(node)) {
        runner.moveTo(mesh, node).state(paths, node - 1).run(errors.values(), 0);
        if (IntStream.range(0, allowed.length)
            .anyMatch(i -> errors.get(i, Backend.BLOCK / 2) > allowed[i])) {
          return true;
        }
      }
    }
    return false;
  }

  private static String cure(double step) {
    return "mesh.step = " + Words.figure(step, 1) + " or less.";
  }

  private static double roundedDown(double step) {
    return new BigDecimal(step).round(new MathContext(1, RoundingMode.DOWN)).doubleValue();
  }
}
