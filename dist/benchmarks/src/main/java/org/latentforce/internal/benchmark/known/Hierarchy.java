package org.latentforce.internal.benchmark.known;

import com.google.common.collect.Lists;
import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.hipparchus.stat.StatUtils;

/**
 * The posterior of a population, by quadrature within quadrature. Two shared parameters set normal
 * priors for each subject's effects, which lie on even cells.
 */
final class Hierarchy {
  private static final int POINTS = 64;

  /** Of a subject's greatest likelihood. A cell with less is left out. */
  private static final double NOTHING = 1e-12;

  private static final NormalDistribution STANDARD = NormalDistribution.of(0, 1);

  /**
   * One effect. Its first and last cells hold all that lies beyond them.
   *
   * @param cells their centres, on the scale on which the prior is normal
   * @param mean of its prior there, from the shared parameters
   * @param natural from that scale to the model's
   */
  record Effect(
      String name,
      double[] cells,
      DoubleBinaryOperator mean,
      DoubleBinaryOperator sd,
      DoubleUnaryOperator natural) {
    /** Whole probabilities, since in a funnel the prior is narrower than a cell. */
    private double[] masses(double a, double b) {
      double centre = mean.applyAsDouble(a, b);
      double spread = sd.applyAsDouble(a, b);
      double[] masses = new double[cells.length];
      double below = 0;
      for (int i = 0; i < cells.length; i++) {
        double next =
            i + 1 == cells.length
                ? 1
                : STANDARD.cumulativeProbability(((cells[i] + cells[i + 1]) / 2 - centre) / spread);
        masses[i] = next - below;
        below = next;
      }
      return masses;
    }
  }

  /** A subject's likelihood at one cell of each effect. */
  private record Cell(int[] places, double likelihood) {
    double mass(double[][] priors) {
      double mass = likelihood;
      for (int effect = 0; effect < places.length; effect++) {
        mass *= priors[effect][places[effect]];
      }
      return mass;
    }
  }

  private final List<Effect> effects;
  private final List<List<Cell>> subjects;

  /** Takes each subject's log likelihood, as a function of its effects on the model's scale. */
  Hierarchy(List<Effect> effects, List<ToDoubleFunction<double[]>> logLikelihoods) {
    this.effects = effects;
    List<int[]> all =
        Lists.cartesianProduct(
                effects.stream()
                    .map(each -> IntStream.range(0, each.cells.length).boxed().toList())
                    .toList())
            .stream()
            .map(Ints::toArray)
            .toList();
    subjects = logLikelihoods.parallelStream().map(own -> likely(all, own)).toList();
  }

  /** Those of the two shared parameters, and then of each subject's effects in turn. */
  List<Marginal> marginals(Prior first, Prior second) {
    Grid grid =
        Grid.of(
            first,
            second,
            POINTS,
            POINTS,
            Grid.REACH,
            Grid.each(
                (a, b) -> {
                  double[][] priors = priors(a, b);
                  return subjects.stream().mapToDouble(own -> Math.log(total(own, priors))).sum();
                }));
    List<Marginal> marginals = new ArrayList<>(List.of(grid.first(), grid.second()));
    for (int subject = 0; subject < subjects.size(); subject++) {
      for (Effect each : effects) {
        marginals.add(
            new Marginal(
                Arrays.stream(each.cells).map(each.natural).toArray(),
                new double[each.cells.length]));
      }
    }
    for (int i = 0; i < grid.a().length; i++) {
      for (int j = 0; j < grid.b().length; j++) {
        if (grid.weights()[i][j] > Grid.NEGLIGIBLE) {
          add(
              priors(grid.a()[i], grid.b()[j]),
              grid.weights()[i][j],
              marginals.subList(2, marginals.size()));
        }
      }
    }
    return marginals;
  }

  private void add(double[][] priors, double weight, List<Marginal> sums) {
    for (int subject = 0; subject < subjects.size(); subject++) {
      double scale = weight / total(subjects.get(subject), priors);
      for (Cell cell : subjects.get(subject)) {
        double mass = scale * cell.mass(priors);
        for (int effect = 0; effect < effects.size(); effect++) {
          sums.get(subject * effects.size() + effect).weights()[cell.places[effect]] += mass;
        }
      }
    }
  }

  private List<Cell> likely(List<int[]> all, ToDoubleFunction<double[]> logLikelihood) {
    double[] logs = all.stream().map(this::values).mapToDouble(logLikelihood).toArray();
    double greatest = StatUtils.max(logs);
    return IntStream.range(0, logs.length)
        .mapToObj(i -> new Cell(all.get(i), Math.exp(logs[i] - greatest)))
        .filter(cell -> cell.likelihood > NOTHING)
        .toList();
  }

  private double[] values(int[] places) {
    double[] values = new double[places.length];
    Arrays.setAll(
        values, i -> effects.get(i).natural.applyAsDouble(effects.get(i).cells[places[i]]));
    return values;
  }

  private double[][] priors(double a, double b) {
    return effects.stream().map(each -> each.masses(a, b)).toArray(double[][]::new);
  }

  private static double total(List<Cell> subject, double[][] priors) {
    double total = 0;
    for (Cell cell : subject) {
      total += cell.mass(priors);
    }
    return total;
  }
}
