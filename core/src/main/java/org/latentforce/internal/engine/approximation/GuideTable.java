package org.latentforce.internal.engine.approximation;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hipparchus.linear.DecompositionSolver;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.stat.StatUtils;
import org.latentforce.internal.compiler.kernel.Backend;
import org.latentforce.internal.compiler.kernel.Lanes;
import org.latentforce.internal.engine.guide.Problem;
import org.latentforce.internal.model.system.Seeds;

/**
 * Fits a table to the guide, by regressing its results on the whitened parameters. The map from
 * noise to paths is then another, but its density is still exact.
 */
public final class GuideTable {
  /** Mirrored pairs cancel the curvature, and two pairs for each column keep the fit well posed. */
  private static final int SAMPLES_PER_COLUMN = 4;

  private record Moments(double[] products, RealMatrix squares) {}

  private GuideTable() {}

  /**
   * The approximation with a table, if that is close enough.
   *
   * @param tolerance for the standard deviation of the change that it makes to a log weight
   */
  public static Optional<Approximation> fit(
      Passes passes, Approximation approximation, double tolerance, Seeds seeds) {
    Problem problem = passes.family().problem();

    int columns = problem.parameters() + 1;
    List<Moments> blocks =
        passes.map(
            approximation,
            Lanes.blocksFor(SAMPLES_PER_COLUMN * columns),
            (block, pass) -> moments(pass, seeds.child(block)));
    double[] table = blocks.get(0).products;
    RealMatrix squares = blocks.get(0).squares;
    for (Moments block : blocks.subList(1, blocks.size())) {
      Arrays.setAll(table, i -> table[i] + block.products[i]);
      squares = squares.add(block.squares);
    }
    DecompositionSolver solver = new LUDecomposition(squares).getSolver();
    if (!solver.isNonSingular()) {
      return Optional.empty();
    }
    RealMatrix inverse = solver.getInverse();
    for (int at = 0; at < table.length; at += columns) {
      double[] row = inverse.operate(Arrays.copyOfRange(table, at, at + columns));
      System.arraycopy(row, 0, table, at, columns);
    }
    Approximation tabulated = approximation.withTable(table);
    double[] swept = logWeights(passes, approximation, seeds.child("trial"));
    double[] read = logWeights(passes, tabulated, seeds.child("trial"));
    double[] changes =
        IntStream.range(0, swept.length)
            .filter(lane -> Double.isFinite(swept[lane]))
            .mapToDouble(lane -> read[lane] - swept[lane])
            .toArray();
    return changes.length > Backend.BLOCK / 2 && Math.sqrt(StatUtils.variance(changes)) <= tolerance
        ? Optional.of(tabulated)
        : Optional.empty();
  }

  private static Moments moments(SamplePass pass, Seeds seeds) {
    var normal = seeds.normal();
    pass.draw(
        (parameterNoise, pathNoise) -> {
          for (int at = 0; at < parameterNoise.length; at += 2) {
            parameterNoise[at] = normal.sample();
            parameterNoise[at + 1] = -parameterNoise[at];
          }
        });
    pass.forward();
    double[] products = new double[(int) pass.path().problem().tableSize()];
    pass.path().regressGuide(products);
    Lanes regressors = Lanes.over(pass.path().table().regressors());
    RealMatrix design = MatrixUtils.createRealMatrix(Backend.BLOCK, regressors.slots());
    for (int lane = 0; lane < Backend.BLOCK; lane++) {
      design.setRow(lane, regressors.lane(lane));
    }
    return new Moments(products, design.transpose().multiply(design));
  }

  private static double[] logWeights(Passes passes, Approximation approximation, Seeds seeds) {
    SamplePass pass = passes.alone(approximation);
    pass.draw(Noise.independent(seeds));
    pass.forward();
    return pass.logWeight().clone();
  }
}
