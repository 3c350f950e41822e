package org.latentforce.internal.engine.refinement;

import java.util.Optional;
import org.latentforce.internal.engine.guide.Problem;
import org.latentforce.internal.engine.study.ExactStep;
import org.latentforce.internal.engine.study.Study;
import org.latentforce.internal.model.symbolic.Subdivision;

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
    Trial.Outcome outcome = compare(trial, parts);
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

  /** Either of two comparisons may acquit, as each errs on the safe side in a way of its own. */
  private Trial.Outcome compare(Trial trial, int parts) {
    // A transition's error is taken to fall no faster than the step.
    double remaining = 1.0 / parts;
    Optional<Gap> local =
        RowToRow.suits(study)
            ? Optional.of(RowToRow.measure(trial, parts).extrapolated(remaining))
            : Optional.empty();
    if (local.isPresent() && local.get().size() <= Gap.AIM) {
      return new Trial.Outcome(local.get(), path -> Double.NaN);
    }
    Problem coarse = trial.probes.problem;
    Subdivision finer = Subdivision.of(coarse.mesh(), parts);
    Trial.Outcome whole =
        trial.compare(
            new Carry(coarse, new Problem(coarse.compiled(), finer.mesh()), finer.places()));
    Gap error = whole.gap().extrapolated(remaining);
    return new Trial.Outcome(
        local.filter(own -> own.size() < error.size()).orElse(error), whole.units());
  }
}
