package org.latentforce.internal.analysis.criticism;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.QRDecomposition;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.latentforce.internal.model.symbolic.Mesh;

/**
 * The Kalman filter and the Rauch-Tung-Striebel smoother, in a square-root form that inverts no
 * matrix. So singular noise and very precise observations need no special care.
 *
 * <p>Given the data so far, the state at a node is {@code mean + root ξ} with standard normal ξ. A
 * step factors {@code [A root, B] = [root′, 0] Qᵀ}, so that {@code (ξ, w) = Q (ξ′, η)}, where η has
 * no bearing on anything later. An observation shifts and shrinks ξ′ by Potter's update. Together
 * these give each ξ as an affine function of the next one and of η, which is the backward pass.
 */
final class KalmanSmoother {
  /**
   * One node after filtering. The ξ of the node before it is {@code shift + gain ξ + spread η}. The
   * gain is zero at the first node of a series.
   */
  private record Filtered(
      RealVector mean, RealMatrix root, RealVector shift, RealMatrix gain, RealMatrix spread) {}

  /** Takes the smoothed moments of a node's joint state. */
  @FunctionalInterface
  interface Moments {
    void accept(int node, RealVector mean, RealMatrix covariance);
  }

  private final Mesh mesh;
  private final int dimension;
  private final List<Filtered> nodes = new ArrayList<>();
  private double logEvidence;
  private int failure = -1;

  KalmanSmoother(LinearModel model, Mesh mesh) {
    this.mesh = mesh;
    dimension = model.dimension();
    RealVector mean = new ArrayRealVector(dimension);
    RealMatrix root = new Array2DRowRealMatrix(dimension, dimension);
    int reading = 0;
    for (int node = 0; node < mesh.nodes() && failure < 0; node++) {
      LinearModel.Affine move = model.move(node);
      boolean linear = !mesh.flows(node) || model.holds(node, move, mean, root);
      Filtered filtered = predict(move, mean, root);
      for (;
          reading < mesh.readings().size() && mesh.readings().get(reading).node() == node;
          reading++) {
        filtered = update(filtered, model.measurement(mesh.readings().get(reading)));
      }
      nodes.add(filtered);
      mean = filtered.mean;
      root = filtered.root;
      if (!linear || !Double.isFinite(logEvidence + mean.getL1Norm() + root.getNorm1())) {
        failure = node;
      }
    }
  }

  /** The node at which the filter stopped, because a step was not linear or not finite. */
  OptionalInt failure() {
    return failure < 0 ? OptionalInt.empty() : OptionalInt.of(failure);
  }

  double logEvidence() {
    return logEvidence;
  }

  /** Goes through the nodes from the last to the first. */
  void smooth(Moments moments) {
    RealVector mean = new ArrayRealVector(dimension);
    RealMatrix covariance = MatrixUtils.createRealIdentityMatrix(dimension);
    for (int node = nodes.size() - 1; node >= 0; node--) {
      Filtered at = nodes.get(node);
      moments.accept(node, at.mean.add(at.root.operate(mean)), sandwich(at.root, covariance));
      mean = at.shift.add(at.gain.operate(mean));
      covariance = sandwich(at.gain, covariance).add(at.spread.multiply(at.spread.transpose()));
    }
  }

  /**
   * Joint draws at some nodes, as {@code [draw][index * dimension + component]}.
   *
   * @param wanted in increasing order
   */
  double[][] draw(int[] wanted, int count, ContinuousSampler normal) {
    double[][] draws = new double[count][wanted.length * dimension];
    RealMatrix whitened = normals(dimension, count, normal);
    for (int node = mesh.nodes() - 1, index = wanted.length - 1; index >= 0; node--) {
      Filtered at = nodes.get(node);
      if (node == wanted[index]) {
        RealMatrix states = shifted(at.root.multiply(whitened), at.mean);
        for (int draw = 0; draw < count; draw++) {
          System.arraycopy(states.getColumn(draw), 0, draws[draw], index * dimension, dimension);
        }
        index--;
      }
      RealMatrix fresh = at.spread.multiply(normals(at.spread.getColumnDimension(), count, normal));
      whitened = shifted(at.gain.multiply(whitened).add(fresh), at.shift);
    }
    return draws;
  }

  private Filtered predict(LinearModel.Affine move, RealVector mean, RealMatrix root) {
    int last = dimension - 1;
    int rows = dimension + move.noise().getColumnDimension();
    RealMatrix stacked = new Array2DRowRealMatrix(rows, dimension);
    stacked.setSubMatrix(move.transition().multiply(root).transpose().getData(), 0, 0);
    stacked.setSubMatrix(move.noise().transpose().getData(), dimension, 0);
    QRDecomposition factors = new QRDecomposition(stacked);
    return new Filtered(
        move.offset().add(move.transition().operate(mean)),
        factors.getR().getSubMatrix(0, last, 0, last).transpose(),
        new ArrayRealVector(dimension),
        factors.getQ().getSubMatrix(0, last, 0, last),
        factors.getQ().getSubMatrix(0, last, dimension, rows - 1));
  }

  /**
   * With v = rootᵀ direction, precision p and s = 1 + p vᵀv, the new ξ′ has {@code ξ = v p miss / s
   * + (I − p v vᵀ / (s + √s)) ξ′}.
   */
  private Filtered update(Filtered at, LinearModel.Measurement cell) {
    RealVector v = at.root.preMultiply(cell.direction());
    double p = cell.precision();
    double s = 1 + p * v.dotProduct(v);
    double miss = cell.target() - cell.direction().dotProduct(at.mean);
    logEvidence += cell.peak() - 0.5 * Math.log(s) - 0.5 * p * miss * miss / s;
    RealVector move = v.mapMultiply(p * miss / s);
    RealMatrix shrink =
        MatrixUtils.createRealIdentityMatrix(dimension)
            .subtract(v.outerProduct(v).scalarMultiply(p / (s + Math.sqrt(s))));
    return new Filtered(
        at.mean.add(at.root.operate(move)),
        at.root.multiply(shrink),
        at.shift.add(at.gain.operate(move)),
        at.gain.multiply(shrink),
        at.spread);
  }

  private static RealMatrix sandwich(RealMatrix outer, RealMatrix inner) {
    return outer.multiply(inner).multiply(outer.transpose());
  }

  private static RealMatrix shifted(RealMatrix columns, RealVector shift) {
    double[][] rows = columns.getData();
    for (int i = 0; i < rows.length; i++) {
      double by = shift.getEntry(i);
      for (int j = 0; j < rows[i].length; j++) {
        rows[i][j] += by;
      }
    }
    return new Array2DRowRealMatrix(rows, false);
  }

  private static RealMatrix normals(int rows, int columns, ContinuousSampler normal) {
    double[][] values = new double[rows][columns];
    Arrays.stream(values).forEach(row -> Arrays.setAll(row, j -> normal.sample()));
    return new Array2DRowRealMatrix(values, false);
  }
}
