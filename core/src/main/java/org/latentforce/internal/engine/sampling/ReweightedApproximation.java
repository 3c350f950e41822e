package org.latentforce.internal.engine.sampling;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.latentforce.internal.compiler.kernel.Backend;
import org.latentforce.internal.compiler.kernel.Lanes;
import org.latentforce.internal.engine.approximation.Approximation;
import org.latentforce.internal.engine.approximation.Passes;
import org.latentforce.internal.engine.approximation.SamplePass;
import org.latentforce.internal.engine.statistics.Psis;
import org.latentforce.internal.model.system.Seeds;
import org.latentforce.internal.model.system.Workers;

/**
 * Estimates of the marginal density of the parameters' noise, each from one path of the trained
 * approximation, with its flow. Where that is close to the posterior, weights mend it for far less
 * than chains would.
 */
final class ReweightedApproximation implements MarginalDensity {
  static final String KEY = "reweighting";

  /** A sweep of the guide and a path are about this share of a gradient. */
  private static final double COST = 0.4;

  /** Of the draws. Weights that are worth less would need more of them than chains cost. */
  private static final double LEAST_EFFICIENCY = 0.1;

  /** Enough draws to show that, as it is fifty of them. */
  private static final int TRIAL = 512;

  private final Approximation approximation;
  private final Passes passes;

  ReweightedApproximation(Trained trained, Workers workers) {
    approximation = trained.approximation();
    passes = trained.mixture().passes(workers);
  }

  /**
   * Whether there is one mode whose weights are even enough, and no run has failed. Mass that the
   * checks found far away is beyond its reach.
   */
  static boolean suits(Trained trained, Seeds seeds, Workers workers) {
    Escalation checked = trained.state().escalation();
    return checked != null
        && checked.tails().isEmpty()
        && trained.state().trainings().size() == 1
        && checked.attempts().stream()
            .noneMatch(each -> each.key().equals(KEY) && !each.contradiction().isEmpty())
        && Resampling.effectiveSize(trained.independent(seeds, TRIAL).logWeights(workers))
            > LEAST_EFFICIENCY * TRIAL;
  }

  @Override
  public Transport transport() {
    return Transport.TRAINED;
  }

  /** The last one names the path's noise. */
  @Override
  public int coordinates() {
    return approximation.parameters() + 1;
  }

  @Override
  public double cost() {
    return COST;
  }

  @Override
  public Workers workers() {
    return passes.workers();
  }

  @Override
  public AdaptiveProposal proposal() {
    return AdaptiveProposal.ofNoise(approximation.parameters());
  }

  /** The proposal's wide tails are in the parameters alone, so the path's may leave no trace. */
  @Override
  public boolean bearsOut(double[] logWeights) {
    return Psis.of(logWeights).k() < Psis.FINITE_VARIANCE;
  }

  @Override
  public List<Value> at(Lanes noise, Seeds seeds, int worker) {
    ContinuousSampler names = seeds.child("paths").normal();
    List<float[]> positions =
        IntStream.range(0, Backend.BLOCK)
            .mapToObj(lane -> ReplayedDraws.named(Pool.rounded(noise.lane(lane)), names))
            .toList();
    SamplePass pass = passes.pass(worker, approximation);
    ReplayedDraws.forward(positions, pass);
    return IntStream.range(0, Backend.BLOCK)
        .mapToObj(
            lane ->
                new Value(
                    pass.logWeight()[lane] + Proposal.logNormal(noise.lane(lane), 1),
                    positions.get(lane)))
        .toList();
  }
}
