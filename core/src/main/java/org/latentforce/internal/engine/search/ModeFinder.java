package org.latentforce.internal.engine.search;

import com.google.common.base.Suppliers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.latentforce.internal.compiler.kernel.Backend;
import org.latentforce.internal.compiler.kernel.Lanes;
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

  /** A peak this many nats below the highest has about that share, if it is as wide. */
  private static final double NEGLIGIBLE = 6;

  /**
   * In nats. Chains cross a shallower valley than the first, and the second is still worth a word.
   */
  private static final double DEEP = 3;

  private static final double SHALLOW = 1;

  /** The modes that were never met hold about as much as those that seldom were. */
  private static final double MOST_SELDOM_MET = 0.015;

  /** Each mode costs a training. */
  private static final int MOST_MODES = 16;

  /**
   * Modes of the path multiply, since each stretch of it may have its own. If more than this many
   * were found, there are others that were not, and no mixture would cover them.
   */
  private static final int MOST_PATH_MODES = 1;

  private final Passes passes;
  private final Problem problem;
  private final List<Peak> peaks;
  private final Seeds seeds;
  private final List<Basin> basins = new ArrayList<>();

  private final Supplier<Breakdown> values;

  /** The peaks come highest first. */
  ModeFinder(Passes passes, List<Peak> peaks, Seeds seeds) {
    this.passes = passes;
    this.peaks = peaks;
    this.seeds = seeds;
    problem = passes.family().problem();
    values = Suppliers.memoize(() -> new Breakdown(problem));
  }

  /** Takes what the search says of itself, such as whether its climbs came to rest together. */
  Start start(List<double[]> lesser, int starts, int repeats, long gradients, boolean together) {
    Basin best = new Basin(passes, peaks.get(0), seeds);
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
                        basin.start(), scalars(basin.peak().standard()), basin.logMass()))
            .toList();
    boolean crowded = heavy.size() > 2 && (!charted || seldomMet(heavy) > MOST_SELDOM_MET);
    Optional<Peak> second =
        (beyond.isEmpty() ? separated(best, distant, SHALLOW) : beyond)
            .stream().findFirst().filter(peak -> below(peak) < NEGLIGIBLE);
    Start.Rival rival =
        heavy.size() > 1
            ? rival(heavy.get(0), heavy.get(1).peak())
            : second.map(peak -> rival(best, peak)).orElse(null);
    return new Start(
        modes,
        List.copyOf(splits),
        markers,
        lesser,
        rival,
        crowded,
        together && modes.size() == 1 && markers.isEmpty() && rival == null,
        starts,
        repeats,
        gradients);
  }

  /** The share of the mass in modes that few starts met. */
  private double seldomMet(List<Basin> modes) {
    double total = Logs.sum(modes.stream().mapToDouble(Basin::logMass).toArray());
    return modes.stream()
        .filter(basin -> peaks.stream().filter(basin::holds).count() < Start.CONFIRMING)
        .mapToDouble(basin -> Math.exp(basin.logMass() - total))
        .sum();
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
      if (ofPath && below(next) > NEGLIGIBLE) {
        left = left.subList(1, left.size());
        continue;
      }
      if (ofPath && ++pathModes > MOST_PATH_MODES) {
        basins.subList(1, basins.size()).clear();

        return false;
      }
      if (basins.size() == MOST_MODES) {
        return below(next) > NEGLIGIBLE;
      }

      Basin basin = new Basin(passes, next, seeds);
      basins.add(basin);
      // These are cut off from the highest peak, so any valley keeps them apart from the others
      // too.
      left =
          separated(
              basin, left.stream().skip(1).filter(peak -> !basin.holds(peak)).toList(), SHALLOW);
    }
    return true;
  }

  /** The first basin from which a peak differs in its path alone. */
  private static Optional<Basin> twin(List<Basin> basins, Peak peak) {
    return basins.stream().filter(basin -> basin.sharesParametersWith(peak)).findFirst();
  }

  /** Those of some peaks that a valley separates from a basin's. */
  private List<Peak> separated(Basin basin, List<Peak> others, double depth) {
    boolean[] separate = new boolean[others.size()];
    passes.run(
        basin.start(),
        Lanes.blocksFor(others.size()),
        (block, pass) -> {
          List<Peak> some =
              others.subList(block * LANES, Math.min(others.size(), (block + 1) * LANES));
          System.arraycopy(
              new Valleys(pass.path(), passes.workers()).between(basin.peak(), some, depth),
              0,
              separate,
              block * LANES,
              some.size());
        });
    return IntStream.range(0, separate.length)
        .filter(i -> separate[i])
        .mapToObj(others::get)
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
    if (below(peak) > NEGLIGIBLE || !gap.isWide()) {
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
    return peaks.get(0).logDensity() - peak.logDensity();
  }

  private double[] scalars(double[] standard) {
    return values.get().scalars(standard);
  }
}
