package org.latentforce.internal.engine.checks;

/** One check of a fit's draws. It has no state, so threads may share it. */
@FunctionalInterface
public interface Diagnostic {
  Findings inspect(Fitted fit);
}
