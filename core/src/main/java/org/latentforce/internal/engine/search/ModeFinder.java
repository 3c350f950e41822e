package org.latentforce.internal.engine.search;

import com.google.common.base.Suppliers;
import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.hipparchus.util.MathArrays;
import org.latentforce.internal.compiler.kernel.Backend;
import org.latentforce.internal.engine.approximation.Passes;
import org.latentforce.internal.engine.guide.Problem;
import org.latentforce.internal.engine.statistics.Logs;
import org.latentforce.internal.model.system.Seeds;

/**
 * Sorts the peaks that the starts found. One that a valley separates from the others is a mode, and
 * gets an approximation of its own. Any other that holds mass leaves a marker.
 */
final class ModeFinder {
  private static final int LANES = Backend.BLOCK;

  /** A mode with less of the mass than this moves no interval. */
  private static final double LEAST_SHARE = 0.003;

  /**
   * In nats. Chains cross a shallower valley than the first, and the second is still worth a word.
   */
  private static final double DEEP = 3;

  private static final double SHALLOW = 1;

  /** Of the posterior. Modes that no start met may hold this much before an interval moves. */
  private static final double MOST_UNMET = 0.01;

  /** Each mode costs a training. */
  private static final int MOST_MODES = 16;

  /**
   * Modes of the path multiply, since each stretch of it may have its own. If more than this many
   * were found, there are others that were not, and no mixture would cover them.
   */
  private static final int MOST_PATH_MODES = 1;

  private final Passes passes;
  private final Problem problem;

  private final Seeds seeds;
  private final Supplier<Breakdown> values;

  // What earlier rounds of a search have found out stays true.
  private final Map<Peak, Basin> known = new LinkedHashMap<>();
  private final Map<Crossing, Boolean> valleys = new HashMap<>();

  private final List<Basin> basins = new ArrayList<>();

  private record Crossing(Basin from, Peak to, double depth) {}

  /**
   * A start, and the share of its posterior that is expected in peaks which no climb has met.
   *
   * @param several whether a second peak is high enough to be worth a look
   */
  record Found(Start start, double unmet, boolean several) {}

  ModeFinder(Passes passes, Seeds seeds) {
    this.passes = passes;
    this.seeds = seeds;
    problem = passes.family().problem();
    values = Suppliers.memoize(() -> new Breakdown(problem));
  }

