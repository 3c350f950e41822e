package org.latentforce.internal.engine.sampling;

import java.util.Optional;
import java.util.function.Function;
import org.latentforce.internal.model.system.Seeds;
import org.latentforce.internal.model.system.Workers;

/** A source of exact draws that {@code auto} may try. It has no state, so threads may share it. */
@FunctionalInterface
public interface ExactSampler {
  /** How its draws can be wrong, which decides how they are judged and when it is run again. */
  enum Nature {
    /** Chains that stay in the modes where they begin. A longer run adds to their draws. */
    LOCAL,
    /** Weighted draws, which are independent until they are resampled. Nothing has to mix. */
    INDEPENDENT,
    /** Draws that have come from the whole prior, and so are a search of their own. */
    GLOBAL
  }

  /**
   * What it can do for one fit.
   *
   * @param key its name in files
   * @param words its name in sentences
   * @param cost the gradients that a run of the usual length is expected to take
   * @param least no run is begun unless more gradients than this are left
   * @param coordinates how many values each of its draws keeps
   */
  record Offer(
      String key,
      String words,
      Nature nature,
      double cost,
      double least,
      int coordinates,
      Function<Job, Job.Outcome> run) {}

  /** Its offer, if it suits the fit. */
  Optional<Offer> offer(Trained trained, Seeds seeds, Workers workers);
}
