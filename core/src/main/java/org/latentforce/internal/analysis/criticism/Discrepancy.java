package org.latentforce.internal.analysis.criticism;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.latentforce.error.InputException;
import org.latentforce.internal.engine.loop.Fitter;
import org.latentforce.internal.engine.loop.Monitor;
import org.latentforce.internal.engine.posterior.Draws;
import org.latentforce.internal.engine.sampling.IndependentDraws;
import org.latentforce.internal.engine.sampling.Mixture;
import org.latentforce.internal.engine.sampling.Trained;
import org.latentforce.internal.engine.statistics.Mmd;
import org.latentforce.internal.engine.statistics.Summary;
import org.latentforce.internal.engine.study.Study;
import org.latentforce.internal.model.system.Seeds;
import org.latentforce.internal.model.system.Workers;

/**
 * Tests a study's posteriors against reference draws, by the maximum mean discrepancy between joint
 * draws of the parameters, forces and states. Each coordinate is in units of its pooled standard
 * deviation, and each angle is in the turn around its pooled mean. That ignores the labels, so the
 * permutation test keeps its level.
 */
public final class Discrepancy {
  /** The draws on each side, unless another number is chosen. */
  public static final int USUAL_DRAWS = 500;

  private static final int PERMUTATIONS = 499;

  /** A coordinate whose spread is below this share of its size is constant, but for rounding. */
  private static final double CONSTANT = 1e-13;

  /** The test after some steps of training. */
  public record Point(int steps, Mmd mmd) {}

  private final Study study;
  private final Workers workers;
  private final Seeds seeds;
  private final int count;
  private final Coordinates coordinates;
  private final double[][] reference;
  private final List<Winding> windings;

  /**
   * Draws the reference's sample.
   *
   * @param count the draws on each side
   */
  public Discrepancy(Study study, Comparand other, int count, Seeds seeds, Workers workers) {
    this.study = study;
    this.workers = workers;
    this.seeds = seeds;
    this.count = count;
    Overlap overlap = Overlap.of(study, other.study());
    coordinates = overlap.first();
    windings = new ArrayList<>(Winding.of(study.model(), coordinates));
    windings.addAll(Winding.of(other.study().model(), overlap.second()));
    reference = other.sample(overlap.second(), count, seeds.child("reference"), workers);
  }

  /** Whether a test finds the two distributions different, with about 5% of false alarms. */
  public static boolean rejects(Mmd mmd) {
    return mmd.squared() > mmd.threshold();
  }

  /** What is compared, in this study's indices. */
  public Coordinates coordinates() {
    return coordinates;
  }

  /** Tests draws whose model and mesh are this study's. */
  public Mmd test(Comparand draws) {
    double[][] own = draws.sample(coordinates, count, seeds.child("tested"), workers);
    if (Math.min(own.length, reference.length) < 2) {
      throw new InputException(
          "the MMD test needs at least two draws from each fit. Fit with more.");
    }
    double[][] pooled =
        Stream.of(own, reference)
            .flatMap(Arrays::stream)
            .map(double[]::clone)
            .toArray(double[][]::new);
    windings.forEach(each -> each.gather(pooled));
    double[] column = new double[pooled.length];
    for (int j = 0; j < coordinates.size(); j++) {
      for (int i = 0; i < pooled.length; i++) {
        column[i] = pooled[i][j];
      }
      Summary all = Summary.of(column);
      boolean varies = all.sd() > CONSTANT * Math.abs(all.mean());
      for (double[] point : pooled) {
        point[j] = varies ? (point[j] - all.mean()) / all.sd() : 0;
      }
    }
    return Mmd.test(
        Arrays.copyOf(pooled, own.length),
        Arrays.copyOfRange(pooled, own.length, pooled.length),
        PERMUTATIONS,
        seeds.child("labels").seed(),
        workers::checkCancelled);
  }

  /**
   * Tests the variational approximation along a fit's training, which is deterministic and so is
   * run again. Every point uses the same random numbers, so the curve shows training alone.
   *
   * @param monitor follows the training
   */
  public List<Point> curve(Fitter fitter, Trained finished, Monitor monitor) {
    int total = finished.state().training().steps();
    List<Integer> marks = marks(total);
    List<Point> points = new ArrayList<>();

    if (!marks.isEmpty()) {
      Replay.run(
          fitter,
          study,
          finished.state().start(),
          workers,
          marks,
          monitor,
          state -> {
            // Early in training the ELBO moves too fast to tell which draws have run wild.
            Draws early =
                new IndependentDraws(
                    Mixture.of(finished.family(), state.training().approximation()), seeds, count);
            points.add(new Point(state.training().steps(), test(new FittedDraws(study, early))));
          });
    }
    points.add(new Point(total, test(FittedDraws.variational(study, finished))));
    return List.copyOf(points);
  }

  /** Round step counts below a total, about evenly spaced in their logarithm. */
  static List<Integer> marks(int total) {
    List<Integer> marks = new ArrayList<>(List.of(0, 1, 2, 5, 10, 20, 30, 50, 70));
    for (long unit = 10; 10 * unit < total; unit *= 10) {
      for (int leading : new int[] {10, 15, 20, 30, 50, 70}) {
        marks.add((int) Math.min(total, leading * unit));
      }
    }
    return marks.stream().filter(mark -> mark < total).toList();
  }
}