  /** Sorts the peaks that are high enough to matter, of which there must be one. */
  Found sort(Tally tally) {
    List<Peak> peaks = tally.peaks();
    Basin best = basinOf(peaks.get(0));
    basins.clear();
    basins.add(best);
    List<Peak> distant = peaks.stream().skip(1).filter(peak -> !best.holds(peak)).toList();
    List<Peak> beyond = separated(best, distant, DEEP);
    boolean charted = chart(beyond);
    List<Marker> markers =
        distant.stream()
            .filter(peak -> basins.stream().noneMatch(basin -> basin.holds(peak)))
            .flatMap(peak -> marker(peak).stream())
            .toList();

    double heaviest = basins.stream().mapToDouble(Basin::logMass).max().orElseThrow();
    List<Basin> heavy =
        basins.stream()
            .filter(basin -> !(basin.logMass() < heaviest + Math.log(LEAST_SHARE)))
            .sorted(Comparator.comparingDouble(Basin::logMass).reversed())
            .toList();
    List<Site> splits = new ArrayList<>();
    for (int i = 1; i < heavy.size(); i++) {
      Peak peak = heavy.get(i).peak();
      twin(heavy.subList(0, i), peak)
          .ifPresent(basin -> splits.add(basin.widestInPath(peak).site()));
    }
    List<Start.Mode> modes =
        heavy.stream()
            .map(
                basin ->
                    new Start.Mode(
                        basin.start(),
                        scalars(basin.peak().standard()),
                        basin.logMass(),
                        basin.peak().logDensity() - values.get().logPrior(basin.peak().standard())))
            .toList();
    int[] own =
        heavy.stream().mapToInt(basin -> tally.visits(end -> reaches(end, basin))).toArray();
    int[] visits =
        IntStream.range(0, own.length)
            .map(i -> own[i] + tally.earlierVisits(heavy.get(i).peak().standard()))
            .toArray();
    double[] unmet = unmet(heavy, visits);
    // A coarser form may have hidden a peak, so its visits are no reason to stop looking.
    double[] unmetHere = unmet(heavy, own);
    boolean crowded =
        (heavy.size() > 2 && (!charted || Arrays.stream(unmet).skip(1).sum() > MOST_UNMET))
            // Data that their opening does not foretell may have a peak that their length makes
            // very sharp.
            || (tally.astray() && Arrays.stream(unmet).sum() > MOST_UNMET);
    Optional<Peak> second =
        (beyond.isEmpty() ? separated(best, distant, SHALLOW) : beyond)
            .stream().findFirst().filter(peak -> below(peak) < Start.NEGLIGIBLE);
    Start.Rival rival =
        heavy.size() > 1
            ? rival(heavy.get(0), heavy.get(1).peak())
            : second.map(peak -> rival(best, peak)).orElse(null);
    return new Found(
        new Start(
            modes,
            List.copyOf(splits),
            markers,
            tally.lesser(peak -> heavy.stream().anyMatch(basin -> basin.holds(peak))),
            rival,
            crowded,
            tally.together() && modes.size() == 1 && markers.isEmpty() && rival == null,
            tally.allStarts(),
            visits[0],
            tally.gradients()),
        charted ? Arrays.stream(unmetHere).sum() : unmetHere[0],
        !distant.isEmpty());
  }

  /** Whether a climb ended at a basin's parameters, or on a ridge that leads there. */
  private boolean reaches(Peak end, Basin basin) {
    return basin.equals(known.get(end))
        || basin.sharesParametersWith(end)
        || (twin(basins, end).isEmpty()
            && basins.stream()
                .filter(
                    each ->
                        Boolean.FALSE.equals(valleys.get(new Crossing(each, end, depthFrom(each)))))
                .findFirst()
                .equals(Optional.of(basin)));
  }

  /**
   * The share in unmet peaks for which each mode stands. One that v climbs met would have been
   * missed with a chance of e⁻ᵛ, so it stands for e⁻ᵛ / (1 − e⁻ᵛ) others (Horvitz and Thompson,
   * 1952).
   */
  private static double[] unmet(List<Basin> modes, int[] visits) {
    double total = Logs.sum(modes.stream().mapToDouble(Basin::logMass).toArray());
    return IntStream.range(0, visits.length)
        .mapToDouble(
            i -> Math.exp(modes.get(i).logMass() - total) / Math.expm1(Math.max(1, visits[i])))
        .toArray();
  }

  /** The basin that a peak is already known to lie in, or else one of its own. */
  private Basin basinOf(Peak peak) {
    return known.values().stream()
        .filter(
            basin ->
                basin.holds(peak)
                    && peak.logDensity() < basin.peak().logDensity() + MultiStart.SAME_HEIGHT)
        .findFirst()
        .orElseGet(() -> known.computeIfAbsent(peak, own -> new Basin(passes, own, seeds)));
  }

  /** Peaks that are cut off from the highest are kept apart from one another by any valley. */
  private double depthFrom(Basin basin) {
    return basin.equals(basins.get(0)) ? DEEP : SHALLOW;
  }

  private Start.Rival rival(Basin main, Peak other) {
    return new Start.Rival(
        main.peak().logDensity() - other.logDensity(),
        scalars(other.standard()),
        scalars(main.peak().standard()),
        main.telling(other));
  }

