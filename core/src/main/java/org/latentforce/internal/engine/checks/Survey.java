package org.latentforce.internal.engine.checks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.latentforce.internal.compiler.kernel.Backend;
import org.latentforce.internal.compiler.kernel.Lanes;
import org.latentforce.internal.engine.approximation.Approximation;
import org.latentforce.internal.engine.approximation.Noise;
import org.latentforce.internal.engine.approximation.Passes;
import org.latentforce.internal.engine.sampling.Mixture;
import org.latentforce.internal.engine.sampling.Proposal;
import org.latentforce.internal.engine.sampling.TailPoint;
import org.latentforce.internal.engine.search.Marker;
import org.latentforce.internal.engine.search.Site;
import org.latentforce.internal.engine.statistics.Logs;
import org.latentforce.internal.engine.statistics.Summary;
import org.latentforce.internal.model.system.Seeds;

/**
 * Looks for posterior mass far beyond the approximation's parameters, which its own draws would
 * never show. It weighs draws whose parameters' noise is much wider than a standard normal.
 *
 * @param missed the share of the posterior that lies out there, beyond what the approximation has
 * @param leastEvidence a log evidence that the true one all but surely reaches
 * @param tails the draws that have most of what is missed
 * @param marker where the first of them is
 */
record Survey(double missed, double leastEvidence, List<TailPoint> tails, Optional<Marker> marker) {
  private static final int LANES = Backend.BLOCK;
  private static final int BLOCKS = 48;

  /** Equal shares of the draws have these spreads in every coordinate, or the next in just one. */
  private static final double[] SPREADS = {1, 2.5, 6};

  private static final double ALONE = 4;

  /** Weights up to this many times the usual are the business of the other checks. */
  private static final double ORDINARY = 5;

  /** A draw with less of the mass than this is not worth a chain. */
  private static final double LEAST_TAIL_POINT = 0.005;

  private static final int MOST_TAIL_POINTS = 4;

  /** An unbiased estimate is this many times too large at most one time in as many. */
  private static final double LUCK = 100;

  /** One draw, with the logs of the posterior and of the approximation over the wide proposal. */
  private record Probe(
      double logPosterior, double logApproximation, double[] noise, double[] scalars) {}

  private record Excess(double share, TailPoint point, double[] scalars) {}

  /**
   * Surveys each mode's territory.
   *
   * @param exactly whether the paths are drawn too. If their weights are poor, the guide's most
   *     probable path stands for them
   */
  static Survey measure(Fitted fit, boolean exactly) {
    Mixture mixture = fit.trained().mixture();
    List<Excess> found = new ArrayList<>();
    Passes passes = new Passes(mixture.family(), fit.workers());
    double heaviest = Double.NEGATIVE_INFINITY;
    for (int mode = 0; mode < mixture.size() && !fit.model().parameters().isEmpty(); mode++) {
      List<Probe> probes =
          probes(passes, mixture, mode, exactly, fit.frame().seeds().child("survey").child(mode));
      double total = Logs.sum(probes.stream().mapToDouble(Probe::logPosterior).toArray());
      heaviest = Math.max(heaviest, total);
      double usual =
          Summary.of(
                  probes.stream()
                      .filter(probe -> !isFar(probe.noise))
                      .mapToDouble(probe -> probe.logPosterior - probe.logApproximation)
                      .toArray())
              .q50();
      for (Probe probe : probes) {
        double excess =
            mixture.shares()[mode]
                * (Math.exp(probe.logPosterior - total)
                    - ORDINARY * Math.exp(usual + probe.logApproximation - total));
        if (excess > 0 && isFar(probe.noise)) {
          found.add(new Excess(excess, new TailPoint(mode, probe.noise), probe.scalars));
        }
      }
    }
    found.sort(Comparator.comparingDouble(Excess::share).reversed());
    double missed = found.stream().mapToDouble(Excess::share).sum();
    return new Survey(
        missed,
        exactly ? heaviest - Math.log(LUCK * BLOCKS * LANES) : Double.NEGATIVE_INFINITY,
        found.stream()
            .filter(each -> each.share > LEAST_TAIL_POINT)
            .limit(MOST_TAIL_POINTS)
            .map(Excess::point)
            .toList(),
        found.stream().findFirst().flatMap(first -> marker(fit, first.scalars, missed)));
  }

  private static List<Probe> probes(
      Passes passes, Mixture mixture, int mode, boolean exactly, Seeds seeds) {
    Approximation member = mixture.members().get(mode);
    int size = mixture.family().problem().parameters();
    List<Proposal.Part> parts =
        Stream.concat(
                Arrays.stream(SPREADS).mapToObj(spread -> Proposal.Part.normal(size, spread)),
                Stream.of(Proposal.Part.oneWider(size, ALONE)))
            .toList();
    Proposal wide = new Proposal(parts, Mixture.sharesOf(new double[parts.size()]));
    List<List<Probe>> found =
        passes.map(
            member.plain(),
            BLOCKS,
            (block, pass) -> {
              pass.draw(
                  exactly ? Noise.independent(seeds.child(block)) : (ofParameters, ofPath) -> {});
              Lanes noise = Lanes.over(pass.parameterNoise());
              double[] logWide = wide.draw(noise, seeds.child(block).child("parameters"));
              pass.forward();
              Lanes scalars = pass.path().scalars();
              List<Probe> own = new ArrayList<>();
              for (int lane = 0; lane < LANES; lane++) {
                if (pass.laneWeights()[lane] > 0
                    && mixture.territories().holds(mode, pass.path(), lane)) {
                  double[] point = noise.lane(lane);
                  double logApproximation = Proposal.logNormal(point, 1) - logWide[lane];
                  own.add(
                      new Probe(
                          pass.logWeight()[lane] + logApproximation,
                          logApproximation,
                          point,
                          scalars.lane(lane)));
                }
              }
              return own;
            });
    return found.stream().flatMap(List::stream).toList();
  }

  /** Beyond about 99% of the approximation, in one coordinate or in all together. */
  private static boolean isFar(double[] point) {
    double squares = Arrays.stream(point).map(x -> x * x).sum();
    double largest = Arrays.stream(point).map(x -> x * x).max().orElse(0);
    return Math.sqrt(squares) > Math.sqrt(point.length) + 1.7
        || largest > 7 + 2 * Math.log(point.length);
  }

  /** In the parameter that is furthest beyond its 95% interval, halfway out from there. */
  private static Optional<Marker> marker(Fitted fit, double[] scalars, double share) {
    Optional<Marker> marker = Optional.empty();
    double furthest = 0;
    for (int i = 0; i < fit.model().parameters().size(); i++) {
      Summary reported = fit.marginals().scalar(i);
      double end = scalars[i] > reported.q50() ? reported.q975() : reported.q025();
      double beyond = (scalars[i] - end) / (end - reported.q50());
      if (beyond > furthest) {
        furthest = beyond;
        marker =
            Optional.of(
                Marker.towards(Site.parameter(i), (end + scalars[i]) / 2, scalars[i], share));
      }
    }
    return marker;
  }
}
