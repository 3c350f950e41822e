package org.latentforce.internal.engine.search;

import com.google.common.base.Ascii;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.latentforce.error.InferenceException;
import org.latentforce.internal.compiler.kernel.Backend;
import org.latentforce.internal.compiler.kernel.Lanes;
import org.latentforce.internal.engine.approximation.Approximation;
import org.latentforce.internal.engine.approximation.Passes;
import org.latentforce.internal.engine.guide.PathPass;
import org.latentforce.internal.engine.guide.Problem;
import org.latentforce.internal.model.system.Seeds;

/**
 * Looks for the posterior's peaks, in rounds of independent starts. How often each mode has been
 * met says how much of the posterior may lie in peaks that have not, and it goes on until that is
 * next to nothing.
 */
public final class MultiStart {
  /** Two starts within this many nats have reached the same height, if not the same place. */
  static final double SAME_HEIGHT = 1;

  /**
   * When the search stops.
   *
   * @param starts those of the first round
   * @param unmet the share of the posterior that may be expected in unmet peaks. It is small,
   *     because a higher peak may be rarer than any that was met. For a lone mode it takes 14
   *     climbs, and then one that is a third as common is missed 1 time in 100
   * @param mostRounds peaks that so few reach in this many are better left to tempering
   * @param impatience where climbs rest at several heights, their agreement proves little. After r
   *     rounds, with n peaks that were met only once, there is another if the search has taken
   *     under n / r to this power of the effort. Any model then gets a second, and a rugged one
   *     many
   * @param sweep the operands of a gradient at which a block of climbs takes about a second
   */
  public record Settings(int starts, double unmet, int mostRounds, int impatience, double sweep) {
    public static final Settings USUAL = new Settings(32, 1e-6, 32, 4, 8e6);

    public Settings withStarts(OptionalInt given) {
      return new Settings(given.orElse(starts), unmet, mostRounds, impatience, sweep);
    }
  }

  /** Two blocks, so that each round tries two ways of starting. */
  private static final int BLOCKS_PER_ROUND = 2;

  /** A larger share of the data would save too little to be worth a test. */
  private static final double LARGEST_SHARE = 0.25;

  /**
   * With more unknowns than this for each parameter, BFGS would learn a path slower than the guide
   * finds it.
   */
  private static final int FEW_UNKNOWNS = 2;

  private final Passes passes;
  private final Problem problem;
  private final Approximation prior;
  private final Seeds seeds;
  private final Settings settings;
  private final Tally tally = new Tally();
  private final ModeFinder modes;

  private List<double[]> given;
  private @Nullable Peak detoured;
  private @Nullable DiffusionTempering tempering;

  /** Prepares one search. */
  public MultiStart(Passes passes, Settings settings, Seeds seeds) {
    this.passes = passes;
    this.settings = settings;
    this.seeds = seeds;
    problem = passes.family().problem();
    given = problem.compiled().stepper().system().parameters().starts();
    prior = Approximation.atPrior(passes.family());
    modes = new ModeFinder(passes, seeds.child("modes"));
  }

  /**
   * Searches. Without the guide there is no search, as published. Peaks that it has {@linkplain
   * #carry carried} are kept, and their effort is spent, but a coarse step may have hidden others.
   *
   * @param effort the most gradients for the rounds after the first
   * @param handsOver whether a sampler will follow that looks for modes more cheaply
   * @param why is told the reason for each further round
   */
  public Start find(long effort, boolean handsOver, Consumer<String> why) {
    if (problem.compiled().onStates()) {
      return Start.unsearched(prior);
    }

    fromGiven();
    boolean windowed = confirmedInWindows();
    if (!windowed) {
      round(Lanes.blocksFor(settings.starts) - tally.starts() / Backend.BLOCK, true, false);
    }
    if (!windowed || !tally.together()) {
      scan();
    }
    tally.excuseFirstRound();
    for (int rounds = 1; ; rounds++) {
      Optional<ModeFinder.Found> found = sorted();
      boolean doubting = found.filter(each -> each.unmet() <= settings.unmet).isEmpty();
      // Subjects' modes combine, and so hold more than any one of their peaks shows.
      if (handsOver && found.filter(each -> doubting || each.several()).isPresent()) {
        return found.get().start().inDoubt(true);
      }
      boolean idle = tally.allGradients() <= effort * worthOfMore(rounds);
      if (!(doubting || idle) || tally.gradients() >= effort || rounds == settings.mostRounds) {
        boolean crowdedBefore = doubting && tally.wasCrowded();
        return found
            .map(each -> each.start().inDoubt(crowdedBefore))
            .orElseThrow(() -> new InferenceException(new Breakdown(problem).atPriorCentre()));
      }
      if (doubting && Integer.bitCount(rounds) == 1) {
        why.accept(
            found.map(each -> doubt(each.start())).orElse("No start gave the data any probability")
                + ", so the search goes on.");
      }
      // Extra diffusion is costly, and serves only to find the main mode.
      boolean rare = found.filter(each -> each.start().confirmed()).isEmpty();
      round(
          BLOCKS_PER_ROUND,
          doubting,
          rare && rounds % 2 == 1 && !problem.compiled().model().states().isEmpty());
    }
  }

