package org.latentforce.internal.engine.refinement;

import com.google.common.base.Suppliers;
import java.util.Optional;
import java.util.function.Supplier;
import org.latentforce.internal.engine.guide.Problem;
import org.latentforce.internal.engine.posterior.DrawBlock;
import org.latentforce.internal.engine.study.ExactStep;
import org.latentforce.internal.engine.study.Study;
import org.latentforce.internal.model.symbolic.Subdivision;

/** The steps that stand for continuous time. Forces advance exactly, so only states need them. */
record Steps(Study study) implements StandIn {
  /**
   * A small study is compared with steps in as many parts as make a gradient read this many
   * operands, which takes a millisecond or two.
   */
  private static final double AFFORDABLE = 1_500_000;

  /** An error is guessed to fall as this power of the step. The guess is checked in turn. */
  private static final int ORDER = 3;

  /** Parts grow by at least this factor, and aim this many times below what is allowed. */
  private static final double LEAST_GROWTH = 1.5;

  /** An error that is far beyond the spread says little of its order. */
  private static final double MOST_GROWTH = 4;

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
    Trial.Outcome outcome = compare(trial, parts(trial));
    Gap error = outcome.gap();
    if (error.size() <= Gap.AIM) {
      return new Assessment(name(), setting(), error, null, "", Double.NaN);
    }
    double excess = LEAST_GROWTH * error.size() / Gap.AIM;
    StepFault fault = new StepFault(trial, error, excess, outcome.units());
    double growth = Math.max(LEAST_GROWTH, Math.min(MOST_GROWTH, Math.pow(excess, 1.0 / ORDER)));
    Optional<Refinement> remedy =
        fault
            .stiffness()
            .map(strain -> Stability.eased(study, strain, fault.stiff(strain) + "."))
            .orElseGet(
                () ->
                    Schemes.shorter(
                        study,
                        growth,
                        "The step is too long: shorter steps would " + error.words() + "."));
    return new Assessment(
        name(),
        setting(),
        error,
        remedy.orElse(null),
        fault.words(),
        error.size() > Gap.LIMIT ? fault.betterStep() : Double.NaN);
  }

  /** The way to the form with shorter steps, with which a trial's is compared. */
  static Carry divided(Trial trial) {
    Problem coarse = trial.probes.problem;
    DrawBlock drawn = trial.draws();
    Subdivision finer =
        FastForcing.subdivide(
            coarse.compiled().stepper(),
            coarse.mesh(),
            parts(trial),
            drawn.scalars(),
            node -> drawn.states().at(node - 1));
    return new Carry(coarse, new Problem(coarse.compiled(), finer.mesh()), finer.places());
  }

  private static int parts(Trial trial) {
    return Subdivision.partsFor(AFFORDABLE / trial.probes.problem.operandsPerGradient());
  }

  /** The bound from row to row, where there is one, spares or overrules Laplace's comparison. */
  private Trial.Outcome compare(Trial trial, int parts) {
    // A transition's error is taken to fall no faster than the step.
    double remaining = 1.0 / parts;
    Supplier<Optional<Gap>> local =
        Suppliers.memoize(
            () ->
                RowToRow.suits(study)
                    ? Optional.of(RowToRow.measure(trial, parts).extrapolated(remaining))
                    : Optional.empty());
    boolean bounded = !study.plan().stepper().system().gaps().isEmpty();
    if (bounded && local.get().filter(own -> own.size() <= Gap.AIM).isPresent()) {
      return new Trial.Outcome(local.get().orElseThrow(), path -> Double.NaN);
    }
    Trial.Outcome whole = trial.compare(divided(trial));
    Gap error = whole.gap().extrapolated(remaining);
    if (error.size() <= Gap.LIMIT && OpenLoop.suits(study)) {
      error = error.max(OpenLoop.measure(trial, parts));
    }
    double laplace = error.size();
    return new Trial.Outcome(
        laplace <= Gap.AIM ? error : local.get().filter(own -> own.size() < laplace).orElse(error),
        whole.units());
  }
}
