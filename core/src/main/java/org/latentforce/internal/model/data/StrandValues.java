package org.latentforce.internal.model.data;

import com.google.common.collect.ListMultimap;
import com.google.common.collect.MultimapBuilder;
import com.google.common.collect.Multimaps;
import com.google.common.math.PairedStatsAccumulator;
import com.google.common.math.Stats;
import com.google.common.math.StatsAccumulator;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.TDistribution;
import org.latentforce.internal.model.data.Strands.Reading;
import org.latentforce.internal.model.data.Strands.Visit;

/** What the values of some {@link Strands} say of whether they follow one path or several. */
final class StrandValues {
  /** The most that one path may have of a chance to be taken for several. */
  private static final double FALSE_ALARM = 0.001;

  /** The normal quantile of that chance. */
  private static final double CERTAIN = 3.1;

  /** That of 5%. Any stronger sign of several paths keeps a doubt that the table's shape raised. */
  private static final double SUSPECT = 1.64;

  /** Above this correlation, more of the differences' variance lasts than is noise. */
  private static final double LASTING = 0.5;

  /** With fewer pairs, paths that differ by twice the noise could go unseen. */
  private static final int FEWEST_PAIRS = 20;

  /** With fewer, paths that differ plainly could. */
  private static final int FEWEST_NUMBERED_PAIRS = 6;

  /**
   * How far a strand that is above the others at one time is so at its next.
   *
   * @param pairs of times that the correlation rests on, less those that the means use up
   */
  private record Persistence(double correlation, double pairs) {
    double score() {
      return correlation * Math.sqrt(pairs);
    }
  }

  private StrandValues() {}

  /**
   * Whether there are values enough at shared times to show that they differ by noise alone.
   *
   * @param numbered whether they are numbered as replicates are, so that fewer will do
   */
  static boolean areReplicates(List<Strands> all, boolean numbered) {
    Persistence persistence = persistence(all);
    return persistence.pairs >= (numbered ? FEWEST_NUMBERED_PAIRS : FEWEST_PAIRS)
        && persistence.score() < SUSPECT;
  }

  /**
   * Whether what is called a replicate shows signs of a path of its own, or has times of its own.
   */
  static boolean differ(List<Strands> all) {
    Persistence persistence = persistence(all);
    return persistence.pairs == 0
        || persistence.score() > (persistence.correlation > LASTING ? SUSPECT : CERTAIN);
  }

  /** Whether the differences at shared times mostly last, beyond doubt. */
  static boolean keepTheirDistance(List<Strands> all) {
    Persistence persistence = persistence(all);
    return persistence.correlation > LASTING && persistence.score() > CERTAIN;
  }

  /**
   * Whether the jump from one label to another shows signs of changing with time, both as a
   * difference and as a ratio.
   */
  static boolean driftApart(Strands strands) {
    boolean positive = strands.readings().stream().allMatch(each -> each.value() > 0);
    return jumpsDrift(strands, value -> value) && (!positive || jumpsDrift(strands, Math::log));
  }

  /**
   * Two jumps between the same labels, in the same direction, share no reading and so no noise.
   * What they do share must be more than a step within one label, which has the path's own slope.
   */
  private static boolean jumpsDrift(Strands strands, DoubleUnaryOperator scale) {
    StatsAccumulator squaredSteps = new StatsAccumulator();
    ListMultimap<List<String>, Double> jumps =
        MultimapBuilder.linkedHashKeys().arrayListValues().build();
    List<Reading> readings = strands.readings();
    for (int i = 1; i < readings.size(); i++) {
      Reading from = readings.get(i - 1);
      Reading to = readings.get(i);
      double change = scale.applyAsDouble(to.value()) - scale.applyAsDouble(from.value());
      if (from.label().equals(to.label())) {
        squaredSteps.add(change * change);
      } else {
        jumps.put(List.of(from.label(), to.label()), change);
      }
    }
    PairedStatsAccumulator successive = new PairedStatsAccumulator();
    for (List<Double> own : Multimaps.asMap(jumps).values()) {
      double usual = Stats.meanOf(own);
      for (int i = 1; i < own.size(); i++) {
        successive.add(own.get(i - 1) - usual, own.get(i) - usual);
      }
    }
    return successive.count() > 1
        && successive.populationCovariance() > (squaredSteps.count() > 0 ? squaredSteps.mean() : 0)
        && new Persistence(successive.pearsonsCorrelationCoefficient(), (double) successive.count())
                .score()
            > SUSPECT;
  }

