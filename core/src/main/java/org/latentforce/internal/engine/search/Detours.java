package org.latentforce.internal.engine.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.latentforce.internal.compiler.kernel.Backend;
import org.latentforce.internal.compiler.kernel.Lanes;
import org.latentforce.internal.engine.guide.PathPass;
import org.latentforce.internal.engine.guide.Problem;
import org.latentforce.internal.model.stepper.PathLayout;
import org.latentforce.internal.model.system.Seeds;
import org.latentforce.internal.model.system.Workers;

/**
 * Looks for other peaks of the path, at the parameters of one peak. A block of paths from the prior
 * climb to peaks of their own. On a long series each then differs in many places, and is far too
 * low. So one of its detours at a time, within one series, is put into the known path.
 */
final class Detours {
  private static final int LANES = Backend.BLOCK;

  /** The paths are this much wilder than the prior's, to reach what it seldom does. */
  private static final double WILDNESS = 1.5;

  /**
   * A detour is chosen where the gap is this share of the widest, and ends where it is the next.
   */
  private static final double MIDDLE = 0.3;

  private static final double END = 0.02;

  private final PathPass pass;
  private final Problem problem;
  private final PathSearch search;
  private final Peak known;

  Detours(PathPass pass, Peak known, Workers workers) {
    this.pass = pass;
    this.known = known;
    problem = pass.problem();
    search = new PathSearch(pass, workers);
    pass.learnMargin();
  }

  /**
   * Whether there is noise beyond the first node, which no start varies, and room for more peaks.
   */
  static boolean suit(Problem problem) {
    return !problem.compiled().gaussian() && problem.noise().size() > problem.noise().start(1);
  }

  /** The peaks that it finds. */
  Climbs find(Seeds seeds) {
    ContinuousSampler normal = seeds.normal();
    Arrays.setAll(pass.noise(), at -> WILDNESS * normal.sample());
    Arrays.setAll(pass.standard(), at -> known.standard()[at / LANES]);
    pass.setHorizon(1);
    search.startFrom(pass.noise());
    search.relax(0, PathSearch.FROM_AFAR);
    List<Peak> found = new ArrayList<>(search.peaks(known));
    if (found.stream().allMatch(peak -> Arrays.equals(peak.path(), known.path()))) {
      return new Climbs(List.of(), search.evaluations(), new double[0], false);
    }
    UniformRandomProvider random = seeds.child("detour").uniform();
    Lanes reference = Lanes.over(pass.reference());
    for (int lane = 0; lane < LANES; lane++) {
      reference.setLane(lane, withOneDetour(reference.lane(lane), random));
    }
    search.relax(1, PathSearch.FROM_AFAR);
    found.addAll(search.peaks(known));
    return new Climbs(found, search.evaluations(), new double[0], false);
  }

  private double[] withOneDetour(double[] other, UniformRandomProvider random) {
    PathLayout layout = problem.path();
    double[] gaps = known.gaps(other, problem);
    double widest = Arrays.stream(gaps).max().orElseThrow();
    int[] middles =
        IntStream.range(0, gaps.length).filter(k -> gaps[k] > MIDDLE * widest).toArray();
    double[] path = known.path().clone();
    if (middles.length > 0) {
      int from = middles[random.nextInt(middles.length)];
      int to = from;
      int series = problem.mesh().seriesOf(from);
      while (!problem.mesh().startsSeries(from) && gaps[from] > END * widest) {
        from--;
      }
      while (to <= problem.mesh().lastNode(series) && gaps[to] > END * widest) {
        to++;
      }
      System.arraycopy(
          other,
          layout.start(from),
          path,
          layout.start(from),
          layout.start(to) - layout.start(from));
    }
    return path;
  }
}
