package org.latentforce.internal.engine.refinement;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.hipparchus.stat.StatUtils;
import org.hipparchus.util.MathArrays;
import org.jspecify.annotations.Nullable;
import org.latentforce.internal.compiler.kernel.Backend;
import org.latentforce.internal.compiler.kernel.Lanes;
import org.latentforce.internal.engine.approximation.Family;
import org.latentforce.internal.engine.guide.CompiledModel;
import org.latentforce.internal.engine.guide.PathPass;
import org.latentforce.internal.engine.guide.Problem;
import org.latentforce.internal.engine.posterior.DrawBlock;
import org.latentforce.internal.engine.search.ConditionalPaths;
import org.latentforce.internal.engine.search.Start;
import org.latentforce.internal.engine.study.Study;
import org.latentforce.internal.engine.study.Words;
import org.latentforce.internal.model.stepper.JointPaths;
import org.latentforce.internal.model.symbolic.Subdivision;
import org.latentforce.internal.model.symbolic.SymbolicModel.Quantity;
import org.latentforce.internal.model.system.Seeds;
import org.latentforce.internal.model.system.Workers;

/** Compares one form of a model with finer ones, at some probes. One thread calls it. */
final class Trial {
  private static final int LANES = Backend.BLOCK;

  /** In nats. Changes of density that differ by less cannot add up to an error that counts. */
  private static final double ALIKE = 0.1;

  /** In nats. Over a Gaussian's probes it falls by three or more. */
  private static final double LEAST_FALL = 1;

  /**
   * Probes that are too close spread by this factor at a time, and by no more than the next in all.
   */
  private static final double STRETCH = 3;

  private static final double MOST_STRETCH = 500;

  final Study study;
  final Probes probes;
  final @Nullable Start search;
  final Workers workers;
  private final ConditionalPaths coarse;
  private final double[] logs;

  /**
   * What one comparison found.
   *
   * @param units each path's mean standard deviation, if the paths were compared
   */
  record Outcome(Gap gap, IntToDoubleFunction units) {}

  /** With a search, it also looks for peaks that the form has hidden from that. */
  Trial(Study study, Probes probes, @Nullable Start search, Workers workers) {
    this.search = search;
    this.study = study;
    this.probes = probes;
    this.workers = workers;
    coarse = conditionals(probes.problem);
    logs = new double[probes.count()];
    for (int index = 0; index < probes.blocks.size(); index++) {
      System.arraycopy(settle(probes.blocks.get(index)), 0, logs, index * LANES, LANES);
    }
  }

  /**
   * At a wall or a cusp Laplace's approximation is far too narrow, so the probes spread until the
   * density falls.
   */
  static Trial atPeaks(Study study, Family family, Start start, boolean searched, Workers workers) {
    for (double stretch = 1; ; stretch *= STRETCH) {
      Probes probes = Probes.around(start, family, stretch, study.seeds().child("probes"));
      Trial trial = new Trial(study, probes, searched ? start : null, workers);
      DoubleSummaryStatistics logs =
          Arrays.stream(trial.logs).filter(Double::isFinite).summaryStatistics();
      if (probes.problem.parameters() == 0
          || !(logs.getMax() - logs.getMin() < LEAST_FALL)
          || logs.getCount() == 0
          || stretch >= MOST_STRETCH) {
        return trial;
      }
    }
  }

  /** The log density of each probe. */
  double[] logs() {
    return logs.clone();
  }

  /** A block that stands for the posterior of the form itself, with its paths at their peaks. */
  Probes.Block typical() {
    ParameterContrast own = new ParameterContrast(probes, logs, logs);
    return own.overlaps() ? own.typical() : probes.blocks.get(0);
  }

  /** The form's paths around a block's peaks, until the next call. */
  ConditionalPaths at(Probes.Block block) {
    settle(block);
    return coarse;
  }

  /** One draw around the peak of each of a typical block, or the peak itself where that is lost. */
  DrawBlock draws() {
    Probes.Block block = typical();
    ContinuousSampler normal = study.seeds().child("typical").normal();
    double[] noise = new double[probes.problem.noise().size() * LANES];
    Arrays.setAll(noise, at -> normal.sample());
    Lanes drawn = Lanes.over(at(block).draw(noise, 1).slots().values().clone());
    IntStream.range(0, LANES)
        .filter(lane -> coarse.isLost(lane) && block.reference().slots() > 0)
        .forEach(lane -> drawn.setLane(lane, block.reference().lane(lane)));
    return new DrawBlock(
        0, LANES, block.scalars(), new JointPaths(probes.problem.path(), drawn), Lanes.block(0));
  }

  /** The form that other contents for some of the model's files give. */
  Carry withFiles(Map<String, byte[]> files) {
    Problem own = probes.problem;
    return Carry.onOneMesh(own, new Problem(study.withFiles(files).plan().guided(), own.mesh()));
  }

  /** What a finer form adds to the log evidence. */
  double gain(Carry carry) {
    return parameters(carry, conditionals(carry.fine())).gain();
  }

  /** Compares the parameters, and the paths at the nodes that are shown. */
  Outcome compare(Carry carry) {
    return compare(carry, false);
  }

  /**
   * Compares the paths between the nodes too, where a prediction may ask for them. Harmonics that
   * are alike at every row differ there. Both forms have one mesh.
   */
  Outcome compareThroughout(Carry carry) {
    return compare(carry, true);
  }

