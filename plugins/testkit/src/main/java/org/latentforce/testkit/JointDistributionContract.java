package org.latentforce.testkit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.latentforce.spi.Distribution;
import org.latentforce.spi.JointDistribution;
import org.latentforce.spi.JointDistribution.Earlier;
import org.latentforce.spi.Real;

/**
 * What every {@link JointDistribution} must do. It tries each number with every choice of the
 * earlier ones absent, so give it three or four numbers. A sound one of that size fails for at most
 * one seed in 100,000.
 */
public abstract class JointDistributionContract {
  private static final int ROWS = 20_000;

  /** In standard errors. By Hoeffding's bound, chance goes further once in 700 million times. */
  private static final double BEYOND_CHANCE = 6.5;

  /** Rows are counted in the corners that these quantiles of two numbers mark off. */
  private static final double[] LEVELS = {0.05, 0.5, 0.95};

  /** For subclasses. */
  protected JointDistributionContract() {}

  /**
   * {@return the distribution to test}
   *
   * @param point makes a variable for each argument that can be differentiated
   */
  protected abstract JointDistribution distribution(Point point);

  @Test
  void everyFormulaPassesThroughArgument() {
    Chain chain = new Chain();
    for (int k = 0; k < chain.links.size(); k++) {
      Real value = Real.variable();
      List<Real> given = new ArrayList<>(List.of(value));
      Distribution link =
          chain.joint.next(
              chain.earlier.subList(0, k),
              formula -> {
                given.add(Real.variable());
                return given.get(given.size() - 1);
              });
      for (Real formula :
          List.of(link.logDensity(value), link.support().lower(), link.support().upper())) {
        assertThat(chain.point.tracer().usesOnly(formula, given))
            .as("whether number %s holds only formulas that passed through argument", k + 1)
            .isTrue();
      }
    }
  }

  @Test
  void eachDensityMatchesItsSamplerAndHasDerivatives() {
    Seed.run(
        this,
        random -> {
          Chain chain = new Chain();
          double[] row = chain.draw(random);
          for (int k = 0; k < row.length; k++) {
            for (int present = 0; present < 1 << k; present++) {
              Distribution link = chain.given(k, present, row);
              new Agreement(chain.point, link).check(random);
              chain.point.assertDerivatives(
                  "the log density of " + name(k, present), link.logDensity(Real.of(row[k])), 1);
            }
          }
        });
  }

  /** A number that is drawn again, given only some of its row, must go with those as it did. */
  @Test
  void absentNumbersAreIntegratedOut() {
    Seed.run(
        this,
        random -> {
          Chain chain = new Chain();
          double[][] rows =
              Stream.generate(() -> chain.draw(random)).limit(ROWS).toArray(double[][]::new);
          for (int k = 1; k < rows[0].length; k++) {
            for (int present = 0; present < (1 << k) - 1; present++) {
              double[] again = new double[ROWS];
              for (int i = 0; i < ROWS; i++) {
                again[i] = chain.given(k, present, rows[i]).sample(random, chain.point);
              }
              assertAlike(name(k, present), column(rows, k), again, i -> true);
              for (int j : BitSet.valueOf(new long[] {present}).stream().toArray()) {
                double[] other = column(rows, j);
                for (double edge : quantiles(other)) {
                  assertAlike(name(k, present), column(rows, k), again, i -> other[i] <= edge);
                  assertAlike(name(k, present), column(rows, k), again, i -> other[i] > edge);
                }
              }
            }
          }
        });
  }

  /** McNemar's test, on some of the rows. */
  private static void assertAlike(String name, double[] first, double[] again, IntPredicate rows) {
    for (double edge : quantiles(first)) {
      int[] changes =
          IntStream.range(0, ROWS)
              .filter(rows)
              .map(i -> Boolean.compare(again[i] <= edge, first[i] <= edge))
              .filter(change -> change != 0)
              .toArray();
      assertThat(Math.abs(Arrays.stream(changes).sum()) / Math.sqrt(Math.max(1, changes.length)))
          .as(
              "the standard errors by which %s differs from whole rows, in its draws up to %s",
              name, edge)
          .isLessThan(BEYOND_CHANCE);
    }
  }

  private static double[] column(double[][] rows, int index) {
    return Arrays.stream(rows).mapToDouble(row -> row[index]).toArray();
  }

  private static double[] quantiles(double[] values) {
    double[] sorted = Arrays.stream(values).sorted().toArray();
    return Arrays.stream(LEVELS).map(level -> sorted[(int) (level * ROWS)]).toArray();
  }

  private static String name(int number, int present) {
    return "number %s, given the numbers %s"
        .formatted(number + 1, BitSet.valueOf(new long[] {2L * present}));
  }

  /** Each number's distribution. As in a fit, one formula serves whichever numbers are present. */
  private final class Chain {
    final Point point = new Point();
    final JointDistribution joint = distribution(point);
    final List<Earlier> earlier = new ArrayList<>();
    final List<Distribution> links = new ArrayList<>();

    Chain() {
      while (links.size() < joint.size()) {
        links.add(joint.next(List.copyOf(earlier), UnaryOperator.identity()));
        earlier.add(new Earlier(Real.variable(), Real.variable()));
      }
    }

    /** Takes a bit for each earlier number that is present. */
    Distribution given(int number, int present, double[] row) {
      for (int j = 0; j < number; j++) {
        int bit = (present >> j) & 1;
        point.set(earlier.get(j).present(), bit).set(earlier.get(j).value(), bit == 1 ? row[j] : 0);
      }
      return links.get(number);
    }

    double[] draw(SplittableRandom random) {
      double[] row = new double[links.size()];
      for (int k = 0; k < row.length; k++) {
        row[k] = given(k, (1 << k) - 1, row).sample(random, point);
      }
      return row;
    }
  }
}
