package org.latentforce.internal.results.review;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import org.latentforce.internal.analysis.criticism.Discrepancy;
import org.latentforce.internal.analysis.criticism.ExactPosterior;
import org.latentforce.internal.analysis.criticism.HeldOut;
import org.latentforce.internal.engine.loop.Fitter;
import org.latentforce.internal.engine.loop.Monitor;
import org.latentforce.internal.engine.loop.Result;
import org.latentforce.internal.engine.posterior.PredictiveCheck;
import org.latentforce.internal.model.system.Seeds;
import org.latentforce.internal.model.system.Workers;
import org.latentforce.internal.model.table.Table;

/**
 * Runs the tests that are asked for or, if none is, all that apply.
 *
 * @param against chooses the reference of the MMD test; null for the best that is at hand
 * @param curve whether to run that test along training too
 * @param heldOut rows that were not fitted; null for none
 * @param draws on each side of the MMD test
 * @param seed of that test; null for the fit's
 */
public record Reviewer(
    @Nullable Function<Rivals, Rivals.Reference> against,
    boolean curve,
    @Nullable Table heldOut,
    int draws,
    @Nullable Long seed) {
  public ReviewResults review(
      Result result, Fitter fitter, Workers workers, Monitor monitor, Consumer<String> listener) {
    ReviewResults minutes = new ReviewResults(result.study());
    Consumer<String> warnings = listener.andThen(minutes::warn);
    Rivals rivals = new Rivals(result, workers, warnings);
    boolean all = against == null && !curve && heldOut == null;
    if (all) {
      minutes.checks(PredictiveCheck.of(result.draws(), workers));
    }
    if (heldOut != null) {
      Table unseen = heldOut;
      IntConsumer progress = monitor.counter(Monitor.Phase.SCORING, result.posterior().count());
      Map<String, HeldOut> scores = new LinkedHashMap<>();
      HeldOut own = HeldOut.score(rivals.fit(), unseen, workers, progress);
      own.warnings().forEach(warnings);
      scores.put(Rivals.FIT, own);
      rivals
          .ifLaplaceWorks(laplace -> HeldOut.score(laplace, unseen, workers, progress))
          .ifPresent(score -> scores.put(Rivals.LAPLACE, score));
      minutes.heldOut(unseen.source(), scores);
    }
    if (!all && against == null && !curve) {
      return minutes;
    }

    Optional<Rivals.Reference> chosen =
        against == null ? rivals.best() : Optional.of(against.apply(rivals));
    if (chosen.isPresent()) {
      Rivals.Reference reference = chosen.get();
      if (reference.draws() instanceof ExactPosterior exact) {
        minutes.evidence(exact.logEvidence(), result.diagnosis().evidence().log());
      }
      monitor.progress(Monitor.Phase.COMPARING, 0, 1, Double.NaN);
      Seeds seeds = (seed == null ? result.study().seeds() : new Seeds(seed)).child("discrepancy");
      Discrepancy discrepancy =
          new Discrepancy(result.study(), reference.draws(), draws, seeds, workers);
      minutes.tests(reference, discrepancy, rivals.test(reference, discrepancy));
      if (curve || (all && reference.exact())) {
        rivals
            .ifTrained()
            .ifPresent(
                trained -> minutes.curve(reference, discrepancy.curve(fitter, trained, monitor)));
      }
    }
    return minutes;
  }
}
