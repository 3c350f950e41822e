package org.latentforce.internal.engine.loop;

import com.google.common.base.CharMatcher;
import com.google.common.primitives.Ints;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntConsumer;
import java.util.stream.Stream;
import org.latentforce.error.InputException;
import org.latentforce.internal.engine.checks.PoolCheck;
import org.latentforce.internal.engine.checks.Remedy;
import org.latentforce.internal.engine.guide.Problem;
import org.latentforce.internal.engine.posterior.Draws;
import org.latentforce.internal.engine.sampling.ChainRun;
import org.latentforce.internal.engine.sampling.Escalation;
import org.latentforce.internal.engine.sampling.ExactSampler;
import org.latentforce.internal.engine.sampling.FitState;
import org.latentforce.internal.engine.sampling.Job;
import org.latentforce.internal.engine.sampling.PluginSampler;
import org.latentforce.internal.engine.sampling.Pool;
import org.latentforce.internal.engine.sampling.Trained;
import org.latentforce.internal.model.symbolic.Memory;

/** The stage that runs a sampler: one that the model names, or one that the policy has chosen. */
final class Drawing implements Stage {
  /** A run's progress is counted in these. */
  private static final int PARTS = 100;

  /** Besides its scalars and its ends, a draw has about this many notes and indices. */
  private static final long OTHER_VALUES = 8;

  @Override
  public List<Remedy> advance(Work work) {
    Run run = work.run;
    Policy.Choice chosen = work.chosen;
    work.chosen = null;
    Optional<PluginSampler> named = run.study().sampler();
    if (named.isPresent()) {
      work.state = runChains(run, named.get(), work.trained());
    } else if (chosen != null) {
      run.monitor().checkpoint(work::state, false);
      work.state =
          work.state()
              .withEscalation(run.saving(work::state, () -> attempt(run, chosen, work.trained())));
    }
    return Stream.ofNullable(work.state().escalation())
        .filter(escalation -> !escalation.finished())
        .<Remedy>map(Remedy.Sample::new)
        .toList();
  }

  private static FitState runChains(Run run, PluginSampler sampler, Trained trained) {
    ChainRun chains =
        run.saving(
            trained::state,
            () ->
                ChainRun.named(
                    sampler,
                    trained,
                    run.settings().chains(),
                    run.settings().draws(),
                    run.study().seeds().child("chains"),
                    run.workers()));
    return run.repeat(
        chains::finished,
        () -> {
          chains.advance(run.workers());
          run.monitor()
              .progress(
                  Monitor.Phase.SAMPLING,
                  Ints.saturatedCast(chains.done()),
                  Ints.saturatedCast(chains.total()),
                  Double.NaN);
        },
        () -> trained.state().withChains(chains.records()));
  }

  /** One that is cancelled is made again from its beginning. */
  private static Escalation attempt(Run run, Policy.Choice chosen, Trained trained) {
    Escalation earlier = Objects.requireNonNull(trained.state().escalation());
    ExactSampler.Offer offer = chosen.offer();
    if (!Pool.fitsInMemory(offer.coordinates(), run.settings().draws())) {
      return earlier.without(offer, chosen.length(), 0, Escalation.Attempt.NO_ROOM).ended();
    }
    int number = earlier.attempts().size();
    boolean again = earlier.attempts().stream().anyMatch(each -> each.isOf(offer));
    run.monitor()
        .explain(
            "%s Trying %s%s."
                .formatted(
                    earlier.reasonFor(number), offer.words(), again ? " again, for longer" : ""));
    IntConsumer counter = run.monitor().counter(Monitor.Phase.SAMPLING, PARTS);
    Job job =
        new Job(
            chosen.length(),
            run.settings().draws(),
            chosen.gradients(),
            earlier.tails(),
            run.study().seeds().child("attempt").child(number),
            run.workers(),
            share -> counter.accept((int) (PARTS * share)));
    Job.Outcome outcome;
    try {
      outcome = offer.run().apply(job);
    } catch (InputException broken) {
      // No model named it, so the other samplers get their turn.
      return earlier.without(
          offer,
          chosen.length(),
          0,
          CharMatcher.is('.').trimTrailingFrom(String.valueOf(broken.getMessage())));
    }
    if (outcome.pool().isEmpty()) {
      return earlier.without(offer, chosen.length(), outcome.gradients(), outcome.excuse());
    }
    double length = chosen.length() + chosen.kept();
    Pool fresh = outcome.pool().get();
    Pool pool =
        chosen.kept() > 0
            ? fresh.joined(Objects.requireNonNull(earlier.best()), chosen.kept() / length)
            : fresh;
    Draws draws = pool.draws(trained, run.study().frame().seeds());
    return earlier.after(
        new Escalation.Attempt(
            offer.key(),
            offer.words(),
            length,
            outcome.gradients(),
            PoolCheck.worth(offer.nature(), pool, draws, run.workers()),
            pool.logEvidence(),
            PoolCheck.contradiction(
                    offer.nature(), pool, draws, trained, run.study().dataset(), run.workers())
                .orElse("")),
        pool);
  }

  static void refuseIfTooLarge(Run run) {
    Problem problem = run.family().problem();
    long ends = (long) problem.mesh().series() * problem.path().dimension();
    long noise = run.study().sampler().isPresent() ? problem.unknowns() : 0;
    long bytes =
        run.settings().draws()
            * (noise * Float.BYTES
                + (run.study().model().scalars().size() + ends + OTHER_VALUES) * Double.BYTES);
    if (bytes > Runtime.getRuntime().maxMemory() / 3) {
      throw Memory.shortage(
          "the draws would take "
              + (bytes >> 20)
              + " MB, which is over a third of Java's memory. Use fewer --draws or, for NUTS, a larger mesh.step; or give Java more memory with -Xmx.");
    }
  }
}
