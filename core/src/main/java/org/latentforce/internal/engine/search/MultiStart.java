package org.latentforce.internal.engine.search;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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
 * Looks for the posterior's peaks, in rounds of independent starts. One lucky start proves nothing,
 * so it goes on until the highest peak has been found again, and for longer if the starts scatter.
 */
public final class MultiStart {
  /** Two starts within this many nats have reached the same height, if not the same place. */
  static final double SAME_HEIGHT = 1;

  /** A lower peak would need a volume 500 times the highest's to hold 0.3% of the posterior. */
  static final double WORTH_A_LOOK = 12;

  /**
   * When the search stops.
   *
   * @param starts those of the first round
   * @param consensus where this share of them agree, the posterior has one wide basin
   * @param quietRounds otherwise the highest peak must stand through this many further rounds
   * @param ample and this many starts must reach it. At 10, a higher one that is half as common is
   *     missed 1 time in 150
   * @param mostRounds a peak that so few reach in this many rounds is better left to tempering
   * @param curiousRounds where starts scatter, these more look for modes that hold little of the
   *     prior
   * @param curiousShare of the effort, beyond which those are left out
   * @param recount many modes are counted again after this many rounds
   * @param mostRecounts modes that are still new after so many counts are too many to fit
   */
  public record Settings(
      int starts,
      double consensus,
      int quietRounds,
      int ample,
      int mostRounds,
      int curiousRounds,
      double curiousShare,
      int recount,
      int mostRecounts) {
    public static final Settings USUAL = new Settings(32, 0.5, 2, 10, 12, 6, 0.01, 10, 6);

    public Settings withStarts(OptionalInt given) {
      return new Settings(
          given.orElse(starts),
          consensus,
          quietRounds,
          ample,
          mostRounds,
          curiousRounds,
          curiousShare,
          recount,
          mostRecounts);
    }
  }

  /**
   * Starts have scattered if one ends this far below the best, or a prior's spread away from it.
   */
  private static final double SCATTERED_NATS = 3;

  /**
   * Where the opening misleads and under this share of the starts agree, the rest of the data may
   * have a peak of their own, which their length makes too sharp for any start.
   */
  private static final double RARE = 0.125;

  /** Two blocks, so that each round tries two ways of starting. */
  private static final int BLOCKS_PER_ROUND = 2;

  /** In standard deviations. A peak that a finer scheme moves further than this is another peak. */
  private static final double SAME_PLACE = 10;

  private static final Comparator<Peak> HIGHEST_FIRST =
      Comparator.comparingDouble(Peak::logDensity).reversed();

  private final Passes passes;
  private final Problem problem;
  private final Approximation prior;
  private final Seeds seeds;
  private final List<Peak> peaks = new ArrayList<>();
  private final Settings settings;
  private boolean scattered;

  /** Whether the rest of the data differ from their opening. */
  private boolean astray;

  private int quiet;
  private int confirming;
  private int curious;
  private int blocks;

  /** A search under a coarser scheme, whose starts count here while its highest peak stands. */
  private @Nullable Start coarser;

  private @Nullable Peak detoured;
  private List<Peak> detours = List.of();
  private long evaluations;
  private long uncounted;
  private @Nullable DiffusionTempering slack;

  /** Prepares one search. */
  public MultiStart(Passes passes, Settings settings, Seeds seeds) {
    this.passes = passes;
    this.settings = settings;
    this.seeds = seeds;
    problem = passes.family().problem();
    prior = Approximation.atPrior(passes.family());
  }

  /**
   * Searches. Without the guide there is no search, as published.
   *
   * @param effort the most gradients for the rounds after the first
   * @param why is told the reason for each of those
   * @param earlier a search of the same model in a coarser form, if there was one
   */
  public Start find(long effort, Consumer<String> why, @Nullable Start earlier) {
    if (problem.compiled().onStates()) {
      return Start.unsearched(prior);
    }
    coarser = earlier;
    Optional<Start> carried = Optional.ofNullable(earlier).flatMap(this::near);
    return carried.orElseGet(() -> afresh(effort, why));
  }

