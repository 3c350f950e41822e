package org.latentforce.internal.engine.search;

import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.latentforce.internal.compiler.kernel.Backend;

/** Where a search's climbs have ended, and what they cost. */
final class Tally {
  private static final double[] NO_PATH = {};

  /** Highest first. Those that are too low to matter have no path. */
  private final List<End> ends = new ArrayList<>();

  private final List<Double> rests = new ArrayList<>();
  private int starts;
  private long gradients;
  private long uncounted;
  private @Nullable Start earlier;

  /** Whether the rest of the data differ from their opening. */
  private boolean astray;

  /** How a climb began, which decides whether its end bears witness to a peak's reach. */
  enum Origin {
    PRIOR,
    OPENING,
    KNOWN_PLACE
  }

  private record End(Peak peak, Origin origin) {}

  void add(Climbs climbs, Origin origin) {
    rests.addAll(Doubles.asList(climbs.rests()));
    gradients += climbs.gradients();
    starts += origin == Origin.KNOWN_PLACE ? 0 : Backend.BLOCK;
    astray |= climbs.contradicted();
    climbs.peaks().forEach(peak -> ends.add(new End(peak, origin)));
    ends.sort(Comparator.comparingDouble(end -> -end.peak.logDensity()));
    ends.replaceAll(
        end ->
            matters(end.peak) || end.peak.path().length == 0
                ? end
                : new End(
                    new Peak(end.peak.logDensity(), end.peak.standard(), NO_PATH), end.origin));
  }

  /** Leaves out the gradients so far, and takes over what any earlier search has counted. */
  void countFrom(@Nullable Start search) {
    earlier = search;
    uncounted = gradients - (search == null ? 0 : search.gradients());
  }

  /** Leaves out the gradients so far, and keeps what it has taken over. */
  void excuseFirstRound() {
    countFrom(earlier);
  }

  /** Whether an earlier search saw signs of more modes than it found. */
  boolean wasCrowded() {
    return earlier != null && earlier.crowded();
  }

  /** The visits that an earlier search paid to a place, if that was its heaviest mode. */
  int earlierVisits(double[] standard) {
    return earlier != null && earlier.modes().get(0).foresees(standard) ? earlier.repeats() : 0;
  }

  int allStarts() {
    return starts + (earlier == null ? 0 : earlier.starts());
  }

  /** The peaks that are high enough to matter, highest first. */
  List<Peak> peaks() {
    return ends.stream().map(End::peak).takeWhile(this::matters).toList();
  }

  /**
   * The places of the highest peaks that no mode holds, one for each height. Until it has made
   * starts of its own, those of an earlier search come first.
   */
  List<double[]> lesser(Predicate<Peak> held) {
    Set<Double> heights = new HashSet<>();
    Stream<double[]> own =
        ends.stream()
            .map(End::peak)
            .filter(
                peak ->
                    !(matters(peak) && held.test(peak))
                        && heights.add(Math.rint(peak.logDensity() / MultiStart.SAME_HEIGHT)))
            .map(Peak::standard);
    return Stream.concat(
            earlier == null || starts > 0 ? Stream.empty() : earlier.lesser().stream(), own)
        .limit(Backend.BLOCK)
        .toList();
  }

  /**
   * How many independent climbs ended somewhere. Where the opening misleads, it may have gathered
   * all that grew from it, so those prove nothing.
   */
  int visits(Predicate<Peak> there) {
    return (int)
        ends.stream()
            .filter(end -> end.origin == Origin.PRIOR || (end.origin == Origin.OPENING && !astray))
            .filter(end -> there.test(end.peak))
            .count();
  }

  /** Whether all that came to rest did so at one height. */
  boolean together() {
    return rests.stream().allMatch(rest -> rest >= height() - MultiStart.SAME_HEIGHT);
  }

  /** How many climbs rest at a height that no other does. */
  int metOnce() {
    double[] sorted = Doubles.toArray(rests);
    Arrays.sort(sorted);
    IntPredicate apart =
        i -> i == 0 || i == sorted.length || sorted[i] - sorted[i - 1] >= MultiStart.SAME_HEIGHT;
    return (int)
        IntStream.range(0, sorted.length).filter(i -> apart.test(i) && apart.test(i + 1)).count();
  }

  boolean astray() {
    return astray;
  }

  int starts() {
    return starts;
  }

  /** Those that count against the effort. */
  long gradients() {
    return gradients - uncounted;
  }

  long allGradients() {
    return gradients;
  }

  private boolean matters(Peak peak) {
    return peak.logDensity() >= height() - Start.WORTH_A_LOOK;
  }

  private double height() {
    return ends.isEmpty() ? Double.NEGATIVE_INFINITY : ends.get(0).peak.logDensity();
  }
}