  /**
   * The share of the effort that a surface with several peaks deserves, whatever is known of the
   * highest. Each round is worth less than the last, unless it keeps turning up new ones. A round
   * that takes seconds is made only for a doubt.
   */
  private double worthOfMore(int rounds) {
    return tally.together() || problem.operandsPerGradient() > settings.sweep
        ? 0
        : Math.pow(Math.max(1.0, tally.metOnce()) / rounds, settings.impatience);
  }

  /**
   * Where sweeps are costly, a block climbs in as many {@link Windows} as can be afforded. If that
   * leaves no doubt, and a block that grows to all the data agrees, they have made the first round.
   */
  private boolean confirmedInWindows() {
    double share = settings.sweep / problem.operandsPerGradient();
    if (share > LARGEST_SHARE
        || settings.starts != Settings.USUAL.starts
        || unguided().isPresent()) {
      return false;
    }
    Ascent windows = ascentOn(Windows.of(problem, share));
    if (!windows.runToAgreement(seeds.child("windows"))) {
      return false;
    }
    tally.add(alone().run(seeds.child("grown"), true), Tally.Origin.OPENING);
    Optional<Climbs> agreed =
        tally.peaks().stream()
            .findFirst()
            .filter(any -> tally.together() && !tally.astray())
            .flatMap(peak -> windows.standingFor(peak, share));
    agreed.ifPresent(climbs -> tally.add(climbs, Tally.Origin.PRIOR));
    return agreed.isPresent();
  }

  private static String doubt(Start start) {
    return start.modes().size() > 1
        ? "The posterior has at least %s modes".formatted(start.modes().size())
        : Ascii.toUpperCase(start.seldom().charAt(0)) + start.seldom().substring(1);
  }

  /**
   * Follows the lone peak of an earlier search, after a few rows have been added. There is no
   * result unless climbs from around it agree on one mode, where it says.
   */
  public Optional<Start> follow(Start earlier) {
    return carry(earlier).filter(found -> found.lone() && found.sharesPeakWith(earlier));
  }

  /**
   * Follows the peaks of a coarser form of the model, unless none has any probability in this one.
   */
  public Optional<Start> carry(Start earlier) {
    if (!problem.compiled().onStates()) {
      around(earlier);
      fromGiven();
    }
    return known(earlier);
  }

  /**
   * Climbs from the lesser peaks of the search that it has carried too, in place of fresh starts.
   */
  public Optional<Start> revisit(Start earlier) {
    from(earlier.lesser());
    return known(earlier);
  }

  private Optional<Start> known(Start earlier) {
    tally.countFrom(earlier);
    return sorted().map(found -> found.start().inDoubt(earlier.crowded()));
  }

  /**
   * An earlier search's peaks and those above some places, if one of these is new and the heaviest.
   */
  public Optional<Start> outdo(Start earlier, List<double[]> places) {
    from(places);
    return tally.peaks().stream().allMatch(peak -> earlier.foresees(peak.standard()))
        ? Optional.empty()
        : carry(earlier)
            .filter(
                found ->
                    found.logEvidence() > earlier.logEvidence() + SAME_HEIGHT
                        && !found.sharesPeakWith(earlier));
  }