  /**
   * Climbs from the modes of an earlier search. If it found just one, and the climbs agree on a
   * peak where that says, then the change has hidden nothing that they could measure, and its
   * starts count. Otherwise each climb counts as one start in the search that follows.
   */
  public Optional<Start> near(Start earlier) {
    Ascent ascent = new Ascent(passes.alone(prior).path(), passes.workers());
    ascent.runAround(
        earlier.modes().stream().map(Start.Mode::approximation).toList(), seeds.child("earlier"));
    evaluations += ascent.evaluations();
    List<Peak> found = ascent.peaks();
    peaks.addAll(found.stream().sorted(HIGHEST_FIRST).limit(earlier.isPlain() ? 1 : 0).toList());
    peaks.addAll(found.stream().limit(earlier.isPlain() ? 0 : earlier.modes().size()).toList());
    peaks.sort(HIGHEST_FIRST);
    int agreeing =
        (int) found.stream().filter(peak -> peak.logDensity() > height() - SAME_HEIGHT).count();
    if (!earlier.isPlain()
        || agreeing < settings.consensus * Backend.BLOCK
        || problem.parameters() == 0
        || !earlier.foresees(peaks.get(0))) {
      return Optional.empty();
    }
    uncounted = evaluations;
    return Optional.of(
            atlas(Stream.concat(found.stream(), detours().stream()).toList())
                .start(earlier.starts() + Backend.BLOCK, earlier.repeats() + agreeing, spent()))
        .filter(start -> start.modes().size() == 1);
  }

  private Start afresh(long effort, Consumer<String> why) {
    round(Lanes.blocksFor(settings.starts), false);
    uncounted = evaluations;
    quiet =
        repeats() >= settings.consensus * starts() || credit().isPresent()
            ? settings.quietRounds
            : 0;
    confirming =
        1 + credit().map(old -> old.starts() / (BLOCKS_PER_ROUND * Backend.BLOCK)).orElse(0);
    int known = 2;
    for (int owed = 0, counts = 0; ; ) {
      if (spent() < effort && (owed-- > 0 || isUnconfirmed() || isCurious(effort))) {
        another(why, owed >= 0);
        continue;
      }
      if (peaks.isEmpty()) {
        throw new InferenceException(new Breakdown(problem).atPriorCentre());
      }
      Start start = atlas(detours()).start(starts(), repeats(), spent());
      // Where there are many modes there are usually more, so it goes on until their number stands.
      boolean growing = start.crowded() || start.modes().size() > known;
      if (!growing || spent() >= effort || counts++ == settings.mostRecounts) {
        return astray && repeats() < RARE * starts() ? start.amongMany() : start;
      }
      known = start.modes().size();
      owed = settings.recount;
      why.accept("The posterior has at least %s modes, so the search goes on.".formatted(known));
    }
  }

  /** Whether the highest peak may be an accident. */
  private boolean isUnconfirmed() {
    return confirming < settings.mostRounds
        && (quiet < settings.quietRounds || (repeats() < settings.ample && !peaks.isEmpty()));
  }

  private boolean isCurious(long effort) {
    return scattered
        && !peaks.isEmpty()
        && curious < settings.curiousRounds
        && evaluations <= settings.curiousShare * effort;
  }

  /** One more round. Every other one that is to confirm a peak has extra diffusion. */
  private void another(Consumer<String> why, boolean owed) {
    boolean doubting = !owed && isUnconfirmed();
    if (doubting) {
      why.accept(
          peaks.isEmpty()
              ? "No start gave the data any probability, so the search goes on."
              : "Only %s of %s starts reached the highest peak, so the search goes on."
                  .formatted(repeats(), starts()));
    }
    double before = height();
    round(
        BLOCKS_PER_ROUND,
        doubting && confirming % 2 == 1 && !problem.compiled().model().states().isEmpty());
    quiet = height() > before + SAME_HEIGHT ? 0 : quiet + 1;
    confirming += doubting ? 1 : 0;
    curious += doubting || owed ? 0 : 1;
  }

  /** The coarser search, if the highest peak is still its own. */
  private Optional<Start> credit() {
    return Optional.ofNullable(coarser)
        .filter(
            old ->
                !peaks.isEmpty()
                    && problem.parameters() > 0
                    && old.modes().stream()
                        .anyMatch(
                            mode ->
                                mode.approximation().squaredDistance(peaks.get(0).standard())
                                    < SAME_PLACE * SAME_PLACE));
  }

