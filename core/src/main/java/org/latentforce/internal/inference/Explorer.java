package org.latentforce.internal.inference;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.latentforce.error.InferenceException;
import org.latentforce.internal.approximation.Approximation;
import org.latentforce.internal.approximation.Passes;
import org.latentforce.internal.compile.Backend;
import org.latentforce.internal.compile.Lanes;
import org.latentforce.internal.path.PathPass;
import org.latentforce.internal.path.Problem;
import org.latentforce.internal.system.Seeds;

/**
 * Looks for the posterior's peaks, in rounds of independent starts. One lucky start proves nothing,
 * so it goes on until the highest peak has been found again, and for longer if the starts scatter.
 */
public final class Explorer {
  /** The number of starts in the first round, unless the model asks for more. */
  public static final int USUAL_STARTS = 2 * Backend.BLOCK;

  /** Two starts within this many nats have reached the same height, if not the same place. */
  static final double SAME_HEIGHT = 1;

  /** A lower peak would need a volume 500 times the highest's to hold 0.3% of the posterior. */
  static final double WORTH_A_LOOK = 12;

  /** Where this share of the starts agree, the posterior has one wide basin. */
  private static final double CONSENSUS = 0.5;

  /** Otherwise the highest peak must stand through this many further rounds. */
  private static final int QUIET_ROUNDS = 2;

  /**
   * And this many starts must reach it. A higher one that is half as common is then missed 1 time
   * in 150.
   */
  private static final int AMPLE = 10;

  /**
   * Where the opening misleads and under this share of the starts agree, the rest of the data may
   * have a peak of their own, which their length makes too sharp for any start.
   */
  private static final double RARE = 0.125;

  /** A peak that so few starts reach in this many rounds is better left to tempering. */
  private static final int MOST_ROUNDS = 12;

  /**
   * A posterior is rugged if a start ends this far below the best, or this far from it in a prior's
   * spreads.
   */
  private static final double RUGGED_NATS = 3;

  private static final double RUGGED_SPREADS = 1;

  /**
   * It then gets up to this many more rounds, while the search has taken under a hundredth of its
   * effort.
   */
  private static final int CURIOUS_ROUNDS = 6;

  private static final int CURIOUS_SHARE = 100;

  /** Many modes are counted again after each batch, which about doubles the starts at first. */
  private static final int ROUNDS_PER_BATCH = 10;

  /** By then 2,000 starts have been made, and modes that are still new are too many to fit. */
  private static final int MOST_BATCHES = 6;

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
  private boolean rugged;

  /**
   * Whether the rest of the data differ from their opening. Starts that grow from it may then all
   * be held by a peak that only it favours, and their agreement proves nothing.
   */
  private boolean misled;

  private int blocks;

  /** A search under a coarser scheme, whose starts count here while its highest peak stands. */
  private @Nullable Start coarser;

  private long evaluations;
  private long uncounted;
  private @Nullable Slack slack;

  private Explorer(Passes passes, Seeds seeds) {
    this.passes = passes;
    this.seeds = seeds;
    problem = passes.family().problem();
    prior = Approximation.atPrior(passes.family());
  }

  /**
   * Searches. Without the guide there is no search, as published.
   *
   * @param effort the most gradients for the rounds after the first
   * @param why is told the reason for each of those
   */
  public static Start find(
      Passes passes, int starts, long effort, Seeds seeds, Consumer<String> why) {
    return find(passes, starts, effort, seeds, why, null);
  }

  /** The same, after a search of the same model under a coarser scheme, if there was one. */
  public static Start find(
      Passes passes,
      int starts,
      long effort,
      Seeds seeds,
      Consumer<String> why,
      @Nullable Start coarser) {
    Explorer explorer = new Explorer(passes, seeds);
    explorer.coarser = coarser;
    if (explorer.problem.compiled().onStates()) {
      return Start.unsearched(explorer.prior);
    }
    return Pilot.of(passes, starts, effort, seeds.child("pilot"), why, coarser)
        // Whoever asks for more starts doubts that there is one peak.
        .flatMap(pilot -> explorer.follow(pilot, /* doubted= */ starts > USUAL_STARTS))
        .orElseGet(() -> explorer.run(Lanes.blocksFor(starts), effort, why));
  }

