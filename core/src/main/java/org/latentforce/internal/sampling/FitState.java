package org.latentforce.internal.sampling;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.latentforce.internal.inference.Start;
import org.latentforce.internal.inference.Training;

/**
 * What a fit has done so far. With its study, it is enough to continue the fit exactly or, once the
 * fit has finished, to make its draws again.
 *
 * @param trainings one for each of the start's modes
 * @param shares of the modes, once they are trained and weighed; empty until then
 * @param chains empty until NUTS begins
 * @param escalation null until the approximation has been found wanting
 */
public record FitState(
    Start start,
    List<Training> trainings,
    double[] shares,
    List<ChainRecord> chains,
    @Nullable Escalation escalation) {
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
    return new FitState(start, List.copyOf(all), shares, chains, escalation);
  }

  public FitState withShares(double[] weighed) {
    return new FitState(start, trainings, weighed, chains, escalation);
  }

  public FitState withChains(List<ChainRecord> records) {
    return new FitState(start, trainings, shares, records, escalation);
  }

  public FitState withEscalation(Escalation further) {
    return new FitState(start, trainings, shares, chains, further);
  }
}