  private int starts() {
    return blocks * Backend.BLOCK + credit().map(Start::starts).orElse(0);
  }

  /** Other peaks of the path, at the parameters of the highest. */
  private List<Peak> detours() {
    Peak best = peaks.get(0);
    if (Detours.suit(problem)
        && (detoured == null || best.logDensity() > detoured.logDensity() + SAME_HEIGHT)) {
      detoured = best;
      detours =
          count(
              passes.map(
                  prior,
                  BLOCKS_PER_ROUND,
                  (block, pass) ->
                      new Detours(pass.path(), best, passes.workers())
                          .find(seeds.child("detours").child(block))));
    }
    return detours;
  }

  /** Adds what some climbs cost to the total, and returns their peaks. */
  private List<Peak> count(List<Climbs> climbs) {
    evaluations += climbs.stream().mapToLong(Climbs::gradients).sum();
    return climbs.stream().flatMap(each -> each.peaks().stream()).toList();
  }

  private ModeFinder atlas(List<Peak> others) {
    List<Peak> all =
        Stream.concat(peaks.stream(), others.stream())
            .filter(peak -> peak.logDensity() >= height() - WORTH_A_LOOK)
            .sorted(HIGHEST_FIRST)
            .toList();
    return new ModeFinder(passes, all, seeds.child("atlas"));
  }

  /** The gradients of the rounds after the first. */
  private long spent() {
    return evaluations - uncounted;
  }

  private void round(int count, boolean slackened) {
    DiffusionTempering loose = slackened ? slack() : null;
    int first = blocks;
    List<Climbs> climbs =
        passes.map(
            prior,
            count,
            (block, pass) -> {
              Ascent ascent = new Ascent(pass.path(), passes.workers());
              if (loose == null || block > 0) {
                return ascent.run(seeds.child(first + block), block % 2 == 1);
              }
              Ascent earlier = loose.climb(seeds.child(first), passes.workers());
              ascent.takeOver(earlier);
              return new Climbs(ascent.peaks(), earlier.evaluations() + ascent.evaluations());
            });
    blocks += count;
    astray |= climbs.stream().anyMatch(Climbs::astray);
    // They may all be held by a peak that only the opening favours, so their agreement proves
    // nothing.
    peaks.addAll(
        count(climbs.stream().map(each -> astray && each.grown() ? asOne(each) : each).toList()));
    peaks.sort(HIGHEST_FIRST);
    scattered |=
        peaks.stream()
            .anyMatch(
                peak -> peak.logDensity() < height() - SCATTERED_NATS || isFar(peak, peaks.get(0)));
    double lowest = height() - WORTH_A_LOOK;
    peaks.removeIf(peak -> peak.logDensity() < lowest);
  }

  /** One peak for each height that they reached. */
  private static Climbs asOne(Climbs climbs) {
    List<Peak> distinct = new ArrayList<>();
    for (Peak peak : climbs.peaks().stream().sorted(HIGHEST_FIRST).toList()) {
      if (distinct.isEmpty()
          || peak.logDensity() < distinct.get(distinct.size() - 1).logDensity() - SAME_HEIGHT) {
        distinct.add(peak);
      }
    }
    return new Climbs(distinct, climbs.gradients());
  }

  private DiffusionTempering slack() {
    if (slack == null) {
      PathPass pass = new PathPass(problem, 1, Backend.LOOPS);
      if (peaks.isEmpty()) {
        pass.forwardFromPrior();
      } else {
        Lanes.single(pass.standard()).setLane(0, peaks.get(0).standard());
        Lanes.single(pass.reference()).setLane(0, peaks.get(0).path());
        pass.forward();
      }
      slack = new DiffusionTempering(problem, pass.states());
    }
    return slack;
  }

  private static boolean isFar(Peak one, Peak other) {
    return IntStream.range(0, one.standard().length)
        .anyMatch(i -> Math.abs(one.standard()[i] - other.standard()[i]) > 1);
  }

  private double height() {
    return peaks.isEmpty() ? Double.NEGATIVE_INFINITY : peaks.get(0).logDensity();
  }

  private int repeats() {
    double least = height() - SAME_HEIGHT;
    return (int) peaks.stream().filter(peak -> peak.logDensity() > least).count()
        + credit().map(old -> old.repeats() - 1).orElse(0);
  }
}
