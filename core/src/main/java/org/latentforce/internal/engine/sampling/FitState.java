package org.latentforce.internal.engine.sampling;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.latentforce.internal.engine.posterior.Origin;
import org.latentforce.internal.engine.search.Start;
import org.latentforce.internal.engine.training.Training;

/**
 * What a fit has done so far. With its study, it is enough to continue the fit exactly or, once the
 * fit has finished, to make its draws again.
 *
 * @param trainings one for each of the start's modes
 * @param shares of the modes, once they are trained and weighed; empty until then
 * @param chains empty until a sampler that the model names begins
 * @param escalation null until the approximation has been found wanting
 * @param stream of its independent draws
 */
public record FitState(
    Start start,
    List<Training> trainings,
    double[] shares,
    List<ChainRecord> chains,
    @Nullable Escalation escalation,
    NoiseStream stream) {
  /** That of a fit whose training is about to begin. */
  public static FitState begin(Start start, List<Training> trainings) {
    return new FitState(start, trainings, new double[0], List.of(), null, NoiseStream.CURRENT);
  }

  /** The best draws that exact sampling has given, if it has given any. */
  public Optional<Pool> pool() {
    return Optional.ofNullable(escalation).map(Escalation::best);
  }

  /** What is to be said of some of its draws, unless a named sampler made them. */
  public Origin origin(String method, int draws, int chains) {
    if (escalation == null || escalation.best() == null) {
      int modes = trainings.size();
      return new Origin(
          method,
          modes == 1
              ? "the variational approximation"
              : "variational approximations of " + modes + " modes",
          1,
          false,
          IndependentDraws.COLUMNS,
          Origin.NO_STAN_SAMPLER);
    }
    // The pool's groups are independent, so each file of draws is as good as a chain.
    return new Origin(
        method,
        escalation.bestAttempt().orElseThrow().words(),
        Math.min(draws, escalation.best().positions().size()) % chains == 0 ? chains : 1,
        true,
        List.of(Origin.LOG_DENSITY),
        Origin.NO_STAN_SAMPLER);
  }

  /** That of the heaviest mode. */
  public Training training() {
    return trainings.get(0);
  }

  /** Whether the ELBO of every mode stopped rising before the cap. */
  public boolean settled() {
    return trainings.stream().allMatch(each -> each.schedule().converged());
  }

  public FitState withTraining(int mode, Training training) {
    List<Training> all = new ArrayList<>(trainings);
    all.set(mode, training);
    return new FitState(start, List.copyOf(all), shares, chains, escalation, stream);
  }

  /** The same without a mode, before they are weighed. */
  public FitState without(int mode, boolean doubt) {
    List<Training> others = new ArrayList<>(trainings);
    others.remove(mode);
    return begin(start.without(mode, doubt), List.copyOf(others));
  }

  public FitState withShares(double[] weighed) {
    return new FitState(start, trainings, weighed, chains, escalation, stream);
  }

  public FitState withChains(List<ChainRecord> records) {
    return new FitState(start, trainings, shares, records, escalation, stream);
  }

  public FitState withEscalation(Escalation further) {
    return new FitState(start, trainings, shares, chains, further, stream);
  }
}