  private Outcome compare(Carry carry, boolean throughout) {
    ConditionalPaths fine = conditionals(carry.fine());
    ParameterContrast parameters = parameters(carry, fine);
    Gap gap = parameters.gap();
    if (!parameters.overlaps()) {
      return new Outcome(gap, path -> Double.NaN);
    }
    Probes.Block typical = parameters.typical();
    settle(typical);
    carry.up(typical.reference(), fine.reference(), typical.scalars());
    double top = Doubles.max(fine.settle(typical.standard()));
    int[] shown = probes.problem.mesh().shown();
    PathContrast paths =
        throughout
            ? contrastThroughout(fine, typical)
            : contrast(coarse, fine, point -> shown[point]);
    gap = gap.max(paths.measure(workers));
    if (search != null && !search.lesser().isEmpty() && gap.size() <= Gap.LIMIT) {
      Lanes low = Lanes.block(probes.problem.parameters());
      List<double[]> lesser = search.lesser();
      IntStream.range(0, LANES)
          .forEach(lane -> low.setLane(lane, lesser.get(lane % lesser.size())));
      gap =
          gap.max(new HiddenPeaks(search, coarse, fine, carry).among(low, typical, top, Math::abs));
    }
    return new Outcome(gap, paths::unit);
  }

  /** Looks for a peak of a far finer form, from those of some parameters at which it gains much. */
  Gap hiddenPeaks(Start known, Lanes standard, CompiledModel finer) {
    Carry carry = Carry.onOneMesh(probes.problem, new Problem(finer, probes.problem.mesh()));
    return new HiddenPeaks(known, coarse, conditionals(carry.fine()), carry)
        .among(standard, typical(), Doubles.max(logs), gain -> gain);
  }

  Lanes scalarsAt(Lanes standard) {
    return coarse.scalarsAt(standard);
  }

  /** The same probes, in a finer form. */
  Trial in(Carry carry) {
    return new Trial(study, probes.carried(carry), null, workers);
  }

  private PathContrast contrastThroughout(ConditionalPaths fine, Probes.Block typical) {
    Subdivision halves = Subdivision.of(probes.problem.mesh(), node -> 2).showingAll();
    UnaryOperator<ConditionalPaths> divided =
        whole -> {
          ConditionalPaths own =
              conditionals(new Problem(whole.problem().compiled(), halves.mesh()));
          new Carry(whole.problem(), own.problem(), halves.places())
              .up(whole.reference(), own.reference(), typical.scalars());
          own.settle(typical.standard());
          return own;
        };
    return contrast(divided.apply(coarse), divided.apply(fine), halves::nodeFrom);
  }

  /** Takes the dataset's node that names each point. */
  private PathContrast contrast(
      ConditionalPaths one, ConditionalPaths other, IntUnaryOperator nodes) {
    Seeds seeds = study.seeds().child("stand-ins");
    return new PathContrast(
        new GuidedDraws(one, seeds.child("coarse")),
        new GuidedDraws(other, seeds.child("fine")),
        new PathContrast.Points(
            study.model().paths().stream().map(Quantity::name).toList(),
            one.problem().mesh().shown().length,
            point -> Words.time(study.dataset(), nodes.applyAsInt(point)),
            path -> 0));
  }

  /**
   * A path may have several peaks, and the finer form's climb may end at another. So where the
   * forms seem to differ, the coarser climbs again from where the finer ended.
   */
  private ParameterContrast parameters(Carry carry, ConditionalPaths fine) {
    double[] coarseLogs = logs.clone();
    double[] fineLogs = new double[logs.length];
    for (int index = 0; index < probes.blocks.size(); index++) {
      Probes.Block block = probes.blocks.get(index);
      carry.up(block.reference(), fine.reference(), block.scalars());
      double[] found = fine.settle(block.standard());
      System.arraycopy(found, 0, fineLogs, index * LANES, LANES);
      double[] own = Arrays.copyOfRange(logs, index * LANES, (index + 1) * LANES);
      double[] changes = MathArrays.ebeSubtract(found, own);
      if (block.reference().slots() > 0
          && !(StatUtils.max(changes) - StatUtils.min(changes) < ALIKE)) {
        carry.down(fine.reference(), coarse.reference(), block.scalars());
        double[] again = coarse.settle(block.standard());
        for (int lane = 0; lane < LANES; lane++) {
          if (Math.abs(again[lane] - found[lane]) < Math.abs(changes[lane])) {
            coarseLogs[index * LANES + lane] = again[lane];
            block.reference().setLane(lane, coarse.reference().lane(lane));
          }
        }
      }
    }
    System.arraycopy(coarseLogs, 0, logs, 0, logs.length);
    return new ParameterContrast(probes, coarseLogs, fineLogs);
  }

  /** Replaces a block's paths by their peaks, and returns their log densities. */
  double[] settle(Probes.Block block) {
    Lanes reference = coarse.reference();
    reference.copy(0, block.reference(), 0, reference.slots());
    double[] found = coarse.settle(block.standard());
    block.reference().copy(0, reference, 0, reference.slots());
    return found;
  }

  private ConditionalPaths conditionals(Problem problem) {
    return new ConditionalPaths(new PathPass(problem, LANES, Backend.fastest(LANES)), workers);
  }
}
