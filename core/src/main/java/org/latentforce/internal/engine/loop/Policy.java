package org.latentforce.internal.engine.loop;

import com.google.common.collect.Iterables;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import org.latentforce.error.InputException;
import org.latentforce.internal.engine.checks.Remedy;
import org.latentforce.internal.engine.sampling.Escalation;
import org.latentforce.internal.engine.sampling.ExactSampler;
import org.latentforce.internal.engine.sampling.ExactSampler.Nature;
import org.latentforce.internal.engine.sampling.ExactSampler.Offer;
import org.latentforce.internal.engine.sampling.FitState;
import org.latentforce.internal.engine.sampling.Pool;

/**
 * Chooses the next remedy. A finer study comes first, as exact draws of a coarse one are wasted.
 *
 * <p>Then each sampler has an expected cost of success, from what it has done so far, and the
 * cheapest goes next. So the cheap ones come first, one that is nearly there is run for longer, and
 * one that is stuck gives way.
 */
record Policy(List<ExactSampler> samplers, Settings settings) {
  /** The cost of what can succeed only by luck. */
  private static final double LAST_RESORT = Double.MAX_VALUE;

  /**
   * How runs are priced.
   *
   * @param surer independent draws are worth this many times their cost, since chains or islands
   *     may agree only because none of them reaches some part of the posterior
   * @param aim a longer run aims at this multiple of what is enough, since its result is noisy
   * @param stuck an effective size near the number of chains only says that they have not mixed
   * @param hopeless what is stuck, or is contradicted, is taken to need this many times the work
   * @param leastGrowth a run that replaces another must be enough longer to beat it by more than
   *     chance
   * @param mostGrowth a short run says too little of how long a far longer one must be
   */
  record Settings(
      double surer,
      double aim,
      double stuck,
      double hopeless,
      double leastGrowth,
      double mostGrowth) {
    static final Settings USUAL = new Settings(10, 1.5, 60, 100, 1.5, 5);
  }

  /**
   * A run to make.
   *
   * @param length how many times its usual length it is
   * @param kept the length of the earlier runs whose draws it adds to
   * @param gradients the most that it may take
   * @param cost the gradients that it is expected to take until it succeeds
   */
  record Choice(Offer offer, double length, double kept, long gradients, double cost) {}

  /** Applies the best of some remedies, and returns whether the fit must go round again. */
  boolean apply(List<Remedy> wanted, Work work) {
    boolean refined = false;
    for (Remedy.Refine each : Iterables.filter(wanted, Remedy.Refine.class)) {
      refined |= refine(each, work);
    }
    Iterator<Remedy.Sample> samples = Iterables.filter(wanted, Remedy.Sample.class).iterator();
    return refined || (samples.hasNext() && sample(samples.next().escalation(), work));
  }

  /**
   * A part of a dataset keeps its mesh. If there is no finer study, the checks say what is wrong.
   */
  private static boolean refine(Remedy.Refine remedy, Work work) {
    Run run = work.run;
    Optional<Run> finer;
    try {
      finer =
          Optional.of(run.study())
              .filter(study -> !study.dataset().isPart())
              .flatMap(remedy.refinement().finer())
              .map(
                  study ->
                      new Run(study, study.family(), run.workers(), run.monitor(), run.demand()));
    } catch (InputException tooLarge) {
      return false;
    }
    finer.ifPresent(
        next -> {
          work.restart(next);
          run.monitor().restart(next.study());
          run.monitor().explain(remedy.refinement().reason());
        });
    return finer.isPresent();
  }

  private boolean sample(Escalation wanted, Work work) {
    Run run = work.run;
    FitState state = work.state();
    Escalation begun = state.escalation();
    boolean over =
        begun == null
            ? work.result != null && run.demand().enough().test(work.result)
            : begun.finished();
    if (over || !run.settings().method().isAuto()) {
      return false;
    }
    if (begun == null && Searching.followLeads(work, wanted.tails())) {
      return true;
    }
    work.state = state.withEscalation(wanted);
    // Chains cannot clear a doubt about other modes, so then they serve only to give some draws.
    boolean chainsServe = state.start().complete() || wanted.best() == null;
    List<Offer> offers =
        samplers.stream()
            .flatMap(
                each -> each.offer(work.trained(), run.study().seeds(), run.workers()).stream())
            .filter(offer -> chainsServe || offer.nature() != Nature.LOCAL)
            .toList();
    long left =
        run.effort() - Math.min(run.searchEffort(), state.start().gradients()) - wanted.gradients();
    work.chosen = choose(offers, wanted, left, run.overdraft()).orElse(null);
    work.state = state.withEscalation(work.chosen == null ? wanted.ended() : wanted);
    work.result = null;
    return true;
  }

  /**
   * The next run, unless none can be expected to finish within some gradients.
   *
   * @param overdraft further gradients, for a sampler that is not stuck and would succeed within
   *     them
   */
  Optional<Choice> choose(List<Offer> offers, Escalation tried, long left, long overdraft) {
    List<Choice> choices =
        offers.stream()
            .flatMap(offer -> price(offer, tried, left, overdraft).stream())
            .sorted(Comparator.comparingDouble(Choice::cost))
            .toList();
    return choices.stream()
        .findFirst()
        .map(best -> choices.size() > 1 ? limited(best, choices.get(1)) : best);
  }

  /**
   * Weighted draws are of use however early they stop, so they stop where a rival would have won.
   */
  private Choice limited(Choice best, Choice rival) {
    double limit = Math.max(best.offer.least() * best.length, settings.surer * rival.cost);
    return best.offer.nature() == Nature.INDEPENDENT && limit < best.gradients
        ? new Choice(best.offer, best.length, best.kept, (long) limit, best.cost)
        : best;
  }

  private Optional<Choice> price(Offer offer, Escalation tried, long left, long overdraft) {
    boolean local = offer.nature() == Nature.LOCAL;
    double discount = offer.nature() == Nature.INDEPENDENT ? settings.surer : 1;
    List<Escalation.Attempt> own =
        tried.attempts().stream().filter(each -> each.isOf(offer)).toList();
    if (own.isEmpty()) {
      return Optional.of(new Choice(offer, 1, 0, left, offer.cost() / discount))
          .filter(any -> left > offer.least());
    }
    Escalation.Attempt last = own.get(own.size() - 1);
    boolean sound = last.contradiction().isEmpty();
    boolean mixing = sound && last.effectiveSize() >= settings.stuck;
    boolean promising = local ? mixing : sound;
    double needed =
        promising
            ? settings.aim * Escalation.Attempt.ENOUGH / last.effectiveSize()
            : settings.hopeless;
    double kept =
        promising && local && tried.bestAttempt().equals(Optional.of(last)) ? last.length() : 0;
    // A run that evaluated nothing still took time.
    double unit = Math.max(own.get(0).gradients(), Pool.USUAL_SIZE) / own.get(0).length();
    double work = (needed * last.length() - kept) * unit;
    long most = mixing && Math.max(unit, work) <= left + overdraft ? left + overdraft : left;
    double length =
        Math.min(
            Math.max(1, Math.min(settings.mostGrowth, needed) * last.length() - kept), most / unit);
    double cost = local && !sound ? LAST_RESORT : work / discount;
    return Optional.of(new Choice(offer, length, kept, most, cost))
        .filter(
            any ->
                last.effectiveSize() > 0
                    && length >= 1
                    && (kept > 0 || length >= settings.leastGrowth * last.length()));
  }
}
