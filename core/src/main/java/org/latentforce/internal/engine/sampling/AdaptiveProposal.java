package org.latentforce.internal.engine.sampling;

import com.google.common.collect.LinkedHashMultiset;
import com.google.common.collect.Multiset;
import com.google.common.primitives.Doubles;
import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hipparchus.util.MathArrays;
import org.latentforce.internal.engine.approximation.Approximation;
import org.latentforce.internal.engine.statistics.Logs;

/**
 * A proposal for the parameters that learns from all the weighted draws so far (Cornuet and others,
 * 2012). It begins with one part for each mode. Each round fits the parts again, and adds one where
 * the weight is greatest (Raftery and Bao, 2010), so it follows a ridge and finds a mode that the
 * search passed over.
 */
final class AdaptiveProposal {
  /**
   * Of the draws. No weight can then be more than seven times what the priors alone would give, or
   * in an approximation's noise, a wide form of it.
   */
  private static final double WIDE_SHARE = 0.15;

  /**
   * The power of the posterior that its first rounds aim at. A thin ridge that no draw would hit is
   * thick in a flattened posterior, and the parts that settle on it there follow it as it narrows.
   */
  private static final double HEAT = 0.4;

  /**
   * In so few dimensions its wide part covers any ridge. Each further one takes a flattened round.
   */
  private static final int FEW = 2;

  /** A shape is learnt only from this many effective draws for each parameter. */
  private static final int DRAWS_PER_PARAMETER = 16;

  /** It learns from this many draws, chosen by weight, in this many steps. */
  private static final int LESSON = 1024;

  private static final int STEPS = 2;

  private final int size;
  private final int trials;
  private final StudentMixture parts;
  private final List<Round> rounds = new ArrayList<>();
  private final List<Draw> draws = new ArrayList<>();
  private Proposal current;

  /** A point with the log of its density, and of the density of all the rounds' draws there. */
  private record Draw(double[] point, double logJoint, double logExpected) {
    double logWeight(double heat) {
      return heat * logJoint + (1 - heat) * Proposal.logNormal(point, 1) - logExpected;
    }
  }

  /** A proposal, and the log of how many draws it gave. */
  private record Round(Proposal proposal, double logCount) {
    double logDensity(double[] point) {
      return logCount + proposal.logDensity(point);
    }
  }

  private AdaptiveProposal(List<Scaling> first, double[] shares, int trials) {
    this.trials = trials;
    size = first.get(0).size();
    parts = new StudentMixture(first, shares);
    current = defended();
  }

  /** In the priors' coordinates, around the Laplace approximations of a fit's modes. */
  static AdaptiveProposal ofPeaks(Trained trained) {
    int size = trained.family().problem().parameters();
    return new AdaptiveProposal(
        trained.state().start().modes().stream()
            .map(mode -> widened(mode.approximation()))
            .toList(),
        trained.state().shares(),
        size == 0 ? 0 : Math.max(1, size - FEW) + 1);
  }

  /** In the noise of an approximation that has been tried already. */
  static AdaptiveProposal ofNoise(int size) {
    return new AdaptiveProposal(List.of(Scaling.identity(size)), new double[] {1}, 0);
  }

  private static Scaling widened(Approximation mode) {
    return new Scaling(
        mode.centre(),
        Arrays.stream(mode.root())
            .map(
                row ->
                    MathArrays.scale(
                        Math.max(1, Math.min(1 / Math.sqrt(HEAT), 1 / MathArrays.safeNorm(row))),
                        row))
            .toArray(double[][]::new));
  }

  Proposal current() {
    return current;
  }

  /** Whether it has yet to be tried on the posterior itself. */
  boolean isUntried() {
    return rounds.size() < trials;
  }

  /** How many rounds that takes. */
  int trials() {
    return trials;
  }

  /**
   * Weighs the earlier draws again, as if they and some of the current proposal were one sample.
   */
  private void add(List<MarginalDensity.Value> values) {
    Round last = new Round(current, Math.log(values.size()));
    draws.replaceAll(
        old ->
            new Draw(
                old.point, old.logJoint, Logs.sum(old.logExpected, last.logDensity(old.point))));
    rounds.add(last);
    for (MarginalDensity.Value value : values) {
      double[] point = value.parameters(size);
      if (Double.isFinite(value.logJoint())) {
        draws.add(
            new Draw(
                point,
                value.logJoint(),
                Logs.sum(rounds.stream().mapToDouble(each -> each.logDensity(point)).toArray())));
      }
    }
  }

  /**
   * Takes a round of its draws, adds a part at the heaviest so far, and fits all the parts by
   * expectation and maximisation.
   */
  void learn(List<MarginalDensity.Value> values) {
    add(values);
    if (size == 0 || draws.isEmpty()) {
      return;
    }
    double heat = rounds.size() < trials - 1 ? HEAT : 1;
    double[] logWeights = draws.stream().mapToDouble(draw -> draw.logWeight(heat)).toArray();
    parts.addAt(draws.get(Doubles.indexOf(logWeights, Doubles.max(logWeights))).point);
    Multiset<Integer> chosen =
        LinkedHashMultiset.create(
            Ints.asList(Resampling.systematic(levelled(logWeights), LESSON, 0.5)));
    List<double[]> points = chosen.elementSet().stream().map(i -> draws.get(i).point).toList();
    double[] counts = chosen.entrySet().stream().mapToDouble(Multiset.Entry::getCount).toArray();
    parts.fit(points, counts, STEPS);
    current = defended();
  }

  /** Log weights whose heaviest are cut to one level (Koblents and Míguez, 2015). */
  private double[] levelled(double[] logWeights) {
    double level =
        Arrays.stream(logWeights)
            .sorted()
            .skip(Math.max(0, logWeights.length - DRAWS_PER_PARAMETER * size))
            .findFirst()
            .orElseThrow();
    return Resampling.effectiveSize(logWeights) >= DRAWS_PER_PARAMETER * size
        ? logWeights
        : Arrays.stream(logWeights).map(each -> Math.min(each, level)).toArray();
  }

  private Proposal defended() {
    return new Proposal(List.of(Proposal.Part.student(Shape.identity(size))), new double[] {1})
        .beside(parts.proposal(), WIDE_SHARE);
  }
}
