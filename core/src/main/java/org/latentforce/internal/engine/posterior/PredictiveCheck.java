package org.latentforce.internal.engine.posterior;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.numbers.gamma.InverseErfc;
import org.apache.commons.rng.UniformRandomProvider;
import org.latentforce.internal.compiler.kernel.Backend;
import org.latentforce.internal.compiler.kernel.Lanes;
import org.latentforce.internal.engine.statistics.Circle;
import org.latentforce.internal.engine.statistics.NonFinite;
import org.latentforce.internal.engine.statistics.Summary;
import org.latentforce.internal.model.stepper.CellFormulas;
import org.latentforce.internal.model.symbolic.Mesh;
import org.latentforce.internal.model.symbolic.Mesh.Reading;
import org.latentforce.internal.model.symbolic.SymbolicModel;
import org.latentforce.internal.model.symbolic.SymbolicModel.Observation;
import org.latentforce.internal.model.system.Seeds;
import org.latentforce.internal.model.system.Workers;
import org.latentforce.spi.Distribution;
import org.latentforce.spi.Real;

/**
 * The fitted cells beside their posterior predictive distributions. The fit has seen these cells,
 * so a sound model covers them at least as often as its intervals state.
 *
 * @param cells in the mesh's order; an even spread of each column's if there are very many
 * @param total how many cells were fitted
 * @param draws how many draws the check used
 */
public record PredictiveCheck(List<Cell> cells, int total, int draws) {
  private static final int LANES = Backend.BLOCK;
  private static final int MOST_DRAWS = 400;
  private static final int MOST_CELLS = 3000;

  /** Sums for each cell: P(X ≤ value), P(X &gt; value) and P(X = value). */
  private static final int TAILS = 3;

  /**
   * One cell.
   *
   * @param predictive of a new observation in its place
   * @param pit the predictive probability below its value, with ties broken at random
   * @param residual the standard normal quantile of that probability
   */
  public record Cell(Reading reading, Summary predictive, double pit, double residual) {
    /** The posterior mean of the cell's expected value, estimated from the predictive draws. */
    public double fitted() {
      return predictive.mean();
    }
  }

  public static PredictiveCheck of(Draws whole, Workers workers) {
    Draws draws = whole.thinned(MOST_DRAWS);
    Mesh mesh = draws.frame().mesh();
    SymbolicModel model = draws.frame().model();
    List<Reading> readings = spread(mesh.readings(), model.observations().size());
    CellFormulas formulas =
        new CellFormulas(draws.frame().stepper().system(), PredictiveCheck::argumentsAndTails);
    Seeds seeds = draws.frame().seeds().child("check");
    int blocks = Lanes.blocksFor(draws.count());
    double[][] replicas = new double[readings.size()][blocks * LANES];
    double[][] tails = new double[blocks][readings.size() * TAILS];
    draws.visit(
        workers,
        block -> {
          CellFormulas.Runner runner = formulas.runner(block.scalars());
          CellSampler sampler = new CellSampler(model, seeds.child(block.index()));
          for (int i = 0; i < readings.size(); i++) {
            Reading reading = readings.get(i);
            Observation observation = model.observations().get(reading.observation());
            Lanes values = runner.at(mesh, observation.alone(reading), block.states());
            sampler.sample(reading, values, replicas[i], block.index());
            int first = observation.slots().size();
            for (int tail = 0; tail < TAILS; tail++) {
              for (int lane = 0; lane < block.count(); lane++) {
                tails[block.index()][i * TAILS + tail] += values.get(first + tail, lane);
              }
            }
          }
        });

    UniformRandomProvider random = seeds.child("ties").uniform();
    List<Cell> cells = new ArrayList<>();
    for (int i = 0; i < readings.size(); i++) {
      double[] means = new double[TAILS];
      for (double[] block : tails) {
        for (int tail = 0; tail < TAILS; tail++) {
          means[tail] += block[i * TAILS + tail] / draws.count();
        }
      }
      Reading reading = readings.get(i);
      double[] drawn = Arrays.copyOf(replicas[i], draws.count());
      double[] own =
          Circle.of(model.observations().get(reading.observation()).distribution().period())
              .map(circle -> circle.gathered(drawn, reading.value()))
              .orElse(drawn);
      cells.add(cell(reading, own, means, random.nextDouble()));
    }
    return new PredictiveCheck(List.copyOf(cells), mesh.readings().size(), draws.count());
  }

  /** The check of one observed column. */
  public List<Cell> column(int observation) {
    return cells.stream().filter(cell -> cell.reading.observation() == observation).toList();
  }

  /** The share of all cells inside their central predictive interval of a level, such as 0.9. */
  public double coverage(double level) {
    return coverage(cells, level);
  }

  /** The same for some cells. It uses the PIT, so that counts are not covered too often. */
  public static double coverage(List<Cell> cells, double level) {
    return (double) cells.stream().filter(cell -> Math.abs(cell.pit - 0.5) <= level / 2).count()
        / cells.size();
  }

  /** The tails are NaN for a distribution that has no distribution function. */
  private static List<Real> argumentsAndTails(Observation observation, Real value) {
    Distribution distribution = observation.distribution();
    List<Real> formulas = new ArrayList<>(observation.slots());
    formulas.add(distribution.logCdf(value).map(Real::exp).orElse(Real.of(Double.NaN)));
    formulas.add(distribution.logSurvival(value).map(Real::exp).orElse(Real.of(Double.NaN)));
    formulas.add(
        distribution.support().integer() ? distribution.logDensity(value).exp() : Real.ZERO);
    return formulas;
  }

  /** Exact tails show how far out an outlier is. A rank among the replicas stands in for them. */
  private static Cell cell(Reading reading, double[] replicas, double[] tails, double uniform) {
    double below = tails[0] - uniform * tails[2];
    double above = tails[1] + uniform * tails[2];
    if (Double.isNaN(below + above)) {
      double less = Arrays.stream(replicas).filter(draw -> draw < reading.value()).count();
      double more = Arrays.stream(replicas).filter(draw -> draw > reading.value()).count();
      double ties = Arrays.stream(replicas).filter(draw -> draw == reading.value()).count();
      below = (less + uniform * (ties + 1)) / (less + more + ties + 1);
      above = 1 - below;
    }
    double smaller = Math.max(Math.min(below, above), Double.MIN_NORMAL);
    double distance = Math.sqrt(2) * InverseErfc.value(2 * smaller);
    return below < above
        ? new Cell(reading, NonFinite.summary(replicas), smaller, -distance)
        : new Cell(reading, NonFinite.summary(replicas), 1 - smaller, distance);
  }

  /** Keeps evenly spaced cells of each column, so that a sparse column loses none. */
  private static List<Reading> spread(List<Reading> readings, int columns) {
    if (readings.size() <= MOST_CELLS) {
      return readings;
    }
    long share = Math.max(1, MOST_CELLS / columns);
    long[] counts = new long[columns];
    readings.forEach(reading -> counts[reading.observation()]++);
    long[] seen = new long[columns];
    List<Reading> kept = new ArrayList<>();
    for (Reading reading : readings) {
      int column = reading.observation();
      if (seen[column]++ * share % counts[column] < share) {
        kept.add(reading);
      }
    }
    return kept;
  }
}
