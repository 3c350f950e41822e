package org.latentforce.internal.engine.checks;

import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.latentforce.internal.engine.guide.Problem;
import org.latentforce.internal.engine.refinement.Appraisal;
import org.latentforce.internal.engine.refinement.Assessment;
import org.latentforce.internal.engine.refinement.Gap;
import org.latentforce.internal.engine.refinement.Schemes;
import org.latentforce.internal.engine.refinement.Stability;
import org.latentforce.internal.engine.study.Study;
import org.latentforce.internal.model.language.OpenSetting;
import org.latentforce.internal.model.symbolic.Scheme;

/**
 * Reports the {@link Appraisal} of a fit's stand-ins. That was made at the peaks, before training,
 * and is made again at the draws only if they lie elsewhere.
 */
public final class StandInCheck implements Diagnostic {
  @Override
  public Findings inspect(Fitted fit) {
    Study study = fit.study();
    Findings findings = new Findings();
    Appraisal appraisal =
        fit.appraisal().covers(fit.marginals()) && !fit.posterior().origin().exact()
            ? fit.appraisal()
            : Appraisal.atDraws(study, () -> guided(fit), fit.posterior().draws(), fit.workers());
    Stream.ofNullable(appraisal.widening()).map(Remedy.Refine::new).forEach(findings::ask);
    for (Assessment each : appraisal.assessments()) {
      findings.measured(new Measurement.StandIn(each.name(), each.setting(), each.error().size()));
      if (!each.passes()) {
        findings.fault(each.fault());
        Stream.ofNullable(each.remedy()).map(Remedy.Refine::new).forEach(findings::ask);
      }
    }
    Stream.of(fit.appraisal().wall(), appraisal.wall())
        .filter(Objects::nonNull)
        .findFirst()
        .ifPresent(
            where ->
                findings.fault(
                    "The posterior is cut off where the model has no value, so its draws are biased. "
                        + where));
    Stability.forTail(study, fit.posterior().draws(), fit.workers())
        .map(Remedy.Refine::new)
        .ifPresent(findings::ask);
    report(study, appraisal, findings);
    return findings;
  }

  private static void report(Study study, Appraisal appraisal, Findings findings) {
    Scheme scheme = study.dataset().scheme();
    Optional<Assessment> steps =
        appraisal.assessments().stream()
            .filter(each -> each.name().equals(Assessment.STEPS))
            .findFirst();
    Gap error = steps.map(Assessment::error).orElse(Gap.NONE);
    findings.measured(
        new Measurement.Integration(
            error.size(),
            error.spread().size(),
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