  /** What starts around an earlier search's peak find, if that is one peak near it. */
  public static Optional<Start> near(Passes passes, Start earlier, Seeds seeds) {
    return new Explorer(passes, seeds).follow(new Pilot(earlier, 1), /* doubted= */ false);
  }

  /**
   * What the starts around a pilot's peak find, if they agree with it and with each other. The
   * pilot's own starts then count too.
   *
   * @param doubted whether a whole search must follow, which these starts then only inform
   */
  private Optional<Start> follow(Pilot pilot, boolean doubted) {
    Ascent ascent = new Ascent(passes.alone(prior).path(), passes.workers());
    List<Peak> found =
        new ArrayList<>(count(List.of(ascent.runAround(pilot, seeds.child("homing")))));
    found.sort(HIGHEST_FIRST);
    // These starts are not independent, so a search that follows counts them as one.
    found.stream().limit(1).forEach(peaks::add);
    int arrived = found.size();
    boolean surprised = arrived > 0 && !pilot.foresaw(found.get(0));
    misled = pilot.share() < 1 && surprised;
    if (doubted
        || surprised
        || arrived < CONSENSUS * Backend.BLOCK
        || found.get(arrived - 1).logDensity() < height() - SAME_HEIGHT) {
      return Optional.empty();
    }
    uncounted = evaluations;
    Basin best = new Basin(passes, found.get(0), seeds.child("atlas"));
    // A long path is large, so only those that say something new are kept.
    found.removeIf(best::holds);
    if (Detours.suit(problem)) {
      PathPass pass = passes.alone(prior.withMargin(best.start().margin())).path();
      found.addAll(
          count(
              List.of(
                  new Detours(pass, best.peak(), passes.workers())
                      .find(seeds.child("detours").child(0), peak -> !best.holds(peak)))));
    }
    return Optional.of(
            atlas(found)
                .start(
                    best,
                    pilot.start().starts() + Backend.BLOCK,
                    pilot.start().repeats() + arrived,
                    spent()))
        .filter(start -> start.modes().size() == 1);
  }

  private Start run(int firstBlocks, long effort, Consumer<String> why) {
    round(firstBlocks, false);
    revisit();
    uncounted = evaluations;
    confirm(effort, why);
    if (peaks.isEmpty()) {
      throw new InferenceException(new Breakdown(problem).atPriorCentre());
    }
    // Few starts meet a mode that holds little of the prior.
    for (int round = 0;
        rugged && round < CURIOUS_ROUNDS && evaluations <= effort / CURIOUS_SHARE;
        round++) {
      round(BLOCKS_PER_ROUND, false);
    }
    List<Peak> detours = Detours.suit(problem) ? detours() : List.of();
    Start start = chart(detours);
    // Where there are many modes there are usually more, so it goes on until their number stands.
    for (int batch = 0, known = 2;
        batch < MOST_BATCHES
            && spent() < effort
            && (start.crowded() || start.modes().size() > known);
        batch++) {
      known = start.modes().size();
      why.accept("The posterior has at least %s modes, so the search goes on.".formatted(known));
      for (int round = 0; round < ROUNDS_PER_BATCH && spent() < effort; round++) {
        round(BLOCKS_PER_ROUND, false);
      }
      start = chart(detours);
    }
    return misled && repeats() < RARE * starts() ? start.amongMany() : start;
  }

