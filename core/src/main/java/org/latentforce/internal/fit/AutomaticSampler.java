package org.latentforce.internal.fit;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntConsumer;
import org.latentforce.internal.diagnostics.Check;
import org.latentforce.internal.diagnostics.Findings;
import org.latentforce.internal.diagnostics.PoolCheck;
import org.latentforce.internal.posterior.Origin;
import org.latentforce.internal.sampling.Escalation;
import org.latentforce.internal.sampling.FitState;
import org.latentforce.internal.sampling.Job;
import org.latentforce.internal.sampling.Ladder;
import org.latentforce.internal.sampling.LaneChains;
import org.latentforce.internal.sampling.Mixture;
import org.latentforce.internal.sampling.Particles;
import org.latentforce.internal.sampling.Pool;
import org.latentforce.internal.sampling.Tempering;
import org.latentforce.internal.sampling.Trained;
import org.latentforce.internal.sampling.Way;

/** Takes the approximation's draws if they pass their checks, and otherwise climbs the ladder. */
record AutomaticSampler(Sampler variational, Check check) implements Sampler {
  /** An attempt's progress is counted in these. */
  private static final int PARTS = 100;

  @Override
  public Optional<FitState> reconsider(FitState state, Findings findings) {
    return state.escalation() == null
        ? findings.escalation().map(state::withEscalation)
        : Optional.empty();
  }

  /** An attempt that is cancelled is made again from its beginning. */
  @Override
  public FitState sample(Run run, FitState trained) {
    FitState state = trained;
    for (Escalation now = state.escalation();
        now != null && !now.finished();
        now = state.escalation()) {
      FitState before = state;
      Escalation earlier = now;
      run.monitor().checkpoint(() -> before, false);
      state =
          state.withEscalation(
              run.saving(
                  () -> before, () -> climb(run, new Trained(run.family(), before), earlier)));
    }
    return state;
  }

  private static Escalation climb(Run run, Trained trained, Escalation earlier) {
    long left = run.effort() - trained.state().start().gradients() - earlier.gradients();
    Optional<Particles> particles =
        Particles.prepare(trained, run.study().seeds().child("particles"), run.workers());
    Optional<Ladder.Rung> next = Ladder.next(earlier, trained, particles, left);
    if (next.isEmpty()) {
      return earlier.ended();
    }
    Way way = next.get().way();
    if (!Pool.fitsInMemory(trained.family().problem(), run.settings().draws())) {
      return earlier
          .after(
              new Escalation.Attempt(way, 1, 0, 0, Double.NaN, Escalation.Attempt.NO_ROOM),
              Optional.empty())
          .ended();
    }
    int number = earlier.attempts().size();
    boolean again = earlier.attempts().stream().anyMatch(attempt -> attempt.way() == way);
    run.monitor()
        .explain(
            "%s Trying %s%s."
                .formatted(
                    earlier.reasonFor(number), way.words(), again ? " again, for longer" : ""));
    IntConsumer counter = run.monitor().counter(Monitor.Phase.SAMPLING, PARTS);
    Job job =
        new Job(
            next.get().length(),
            run.settings().draws(),
            left,
            run.study().seeds().child("attempt").child(number),
            run.workers(),
            share -> counter.accept((int) (PARTS * share)));
    Mixture coordinates = trained.coordinates(way);
    Job.Outcome outcome =
        switch (way) {
          case CHAINS -> LaneChains.run(coordinates, earlier.outposts(), job);
          case IMPORTANCE, PARTICLES -> particles.orElseThrow().run(job);
          case GUIDED_TEMPERING, TEMPERING -> Tempering.run(way, coordinates, job);
        };
    double kept = next.get().kept();
    double length = job.length() + kept;
    Optional<Pool> drawn =
        outcome
            .pool()
            .map(
                pool ->
                    kept > 0
                        ? pool.joined(Objects.requireNonNull(earlier.best()), kept / length)
                        : pool);
    Escalation.Attempt attempt =
        drawn
            .map(
                pool ->
                    PoolCheck.judge(
                        earlier,
                        trained,
                        length,
                        outcome.gradients(),
                        pool,
                        pool.draws(coordinates, run.study().frame().seeds()),
                        run.study().dataset(),
                        run.workers()))
            .orElse(
                new Escalation.Attempt(
                    way,
                    job.length(),
                    outcome.gradients(),
                    0,
                    Double.NaN,
                    outcome.gradients() >= left
                        ? "the effort ran out"
                        : "no start had any probability"));
    return earlier.after(attempt, drawn);
  }

  @Override
  public Sample draws(Study study, Trained finished) {
    Escalation escalation = finished.state().escalation();
    Pool pool = escalation == null ? null : escalation.best();
    if (pool == null) {
      return variational.draws(study, finished);
    }
    // The pool's groups are independent, so each file of draws is as good as a chain.
    int count = Math.min(study.settings().draws(), pool.positions().size());
    int chains = count % study.settings().chains() == 0 ? study.settings().chains() : 1;
    return new Sample(
        pool.draws(finished.coordinates(pool.way()), study.frame().seeds()).thinned(count),
        new Origin(
            study.settings().method().key(),
            pool.way().words(),
            chains,
            true,
            List.of(Origin.LOG_DENSITY),
            Origin.NO_STAN_SAMPLER));
  }
}
