package org.latentforce.internal.engine.checks;

import java.util.Optional;
import java.util.stream.IntStream;
import org.latentforce.internal.engine.guide.Problem;
import org.latentforce.internal.engine.refinement.Appraisal;
import org.latentforce.internal.engine.refinement.Assessment;
import org.latentforce.internal.engine.refinement.Gap;
import org.latentforce.internal.engine.refinement.Schemes;
import org.latentforce.internal.engine.refinement.Stability;
import org.latentforce.internal.engine.study.Study;
import org.latentforce.internal.model.language.OpenSetting;
import org.latentforce.internal.model.stepper.Stiffness;
import org.latentforce.internal.model.symbolic.Scheme;
import org.latentforce.internal.model.symbolic.SymbolicModel.Quantity;

/**
 * Reports the {@link Appraisal} of a fit's stand-ins. That was made at the peaks, before training,
 * and is made again at the draws only if it passed and they lie elsewhere. Draws cannot clear a
 * fault of the peaks, such as one that is hidden.
 */
public final class StandInCheck implements Diagnostic {
  @Override
  public Findings inspect(Fitted fit) {
    Study study = fit.study();
    Findings findings = new Findings();
    Appraisal appraisal =
        !fit.appraisal().faults().isEmpty()
                || (fit.appraisal().covers(fit.marginals()) && !fit.posterior().origin().exact())
            ? fit.appraisal()
            : Appraisal.atDraws(study, () -> guided(fit), fit.posterior().draws(), fit.workers());
    appraisal.faults().forEach(findings::fault);
    for (Assessment each : appraisal.assessments()) {
      findings.measured(new Measurement.StandIn(each.name(), each.setting(), each.error().size()));
    }
    if (!appraisal.faults().isEmpty()) {
      appraisal.remedies().stream().map(Remedy.Refine::new).forEach(findings::ask);
    }
    Stiffness.Strain tail = Stability.ofTail(study, fit.posterior().draws(), fit.workers());
    Stability.within(study, tail, "In a few draws, ")
        .map(Remedy.Refine::new)
        .ifPresent(findings::ask);
    if (tail.load() > 1 && runsWild(fit, tail.state())) {
      findings.fault(
          "In a few draws, %s, and they run wild. %s a smaller mesh.step."
              .formatted(
                  Stability.words(tail, study.model()),
                  study.settings().transitionChosen()
                      ? "Remove inference.transition, or set"
                      : "Set"));
    }
    report(study, appraisal, findings);
    return findings;
  }

  /** Whether a few draws of a state swamp its standard deviation at the end of a series. */
  private static boolean runsWild(Fitted fit, int state) {
    int path =
        fit.model().paths().stream()
            .map(Quantity::name)
            .toList()
            .indexOf(fit.model().states().get(state).name());
    return path >= 0
        && IntStream.range(0, fit.dataset().mesh().series())
            .mapToObj(series -> fit.marginals().inSeries(path, series))
            .anyMatch(end -> !(end.sd() <= end.q975() - end.q025()));
  }

  private static void report(Study study, Appraisal appraisal, Findings findings) {
    Scheme scheme = study.dataset().scheme();
    Optional<Assessment> steps =
        appraisal.assessments().stream()
            .filter(each -> each.name().equals(Assessment.STEPS))
            .findFirst();
    Gap error = steps.map(Assessment::error).orElse(Gap.NONE);
    boolean measured = Double.isFinite(error.size());
    findings.measured(
        new Measurement.Integration(
            measured ? error.size() : Double.NaN,
            measured ? error.spread().size() : Double.NaN,
            steps.map(Assessment::betterStep).orElse(Double.NaN),
            study.settings().transition(scheme).text(),
            scheme.parts()));
    if (!scheme.reasons().isEmpty()) {
      findings.step(
          "integration",
          String.join(" ", scheme.reasons()),
          Schemes.outcome(study.settings(), scheme),
          0);
    }
    for (OpenSetting each : study.openSettings()) {
      if (each.changed()) {
        findings.step(
            "setting",
            "The default %s of %s %s."
                .formatted(
                    each.argument().name(),
                    each.subject(),
                    each.argument().isWidened() ? "is contradicted by the data" : "is too coarse"),
            "It has " + each.text(each.value()) + ".",
            0);
      }
    }
  }

  private static Problem guided(Fitted fit) {
    Problem fitted = fit.trained().family().problem();
    return fitted.compiled().onStates()
        ? new Problem(fit.study().plan().guided(), fitted.mesh())
        : fitted;
  }
}