  /** Finds the basins of some peaks, and returns whether each peak now has one. */
  private boolean chart(List<Peak> beyond) {
    List<Peak> left = beyond;
    int pathModes = 0;
    while (!left.isEmpty()) {
      Peak next = left.get(0);
      boolean ofPath = twin(basins, next).isPresent();
      if (ofPath && below(next) > Start.NEGLIGIBLE) {
        left = left.subList(1, left.size());
        continue;
      }
      if (ofPath && ++pathModes > MOST_PATH_MODES) {
        basins.subList(1, basins.size()).clear();

        return false;
      }
      if (basins.size() == MOST_MODES) {
        return below(next) > Start.NEGLIGIBLE;
      }

      Basin basin = basinOf(next);
      left = left.stream().skip(1).filter(peak -> !basin.holds(peak)).toList();
      // A climb that was unfinished may have been on its way to a known peak.
      if (basins.stream().noneMatch(other -> other.holds(basin.peak()))) {
        basins.add(basin);
        // The line to a peak that is nearer to another mode may cross that one, and show no valley.
        List<Peak> near = left.stream().filter(peak -> nearest(peak).equals(basin)).toList();
        List<Peak> apart = separated(basin, near, depthFrom(basin));
        left = left.stream().filter(peak -> !near.contains(peak) || apart.contains(peak)).toList();
      }
    }
    return true;
  }

  private Basin nearest(Peak peak) {
    return Collections.min(
        basins,
        Comparator.comparingDouble(
            basin -> MathArrays.distance(basin.peak().standard(), peak.standard())));
  }

  /** The first basin from which a peak differs in its path alone. */
  private static Optional<Basin> twin(List<Basin> basins, Peak peak) {
    return basins.stream().filter(basin -> basin.sharesParametersWith(peak)).findFirst();
  }

  /** Those of some peaks that a valley separates from a basin's. */
  private List<Peak> separated(Basin basin, List<Peak> others, double depth) {
    List<List<Peak>> blocks =
        Lists.partition(
            others.stream()
                .filter(peak -> !valleys.containsKey(new Crossing(basin, peak, depth)))
                .toList(),
            LANES);
    List<boolean[]> found =
        passes.map(
            basin.start(),
            blocks.size(),
            (block, pass) ->
                new Valleys(pass.path(), passes.workers())
                    .between(basin.peak(), blocks.get(block), depth));
    for (int block = 0; block < blocks.size(); block++) {
      for (int lane = 0; lane < blocks.get(block).size(); lane++) {
        valleys.put(
            new Crossing(basin, blocks.get(block).get(lane), depth), found.get(block)[lane]);
      }
    }
    return others.stream()
        .filter(peak -> Boolean.TRUE.equals(valleys.get(new Crossing(basin, peak, depth))))
        .toList();
  }

  /**
   * Its border is towards the nearest mode, since the draws of one that lay beyond it would prove
   * nothing.
   */
  private Optional<Marker> marker(Peak peak) {
    Basin nearest =
        Collections.min(basins, Comparator.comparingDouble(basin -> basin.widest(peak).spreads()));
    Basin.Gap gap = nearest.widest(peak);
    if (below(peak) > Start.NEGLIGIBLE || !gap.isWide()) {
      return Optional.empty();
    }
    Site site = gap.site();
    double share =
        1
            / (1
                + basins.stream()
                    .mapToDouble(basin -> Math.exp(basin.peak().logDensity() - peak.logDensity()))
                    .sum());
    if (site.isParameter()) {
      double[] halfway = new double[problem.parameters()];
      Arrays.setAll(halfway, i -> (peak.standard()[i] + nearest.peak().standard()[i]) / 2);
      return Optional.of(
          Marker.towards(
              site, scalars(halfway)[site.index()], scalars(peak.standard())[site.index()], share));
    }
    int slot = problem.path().start(site.node()) + site.index();
    return Optional.of(
        Marker.towards(
            site, (peak.path()[slot] + nearest.peak().path()[slot]) / 2, peak.path()[slot], share));
  }

  private double below(Peak peak) {
    return basins.get(0).peak().logDensity() - peak.logDensity();
  }

  private double[] scalars(double[] standard) {
    return values.get().scalars(standard);
  }
}
