package org.latentforce.internal.inference;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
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
  private static final double SAME_HEIGHT = 1;

  /** A lower peak would need a volume 500 times the highest's to hold 0.3% of the posterior. */
  private static final double WORTH_A_LOOK = 12;

  /** Where this share of the starts agree, the posterior has one wide basin. */
  private static final double CONSENSUS = 0.5;

  /** Otherwise the highest peak must stand through this many further rounds. */
  private static final int QUIET_ROUNDS = 2;

  private static final int MOST_ROUNDS = 12;
  private static final int BLOCKS_PER_ROUND = 2;

  private final Passes passes;
  private final Problem problem;
  private final Approximation prior;
  private final Seeds seeds;
  private final List<Peak> peaks = new ArrayList<>();
  private int blocks;
  private long evaluations;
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
    Explorer explorer = new Explorer(passes, seeds);
    if (explorer.problem.compiled().onStates()) {
      return Start.unsearched(explorer.prior);
    }
    return explorer.run(Lanes.blocksFor(starts), effort, why);
  }

  private Start run(int firstBlocks, long effort, Consumer<String> why) {
    round(firstBlocks, false);
    long first = evaluations;
    boolean hasStates = !problem.compiled().model().states().isEmpty();
    int quiet = repeats() >= CONSENSUS * blocks * Backend.BLOCK ? QUIET_ROUNDS : 0;
    for (int round = 1;
        round < MOST_ROUNDS
            && evaluations - first < effort
            && (quiet < QUIET_ROUNDS || (repeats() < Start.CONFIRMING && !peaks.isEmpty()));
        round++) {
      why.accept(
          peaks.isEmpty()
              ? "No start gave the data any probability, so the search goes on."
              : "Only %s of %s starts reached the highest peak, so the search goes on."
                  .formatted(repeats(), blocks * Backend.BLOCK));
      double before = height();
      round(BLOCKS_PER_ROUND, hasStates && round % 2 == 1);
      quiet = height() > before + SAME_HEIGHT ? 0 : quiet + 1;
    }
    if (peaks.isEmpty()) {
      throw new InferenceException(new Breakdown(problem).atPriorCentre());
    }
    int repeats = repeats();
    if (Detours.suit(problem)) {
      Peak highest = peaks.get(0);
      List<List<Peak>> found = new ArrayList<>(Collections.nCopies(BLOCKS_PER_ROUND, List.of()));
      passes.run(
          prior,
          found.size(),
          (block, pass) ->
              found.set(
                  block,
                  new Detours(pass.path(), highest, passes.workers())
                      .find(seeds.child("detours").child(block))));
      keep(found);
    }
    return new Atlas(passes, peaks, seeds.child("atlas"))
        .start(blocks * Backend.BLOCK, repeats, evaluations - first);
  }

  private void round(int count, boolean slackened) {
    Slack loose = slackened ? slack() : null;
    List<List<Peak>> found = new ArrayList<>(Collections.nCopies(count, List.of()));
    long[] spent = new long[count];
    int first = blocks;
    passes.run(
        prior,
        count,
        (block, pass) -> {
          Ascent ascent = new Ascent(pass.path(), passes.workers());
          if (loose != null && block == 0) {
            Ascent earlier = loose.climb(seeds.child(first), passes.workers());
            ascent.takeOver(earlier);
            spent[block] = earlier.evaluations();
          } else {
            ascent.run(seeds.child(first + block), block % 2 == 1);
          }
          found.set(block, ascent.peaks());
          spent[block] += ascent.evaluations();
        });
    blocks += count;
    evaluations += Arrays.stream(spent).sum();
    keep(found);
  }

  private void keep(List<List<Peak>> found) {
    found.forEach(peaks::addAll);
    peaks.sort(Comparator.comparingDouble(Peak::logDensity).reversed());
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

  private double height() {
    return peaks.isEmpty() ? Double.NEGATIVE_INFINITY : peaks.get(0).logDensity();
  }

  private int repeats() {
    double least = height() - SAME_HEIGHT;
    return (int) peaks.stream().filter(peak -> peak.logDensity() > least).count();
  }
}
