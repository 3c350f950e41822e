package org.latentforce.internal.engine.sampling;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.latentforce.error.InputException;
import org.latentforce.internal.compiler.kernel.Backend;
import org.latentforce.internal.engine.guide.Problem;
import org.latentforce.internal.engine.posterior.Origin;
import org.latentforce.internal.model.components.Component;
import org.latentforce.spi.Sampler;

/** A plugin's sampler, with where it came from. */
public record PluginSampler(Component<Sampler> component, Sampler sampler) {
  /** A component with its default arguments, which {@code auto} may try if it states a cost. */
  public static ExactSampler byDefault(Component<Sampler> component) {
    return (trained, seeds, workers) -> {
      try {
        return component
            .byDefault()
            .flatMap(made -> new PluginSampler(component, made).offer(trained));
      } catch (InputException broken) {
        // It has stated no cost, and must not end a fit that never named it.
        return Optional.empty();
      }
    };
  }

  private Optional<ExactSampler.Offer> offer(Trained trained) {
    Problem problem = trained.family().problem();
    return component.run(() -> sampler.cost(problem.unknowns(), problem.parameters())).stream()
        .filter(cost -> cost > 0 && Double.isFinite(cost))
        .mapToObj(
            cost ->
                ModeChains.offer(
                    component.name(),
                    "the sampler " + component.name(),
                    cost * Pool.USUAL_SIZE,
                    this::run,
                    trained))
        .findFirst();
  }

  /** How many chains it runs when some are asked for: whole batches. */
  public int chains(int wanted) {
    return (wanted + width() - 1) / width() * width();
  }

  /** What it says of the draws of some chains. */
  public Origin origin(int chains) {
    String name = Origin.sampler(component.name());
    Map<String, String> settings = new HashMap<>(Origin.NO_STAN_SAMPLER);
    settings.put("num_warmup", Integer.toString(warmup()));
    settings.putAll(component.run(sampler::settings));
    return new Origin(
        component.name(),
        chains + " " + name + (chains == 1 ? " chain" : " chains"),
        chains,
        true,
        Stream.concat(Stream.of(Origin.LOG_DENSITY), columns().stream()).toList(),
        Map.copyOf(settings));
  }

  int width() {
    return component.run(sampler::batched) ? Backend.BLOCK : 1;
  }

  int warmup() {
    return Math.max(0, component.run(sampler::warmup));
  }

  List<String> columns() {
    return component.run(() -> List.copyOf(sampler.columns()));
  }

  /** A longer run keeps fewer of its steps. */
  private ModeChains.Trace run(Mixture mixture, int mode, ModeChains.Beginning beginning, Job job) {
    ChainRun chains =
        new ChainRun(
            this,
            mixture,
            mode,
            beginning.starts(),
            job.draws(),
            (int) Math.ceil(job.length()),
            job.seeds());
    // Every chain takes as many steps, so that the threads change no result.
    for (int steps = 1; !chains.finished() && chains.gradients() < job.gradients(); steps++) {
      chains.advanceTo(steps, job.workers());
      job.progress().accept(job.share((double) chains.done() / chains.total(), chains.gradients()));
    }
    float[][][] positions =
        chains.records().stream()
            .map(chain -> chain.positions().toArray(float[][]::new))
            .toArray(float[][][]::new);
    double[][] logWeights = new double[positions.length][];
    Arrays.setAll(
        logWeights,
        chain -> ReplayedDraws.logWeights(mixture, mode, List.of(positions[chain]), job.workers()));
    return new ModeChains.Trace(positions, logWeights, chains.gradients(), 0);
  }
}
