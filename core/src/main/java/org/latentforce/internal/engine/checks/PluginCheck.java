package org.latentforce.internal.engine.checks;

import java.util.List;
import org.latentforce.error.InputException;
import org.latentforce.internal.engine.posterior.Origin;
import org.latentforce.internal.engine.refinement.Schemes;
import org.latentforce.internal.engine.sampling.Escalation;
import org.latentforce.internal.engine.statistics.Psis;
import org.latentforce.internal.model.components.Component;
import org.latentforce.spi.Check;
import org.latentforce.spi.Finding;

/** Runs a plugin's check. One that breaks has not cleared the fit, but does not lose it. */
public record PluginCheck(Component<Check> component) implements Diagnostic {
  @Override
  public Findings inspect(Fitted fit) {
    Findings findings = new Findings();
    try {
      Check check =
          component
              .byDefault()
              .orElseThrow(() -> new InputException("it has arguments, which no model can give."));
      component
          .run(() -> List.copyOf(check.inspect(new PluginView(fit))))
          .forEach(finding -> add(finding, fit, findings));
    } catch (InputException | AssertionError | StackOverflowError e) {
      findings.fault(
          "The check %s could not be made, so the fit has not passed it. %s Mend or remove the plugin %s."
              .formatted(
                  component.name(),
                  e instanceof InputException ? e.getMessage() : "It threw " + e + ".",
                  component.origin().name()));
    }
    return findings;
  }

  private void add(Finding finding, Fitted fit, Findings findings) {
    if (finding instanceof Finding.Figure figure) {
      findings.measured(new Measurement.OfPlugin(component.name(), figure.key(), figure.value()));
    } else if (finding instanceof Finding.Note note) {
      findings.note(note.warning());
    } else if (finding instanceof Finding.Fault fault) {
      findings.fault(fault.warning());
      if (fault.remedy() == Finding.Remedy.EXACT_DRAWS) {
        fit.posterior()
            .noted(Origin.LOG_WEIGHT)
            .map(Psis::of)
            .map(
                weights ->
                    Escalation.begin(
                        fault.warning(),
                        List.of(),
                        weights.logMeanWeight(),
                        weights.standardError()))
            .ifPresent(escalation -> findings.ask(new Remedy.Sample(escalation)));
      } else if (fault.remedy() == Finding.Remedy.SHORTER_STEPS) {
        Schemes.shorter(fit.study(), 2, fault.warning())
            .map(Remedy.Refine::new)
            .ifPresent(findings::ask);
      }
    }
  }
}
