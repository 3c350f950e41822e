package org.latentforce.internal.engine.search;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.SortedMap;
import java.util.TreeMap;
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

  private static final Comparator<Peak> HIGHEST_FIRST =
      Comparator.comparingDouble(Peak::logDensity).reversed();

  private final Passes passes;
  private final Problem problem;
  private final Approximation prior;
  private final Seeds seeds;
  private final List<Peak> peaks = new ArrayList<>();
  private final Settings settings;

  /** The places of the peaks that were too low to keep, one for each height, the highest first. */
  private final SortedMap<Double, double[]> lesser = new TreeMap<>();

  private boolean scattered;

  /** Whether the rest of the data differ from their opening. */
  private boolean astray;

  private int quiet;
  private int confirming = 1;
  private int curious;
  private int blocks;

  /** The peaks that were reached from an earlier search's. They confirm nothing. */
  private List<Peak> carried = List.of();

  /** The heights at which climbs came to rest. */
  private final DoubleSummaryStatistics rests = new DoubleSummaryStatistics();

  private @Nullable Peak detoured;
  private List<Peak> detours = List.of();
  private long evaluations;
  private long uncounted;
  private @Nullable DiffusionTempering tempering;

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
   * @param earlier a search of the same model in a coarser form, if there was one. Its peaks are
   *     kept, but a coarse step may have hidden others, so its starts do not count
   */
  public Start find(long effort, Consumer<String> why, @Nullable Start earlier) {
    if (problem.compiled().onStates()) {
      return Start.unsearched(prior);
    }
    if (earlier != null) {
      carried = around(earlier).peaks().stream().limit(earlier.modes().size()).toList();
      peaks.addAll(carried);
    }
    return afresh(effort, why);
  }

  /**
   * Follows the lone peak of an earlier search, after a few rows have been added. There is no
   * result unless climbs from around it agree on one mode, where it says.
   */
  public Optional<Start> follow(Start earlier) {
    peaks.addAll(around(earlier).peaks());
    peaks.sort(HIGHEST_FIRST);
    if (repeats() < settings.consensus * Backend.BLOCK
        || !earlier.foresees(peaks.get(0).standard())) {
      return Optional.empty();
    }
    return Optional.of(modes(earlier.starts() + Backend.BLOCK, earlier.repeats() + repeats()))
        .filter(Start::lone);
  }

  /**
   * Follows the peaks of a coarser form of the model, unless none has any probability in this one.
   */
  public Optional<Start> carry(Start earlier) {
    if (!problem.compiled().onStates()) {
      peaks.addAll(around(earlier).peaks());
      peaks.sort(HIGHEST_FIRST);
    }
    return peaks.isEmpty() ? Optional.empty() : Optional.of(modes(Backend.BLOCK, repeats()));
  }

  /**
   * An earlier search's peaks and those above some places, if one of these is new and the heaviest.
   */
  public Optional<Start> outdo(Start earlier, List<double[]> places) {
    peaks.addAll(
        new Ascent(passes.alone(prior).path(), passes.workers())
            .runFrom(places, seeds.child("leads"))
            .peaks());
    return peaks.stream().allMatch(peak -> earlier.foresees(peak.standard()))
        ? Optional.empty()
        : carry(earlier)
            .filter(
                found ->
                    found.logEvidence() > earlier.logEvidence() + SAME_HEIGHT
                        && !earlier.foresees(found.approximation().centre(problem.parameters())));
  }

  private Climbs around(Start earlier) {
    Climbs climbs =
        new Ascent(passes.alone(prior).path(), passes.workers())
            .runAround(
                earlier.modes().stream().map(Start.Mode::approximation).toList(),
                seeds.child("earlier"));
    count(List.of(climbs));
    uncounted = evaluations;
    return climbs;
  }

  private Start afresh(long effort, Consumer<String> why) {
    round(Lanes.blocksFor(settings.starts), false);
    uncounted = evaluations;
    quiet = repeats() >= settings.consensus * starts() ? settings.quietRounds : 0;
    int known = 2;
    for (int owed = 0, counts = 0; ; ) {
      if (spent() < effort && (owed-- > 0 || isUnconfirmed() || isCurious(effort))) {
        another(why, owed >= 0);
        continue;
      }
      if (peaks.isEmpty()) {
        throw new InferenceException(new Breakdown(problem).atPriorCentre());
      }
      Start start = modes(starts(), repeats());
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

  private int starts() {
    return blocks * Backend.BLOCK;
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
    climbs.stream().mapToDouble(Climbs::lowestRest).forEach(rests);
    evaluations += climbs.stream().mapToLong(Climbs::gradients).sum();
    return climbs.stream().flatMap(each -> each.peaks().stream()).toList();
  }

  private Start modes(int starts, int repeats) {
    List<Peak> all =
        Stream.concat(peaks.stream(), detours().stream())
            .filter(peak -> peak.logDensity() >= height() - WORTH_A_LOOK)
            .sorted(HIGHEST_FIRST)
            .toList();
    return new ModeFinder(passes, all, seeds.child("modes"))
        .start(
            lesser.values().stream().limit(Backend.BLOCK).toList(),
            starts,
            repeats,
            spent(),
            !(rests.getMin() < height() - SAME_HEIGHT));
  }

  /** The gradients of the rounds after the first. */
  private long spent() {
    return evaluations - uncounted;
  }

  private void round(int count, boolean tempered) {
    DiffusionTempering loose = tempered ? tempering() : null;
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
              return ascent.climbs(earlier.evaluations(), Climbs.Growth.NONE);
            });
    blocks += count;
    astray |= climbs.stream().anyMatch(each -> each.growth() == Climbs.Growth.CONTRADICTED);
    // A peak that only the opening favours may hold all that grew from it, so they count as one.
    peaks.addAll(
        count(
            climbs.stream()
                .map(each -> astray && each.growth() != Climbs.Growth.NONE ? asOne(each) : each)
                .toList()));
    peaks.sort(HIGHEST_FIRST);
    scattered |=
        peaks.stream()
            .anyMatch(
                peak -> peak.logDensity() < height() - SCATTERED_NATS || isFar(peak, peaks.get(0)));
    double lowest = height() - WORTH_A_LOOK;
    peaks.stream()
        .filter(peak -> peak.logDensity() < lowest)
        .forEach(
            peak ->
                lesser.putIfAbsent(Math.rint(-peak.logDensity() / SAME_HEIGHT), peak.standard()));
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
    return new Climbs(distinct, climbs.gradients(), climbs.lowestRest(), climbs.growth());
  }

  private DiffusionTempering tempering() {
    if (tempering == null) {
      PathPass pass = new PathPass(problem, 1, Backend.LOOPS);
      if (peaks.isEmpty()) {
        pass.forwardFromPrior();
      } else {
        Lanes.single(pass.standard()).setLane(0, peaks.get(0).standard());
        Lanes.single(pass.reference()).setLane(0, peaks.get(0).path());
        pass.forward();
      }
      tempering = new DiffusionTempering(problem, pass.states());
    }
    return tempering;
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
    return (int)
        peaks.stream().filter(peak -> peak.logDensity() > least && !carried.contains(peak)).count();
  }
}