  /** No start lands far out in the prior, so each axis is looked along. */
  private void scan() {
    if (tally.peaks().isEmpty()) {
      return;
    }
    Peak best = tally.peaks().get(0);
    List<double[]> rises =
        passes
            .map(
                prior,
                problem.parameters(),
                (axis, pass) -> AxisScans.rises(pass.path(), passes.workers(), best, axis))
            .stream()
            .flatMap(List::stream)
            .sorted(Comparator.comparingDouble(Peak::logDensity).reversed())
            .map(Peak::standard)
            .toList();
    if (!rises.isEmpty()) {
      // Where these come to rest says nothing of how often a start would.
      Climbs found = alone().runFrom(rises, seeds.child("rises"));
      tally.add(
          new Climbs(found.peaks(), found.gradients(), new double[0], false),
          Tally.Origin.KNOWN_PLACE);
    }
  }

  /** Once in each form of the model, since a coarse one may have led the climb astray. */
  private void fromGiven() {
    from(given);
    given = List.of();
  }

  private void from(List<double[]> places) {
    if (places.isEmpty()) {
      return;
    }
    tally.add(alone().runFrom(places, seeds.child("leads")), Tally.Origin.KNOWN_PLACE);
  }

  private void around(Start earlier) {
    tally.add(
        alone()
            .runAround(
                earlier.modes().stream().map(Start.Mode::approximation).toList(),
                seeds.child("earlier")),
        Tally.Origin.KNOWN_PLACE);
  }

  private Ascent ascentOn(Problem other) {
    PathPass pass = new PathPass(other, Backend.BLOCK, Backend.fastest(Backend.BLOCK));
    return new Ascent(pass, passes.workers());
  }

  private Ascent alone() {
    return new Ascent(passes.alone(prior).path(), passes.workers());
  }

  private Optional<ModeFinder.Found> sorted() {
    if (tally.peaks().isEmpty()) {
      return Optional.empty();
    }
    detour(tally.peaks().get(0));
    return Optional.of(modes.sort(tally));
  }

  /** Adds other peaks of the path, at the parameters of the highest. */
  private void detour(Peak best) {
    if (Detours.suit(problem)
        && (detoured == null || best.logDensity() > detoured.logDensity() + SAME_HEIGHT)) {
      passes
          .map(
              prior,
              BLOCKS_PER_ROUND,
              (block, pass) ->
                  new Detours(pass.path(), best, passes.workers())
                      .find(seeds.child("detours").child(block)))
          .forEach(climbs -> tally.add(climbs, Tally.Origin.KNOWN_PLACE));
      detoured = tally.peaks().get(0);
    }
  }

  /**
   * One block grows from the opening, unless that misleads, and the other may have extra diffusion.
   */
  private void round(int count, boolean mayGrow, boolean tempered) {
    DiffusionTempering loose = tempered ? tempering() : null;
    Problem unguided = unguided().orElse(null);
    int first = tally.starts() / Backend.BLOCK;
    boolean trusted = mayGrow && !tally.astray();
    IntPredicate grows = block -> trusted && block % 2 == 1;
    List<Climbs> climbs =
        passes.map(
            prior,
            count,
            (block, pass) -> {
              Ascent ascent = new Ascent(pass.path(), passes.workers());
              Seeds own = seeds.child(first + block);
              boolean growing = grows.test(block);
              if (loose != null && block == 0) {
                return ascent.takeOver(loose.climb(own, passes.workers()));
              }
              if (unguided == null) {
                return ascent.run(own, growing);
              }
              Ascent bold = ascentOn(unguided);
              return ascent.finish(bold, bold.run(own, growing));
            });
    for (int block = 0; block < count; block++) {
      tally.add(climbs.get(block), grows.test(block) ? Tally.Origin.OPENING : Tally.Origin.PRIOR);
    }
  }

  /**
   * A path with about as few unknowns as the parameters, as when only its beginning is uncertain,
   * can climb with them. Each step is then one plain sweep, and not several of the guide.
   */
  private Optional<Problem> unguided() {
    return Optional.of(problem)
        .filter(
            own ->
                own.compiled().needsReference()
                    && own.noise().size() <= FEW_UNKNOWNS * own.parameters())
        .map(Problem::unguided);
  }

  private DiffusionTempering tempering() {
    if (tempering == null) {
      PathPass pass = new PathPass(problem, 1, Backend.LOOPS);
      if (tally.peaks().isEmpty()) {
        pass.forwardFromPrior();
      } else {
        Lanes.single(pass.standard()).setLane(0, tally.peaks().get(0).standard());
        Lanes.single(pass.reference()).setLane(0, tally.peaks().get(0).path());
        pass.forward();
      }
      tempering = new DiffusionTempering(problem, pass.states());
    }
    return tempering;
  }
}
