package org.latentforce.internal.diagnostics;

/** One stage that measures a fit and judges it. It has no state, so threads may share it. */
@FunctionalInterface
public interface Check {
  void inspect(Inspection fit, Findings findings);
}