  /** Climbs again from the coarser search's modes, each of which counts as one start. */
  private void revisit() {
    Start old = coarser;
    if (old == null) {
      return;
    }
    List<Haul> hauls =
        passes.map(
            prior,
            1,
            (block, pass) -> {
              Ascent ascent = new Ascent(pass.path(), passes.workers());
              ascent.runFrom(
                  old.modes().stream()
                      .map(mode -> mode.approximation().centre(problem.parameters()))
                      .toList(),
                  seeds.child("coarser"));
              return new Haul(
                  ascent.peaks().stream().limit(old.modes().size()).toList(), ascent.evaluations());
            });
    peaks.addAll(count(hauls));
    peaks.sort(HIGHEST_FIRST);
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

  /** Goes on until the highest peak is no accident. */
  private void confirm(long effort, Consumer<String> why) {
    boolean hasStates = !problem.compiled().model().states().isEmpty();
    int quiet = repeats() >= CONSENSUS * starts() || credit().isPresent() ? QUIET_ROUNDS : 0;
    for (int round = 1 + credit().map(old -> old.starts() / USUAL_STARTS).orElse(0);
        round < MOST_ROUNDS
            && spent() < effort
            && (quiet < QUIET_ROUNDS || (repeats() < AMPLE && !peaks.isEmpty()));
        round++) {
      why.accept(
          peaks.isEmpty()
              ? "No start gave the data any probability, so the search goes on."
              : "Only %s of %s starts reached the highest peak, so the search goes on."
                  .formatted(repeats(), starts()));
      double before = height();
      round(BLOCKS_PER_ROUND, hasStates && round % 2 == 1);
      quiet = height() > before + SAME_HEIGHT ? 0 : quiet + 1;
    }
  }

  private List<Peak> detours() {
    return count(
        passes.map(
            prior,
            BLOCKS_PER_ROUND,
            (block, pass) ->
                new Detours(pass.path(), peaks.get(0), passes.workers())
                    .find(seeds.child("detours").child(block), peak -> true)));
  }

  /** Adds what some hauls cost to the total, and returns their peaks. */
  private List<Peak> count(List<Haul> hauls) {
    evaluations += hauls.stream().mapToLong(Haul::gradients).sum();
    return hauls.stream().flatMap(haul -> haul.peaks().stream()).toList();
  }

  private Start chart(List<Peak> detours) {
    return atlas(detours).start(starts(), repeats(), spent());
  }

  private Atlas atlas(List<Peak> others) {
    List<Peak> all =
        Stream.concat(peaks.stream(), others.stream())
            .filter(peak -> peak.logDensity() >= height() - WORTH_A_LOOK)
            .sorted(HIGHEST_FIRST)
            .toList();
    return new Atlas(passes, all, seeds.child("atlas"));
  }

  /** The gradients of the rounds after the first. */
  private long spent() {
    return evaluations - uncounted;
  }

  private void round(int count, boolean slackened) {
    Slack loose = slackened ? slack() : null;
    int first = blocks;
    List<Haul> hauls =
        passes.map(
            prior,
            count,
            (block, pass) -> {
              Ascent ascent = new Ascent(pass.path(), passes.workers());
              if (loose == null || block > 0) {
                boolean growing = block % 2 == 1 && (!misled || first + block == 1);
                ascent.run(seeds.child(first + block), growing);
                return new Haul(
                    ascent.peaks().stream()
                        .sorted(HIGHEST_FIRST)
                        .limit(growing && misled ? 1 : Backend.BLOCK)
                        .toList(),
                    ascent.evaluations());
              }
              Ascent earlier = loose.climb(seeds.child(first), passes.workers());
              ascent.takeOver(earlier);
              return new Haul(ascent.peaks(), earlier.evaluations() + ascent.evaluations());
            });
    blocks += count;
    peaks.addAll(count(hauls));
    peaks.sort(HIGHEST_FIRST);
    rugged |=
        peaks.stream()
            .anyMatch(
                peak -> peak.logDensity() < height() - RUGGED_NATS || isFar(peak, peaks.get(0)));
    double lowest = height() - WORTH_A_LOOK;
    peaks.removeIf(peak -> peak.logDensity() < lowest);
  }

  private Slack slack() {
    if (slack == null) {
      PathPass pass = new PathPass(problem, 1, Backend.LOOPS);
      if (peaks.isEmpty()) {
        pass.forwardFromPrior();
      } else {
        Lanes.single(pass.standard()).setLane(0, peaks.get(0).standard());
        Lanes.single(pass.reference()).setLane(0, peaks.get(0).path());
        pass.forward();
      }
      slack = new Slack(problem, pass.states());
    }
    return slack;
  }

  private static boolean isFar(Peak one, Peak other) {
    return IntStream.range(0, one.standard().length)
        .anyMatch(i -> Math.abs(one.standard()[i] - other.standard()[i]) > RUGGED_SPREADS);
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