  private static Persistence persistence(List<Strands> all) {
    double weighted = 0;
    double pairs = 0;
    for (Strands strands : all) {
      double products = 0;
      double squares = 0;
      double own = 0;
      for (List<Visit> strand : strands.all()) {
        double before = Double.NaN;
        for (Visit visit : strand) {
          int present = strands.at(visit.moment()).size();
          if (present > 1) {
            double excess = visit.value() - strands.mean(visit.moment());
            if (!Double.isNaN(before)) {
              products += before * excess;
              squares += (before * before + excess * excess) / 2;
              own += 1 - 1.0 / present;
            }
            before = excess;
          }
        }
      }
      weighted += squares > 0 ? own * products / squares : 0;
      pairs += own;
    }
    return new Persistence(pairs > 0 ? weighted / pairs : 0, pairs);
  }

  /**
   * Whether the values lie far nearer to the line between their own strand's neighbours than to
   * that between the nearest in time. On one path the nearest would do at least as well.
   */
  static boolean zigzag(List<Strands> all) {
    StatsAccumulator own = new StatsAccumulator();
    StatsAccumulator gain = new StatsAccumulator();
    for (Strands strands : all) {
      for (List<Visit> strand : strands.all()) {
        for (int i = 1; i + 1 < strand.size(); i++) {
          Visit visit = strand.get(i);
          int moment = visit.moment();
          Visit before = strand.get(i - 1);
          Visit after = strand.get(i + 1);
          if (after.moment() - before.moment() > 2) {
            Visit left = new Visit(moment - 1, strands.mean(moment - 1), 1);
            Visit right = new Visit(moment + 1, strands.mean(moment + 1), 1);
            double miss = miss(strands, before, visit, after);
            own.add(miss);
            gain.add(miss(strands, left, visit, right) - miss);
          }
        }
      }
    }
    return gain.count() > 1
        && gain.mean() > own.mean()
        && gain.mean() * Math.sqrt((double) gain.count())
            > gain.sampleStandardDeviation()
                * TDistribution.of(gain.count() - 1.0).inverseSurvivalProbability(FALSE_ALARM);
  }

  private static double miss(Strands strands, Visit before, Visit visit, Visit after) {
    double from = strands.time(before.moment());
    double share = (strands.time(visit.moment()) - from) / (strands.time(after.moment()) - from);
    return Math.abs(visit.value() - before.value() - share * (after.value() - before.value()));
  }

  /**
   * Whether the labels only grade the values, as low and high do. Then no two bands overlap, and
   * most begin where the last one ends, within two usual gaps between values.
   */
  static boolean areBands(Strands strands) {
    List<Stats> bands =
        each(strands).stream().sorted(Comparator.comparingDouble(Stats::min)).toList();
    long distinct = strands.readings().stream().mapToDouble(Reading::value).distinct().count();
    double usual = (bands.get(bands.size() - 1).max() - bands.get(0).min()) / distinct;
    double[] gaps =
        IntStream.range(1, bands.size())
            .mapToDouble(i -> bands.get(i).min() - bands.get(i - 1).max())
            .sorted()
            .toArray();
    return 0 <= gaps[0]
        && gaps[gaps.length / 2] <= 2 * usual
        && bands.stream().anyMatch(band -> band.max() > band.min());
  }

  private static List<Stats> each(Strands strands) {
    return strands.all().stream()
        .map(strand -> Stats.of(strand.stream().mapToDouble(Visit::value)))
        .toList();
  }

  /** Whether the strands lie further from one another than they move. */
  static boolean lieApart(Strands strands) {
    List<Stats> each = each(strands);
    return Stats.of(each.stream().mapToDouble(Stats::mean)).sampleVariance()
        > Stats.of(each.stream().mapToDouble(Stats::sampleVariance)).mean();
  }
}
