package org.latentforce.internal.engine.refinement;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.hipparchus.stat.StatUtils;
import org.hipparchus.util.MathArrays;
import org.latentforce.internal.compiler.kernel.Backend;
import org.latentforce.internal.compiler.kernel.Lanes;
import org.latentforce.internal.engine.guide.CompiledModel;
import org.latentforce.internal.engine.guide.Problem;
import org.latentforce.internal.engine.search.ConditionalPaths;
import org.latentforce.internal.engine.search.Start;
import org.latentforce.internal.engine.study.Study;
import org.latentforce.internal.engine.study.Words;
import org.latentforce.internal.model.symbolic.Subdivision;
import org.latentforce.internal.model.symbolic.SymbolicModel.Quantity;
import org.latentforce.internal.model.system.Seeds;

/** Compares a trial's form of the model with a finer one. One thread calls it. */
final class Comparison {
  private static final int LANES = Backend.BLOCK;

  /** In nats. Changes of density that differ by less cannot add up to an error that counts. */
  private static final double ALIKE = 0.1;

  /** A peak whose height changes by this share of its depth has no meaning in the coarser form. */
  private static final double UNSETTLED = 0.25;

  /** Steps in turn are looked into at this share of their length, and at so many halvings of it. */
  private static final double NEAR_A_NODE = 0.2;

  private static final int NEARNESSES = 6;

  private final Trial trial;
  private final Carry carry;
  private final ConditionalPaths coarse;
  private final ConditionalPaths fine;

  Comparison(Trial trial, Carry carry) {
    this.trial = trial;
    this.carry = carry;
    coarse = trial.paths;
    fine = trial.conditionals(carry.fine());
  }

  /** With another form on the same mesh. */
  static Comparison with(Trial trial, CompiledModel finer) {
    Problem own = trial.probes.problem;
    int[] places = IntStream.range(0, own.mesh().nodes()).toArray();
    return new Comparison(trial, new Carry(own, new Problem(finer, own.mesh()), places));
  }

  /** With the form that other contents for some of the model's files give. */
  static Comparison with(Trial trial, Map<String, byte[]> files) {
    return with(trial, trial.study.withFiles(files).plan().guided());
  }

  /** Of the parameters, and of the paths at the nodes that are shown. */
  Gap gap() {
    int[] shown = carry.coarse().mesh().shown();
    return gap(typical -> contrast(coarse, fine, point -> shown[point]));
  }

  /**
   * The same between the nodes too, where a prediction may ask for the paths. Harmonics that are
   * alike at every row differ there, in the middle of a step or where the path begins to forget a
   * row. Both forms have one mesh.
   */
  Gap gapThroughout() {
    Subdivision halves =
        Subdivision.of(
                carry.coarse().mesh(),
                2,
                node -> List.of(Math.scalb(NEAR_A_NODE, -(node % NEARNESSES))))
            .showingAll();
    return gap(
        typical ->
            contrast(on(halves, coarse, typical), on(halves, fine, typical), halves::nodeFrom));
  }

  private Gap gap(Function<Probes.Block, PathContrast> contrast) {
    ParameterContrast parameters = parameters();
    if (!parameters.overlaps()) {
      return parameters.gap();
    }
    Probes.Block typical = parameters.typical();
    trial.settle(typical);
    double top = Doubles.max(settleFine(typical));
    Gap gap = parameters.gap().max(contrast.apply(typical).measure(trial.workers));
    List<double[]> lesser = trial.search == null ? List.of() : trial.search.lesser();
    if (lesser.isEmpty() || gap.size() > Gap.LIMIT) {
      return gap;
    }
    Lanes low = Lanes.block(carry.coarse().parameters());
    IntStream.range(0, LANES).forEach(lane -> low.setLane(lane, lesser.get(lane % lesser.size())));
    return gap.max(hiddenPeaks(low, typical, top, Math::abs));
  }

  /**
   * A path may have several peaks, and the finer form's climb may end at another. So where the
   * forms seem to differ, the coarser climbs again from where the finer ended.
   */
  ParameterContrast parameters() {
    double[] logs = trial.logs;
    double[] fineLogs = new double[logs.length];
    for (int first = 0; first < logs.length; first += LANES) {
      Probes.Block block = trial.probes.blocks.get(first / LANES);
      double[] found = settleFine(block);
      System.arraycopy(found, 0, fineLogs, first, LANES);
      double[] changes =
          MathArrays.ebeSubtract(found, Arrays.copyOfRange(logs, first, first + LANES));
      if (block.reference().slots() > 0
          && !(StatUtils.max(changes) - StatUtils.min(changes) < ALIKE)) {
        carry.down(fine.reference(), coarse.reference(), block.scalars());
        double[] again = coarse.settle(block.standard());
        for (int lane = 0; lane < LANES; lane++) {
          if (Math.abs(again[lane] - found[lane]) < Math.abs(changes[lane])) {
            logs[first + lane] = again[lane];
            block.reference().setLane(lane, coarse.reference().lane(lane));
          }
        }
      }
    }
    return new ParameterContrast(trial.probes, logs, fineLogs);
  }

  /**
   * Climbs in the finer form from some parameters, if it changes their heights much. A stand-in may
   * be accurate at the highest peak that it allows, and so far out at the true one that the search
   * passed that over as too low.
   *
   * @param typical gives the paths to begin from
   * @param top a log density that is near the highest among the known modes
   * @param counted how much of a gain in height counts as a change
   */
  Gap hiddenPeaks(Lanes standard, Probes.Block typical, double top, DoubleUnaryOperator counted) {
    Start search = Objects.requireNonNull(trial.search);
    coarse.reference().copy(0, typical.reference(), 0, typical.reference().slots());
    double[] before = coarse.settleRoughly(standard);
    carry.up(coarse.reference(), fine.reference(), coarse.scalars());
    double[] after = fine.settleRoughly(standard);
    IntPredicate unsettled =
        lane ->
            Double.isFinite(after[lane])
                && !(counted.applyAsDouble(after[lane] - before[lane])
                    < UNSETTLED * Math.max(Start.NEGLIGIBLE, top - before[lane]));
    if (IntStream.range(0, LANES).noneMatch(unsettled)) {
      return Gap.NONE;
    }
    double[] heights = fine.climb(standard, top);
    return IntStream.range(0, LANES)
            // One that is as high in both forms was never hidden.
            .filter(lane -> unsettled.test(lane) || !(before[lane] > top - Start.WORTH_A_LOOK))
            .anyMatch(
                lane ->
                    heights[lane] > top - Start.NEGLIGIBLE && !search.foresees(standard.lane(lane)))
        ? Gap.unmeasured("show a peak that is now hidden")
        : Gap.NONE;
  }

  private double[] settleFine(Probes.Block block) {
    carry.up(block.reference(), fine.reference(), block.scalars());
    return fine.settle(block.standard());
  }

  private ConditionalPaths on(Subdivision finer, ConditionalPaths whole, Probes.Block typical) {
    Carry down = Carry.along(whole.problem(), finer);
    ConditionalPaths own = trial.conditionals(down.fine());
    down.up(whole.reference(), own.reference(), typical.scalars());
    own.settle(typical.standard());
    return own;
  }

  /** Takes the dataset's node that names each point. */
  private PathContrast contrast(
      ConditionalPaths one, ConditionalPaths other, IntUnaryOperator nodes) {
    Study study = trial.study;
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
}
