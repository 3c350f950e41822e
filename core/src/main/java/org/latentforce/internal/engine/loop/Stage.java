package org.latentforce.internal.engine.loop;

import java.util.List;
import org.latentforce.internal.engine.checks.Remedy;

/**
 * One stage of a fit. It does whatever is left of its own work, which may be nothing, so a fit that
 * is resumed or remedied simply passes through every stage again. Threads may share it.
 */
@FunctionalInterface
interface Stage {
  /** Returns what it would have done before the fit goes on. */
  List<Remedy> advance(Work work);
}
