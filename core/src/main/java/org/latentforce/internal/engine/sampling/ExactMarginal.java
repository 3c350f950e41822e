package org.latentforce.internal.engine.sampling;

import java.util.List;
import java.util.stream.IntStream;
import org.latentforce.internal.compiler.kernel.Backend;
import org.latentforce.internal.compiler.kernel.Lanes;
import org.latentforce.internal.engine.approximation.Approximation;
import org.latentforce.internal.engine.approximation.Family;
import org.latentforce.internal.engine.approximation.Passes;
import org.latentforce.internal.engine.approximation.SamplePass;
import org.latentforce.internal.model.system.Seeds;
import org.latentforce.internal.model.system.Workers;

/** The marginal density of a path that has no noise, or that is Gaussian: one sweep gives it. */
final class ExactMarginal implements MarginalDensity {
  /** A forward sweep is about this share of a gradient. */
  static final double COST = 0.3;

  private final Approximation prior;
  private final Passes passes;
  private final int coordinates;
  private final Trained trained;

  ExactMarginal(Trained trained, Workers workers) {
    this.trained = trained;
    Mixture base = transport().of(trained);
    prior = base.members().get(0);
    passes = base.passes(workers);
    coordinates = Math.min(prior.parameters() + 1, base.family().problem().unknowns());
  }

  static boolean suits(Family family) {
    return family.problem().noise().size() == 0 || family.integratesPath();
  }

  @Override
  public Transport transport() {
    return Transport.GUIDED_PRIOR;
  }

  @Override
  public int coordinates() {
    return coordinates;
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
    return AdaptiveProposal.ofPeaks(trained);
  }

  @Override
  public List<Value> at(Lanes standard, Seeds seeds, int worker) {
    SamplePass pass = passes.pass(worker, prior);
    pass.draw(
        (parameters, path) ->
            System.arraycopy(standard.values(), 0, parameters, 0, parameters.length));
    pass.forward();
    return IntStream.range(0, Backend.BLOCK)
        .mapToObj(lane -> new Value(pass.logDensity()[lane], Pool.rounded(standard.lane(lane))))
        .toList();
  }
}
