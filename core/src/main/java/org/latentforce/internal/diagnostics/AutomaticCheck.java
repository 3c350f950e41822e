package org.latentforce.internal.diagnostics;

import org.latentforce.internal.sampling.Escalation;

/** The check of a fit that goes as far as it needs, of whichever draws it has come to. */
public final class AutomaticCheck implements Check {
  private final Check exact = new PoolCheck();

  @Override
  public void inspect(Inspection fit, Findings findings) {
    Escalation escalation = fit.trained().state().escalation();
    if (escalation == null) {
      new ApproximationCheck(
              Tolerance.AUTOMATIC, false, "Exact sampling would follow, with enough draws.")
          .inspect(fit, findings);
    } else if (escalation.best() == null) {
      new ApproximationCheck(
              Tolerance.AUTOMATIC,
              false,
              "Exact sampling gave no draws within its effort. " + PoolCheck.cure(escalation))
          .inspect(fit, findings);
      PoolCheck.report(escalation, findings);
    } else {
      exact.inspect(fit, findings);
    }
  }
}
