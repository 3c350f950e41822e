package org.latentforce.plugin.transition;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.latentforce.spi.Matrix;
import org.latentforce.spi.Real;

/**
 * The solution of {@code dz = M z ds + √h G dW} over a step of size h, in which s runs from 0 to 1:
 * {@code z ← transition · z + noise}. It is found for a small part of the step, which is then
 * doubled. Nothing divides by an eigenvalue or by a difference of two, so M may be singular or
 * defective.
 *
 * <p>Formulas cannot loop, so the number of doublings is fixed before any rate is known. What keeps
 * it low is that the small part takes a Padé approximant, and not a Taylor series. That is stable
 * and keeps the stationary mean and covariance however fast a decay is, so k doublings serve rates
 * up to 4ᵏ, where a series would reach 2ᵏ.
 */
record Exponential(Matrix transition, Scatter scatter) {
  /** With real rates and no noise, the error is then under 2e-9 of the state, at any rate. */
  private static final int FOR_DECAY = 8;

  /**
   * An oscillation of 1,000 radians in a step is then off by 1e-7 radians, and one of 10,000 by
   * 0.01. The noise is right for decays of up to 1e9 in a step.
   */
  private static final int FOR_ANY = 16;

  /**
   * Until these last doublings, the transition is carried less the identity, which keeps the digits
   * of slow rates. They carry it whole, which keeps those of what has all but died away.
   */
  private static final int WHOLE = 6;

  /** Solves each set of components that is tied to no other by itself. */
  static Exponential of(Matrix drift, Matrix loadings, Real size) {
    int n = drift.rows();
    Matrix shared = loadings.times(loadings.transpose());
    List<int[]> sets =
        new Links(
                n,
                (i, j) ->
                    i.equals(j)
                        || !(drift.get(i, j).isZero()
                            && drift.get(j, i).isZero()
                            && shared.get(i, j).isZero()))
            .loops();
    List<Exponential> parts = new ArrayList<>();
    for (int[] set : sets) {
      parts.add(
          ofTied(
              Matrix.of(set.length, set.length, (i, j) -> drift.get(set[i], set[j])),
              Matrix.of(set.length, loadings.columns(), (i, j) -> loadings.get(set[i], j)),
              size));
    }
    List<Integer> order = sets.stream().flatMapToInt(Arrays::stream).boxed().toList();
    int[] places = IntStream.range(0, n).map(order::indexOf).toArray();
    List<Real> gross = parts.stream().flatMap(part -> part.scatter.gross().stream()).toList();
    return new Exponential(
        joined(parts.stream().map(Exponential::transition).toList(), places),
        new Scatter(
            joined(parts.stream().map(part -> part.scatter.covariance()).toList(), places),
            Vectors.of(n, i -> gross.get(places[i]))));
  }

  private static Matrix joined(List<Matrix> blocks, int[] places) {
    Matrix all = Matrix.blockDiagonal(blocks);
    return Matrix.of(places.length, places.length, (i, j) -> all.get(places[i], places[j]));
  }

  private static Exponential ofTied(Matrix drift, Matrix loadings, Real size) {
    List<int[]> loops = new Links(drift.rows(), (i, j) -> !drift.get(i, j).isZero()).loops();
    if (loops.isEmpty()) {
      // A doubling shows which of the variances' terms cancel.
      return isZero(loadings)
          ? bySeries(drift, loadings, size)
          : bySeries(drift.times(Real.of(0.5)), loadings, size.times(0.5)).doubled();
    }
    if (drift.rows() == 1 && isZero(loadings)) {
      return new Exponential(Matrix.of(1, 1, (i, j) -> drift.get(0, 0).exp()), Scatter.none(1));
    }
    boolean decay = isZero(loadings) && loops.stream().allMatch(loop -> loop.length == 1);
    return byPade(drift, loadings, size, loops, decay ? FOR_DECAY : FOR_ANY);
  }

  /**
   * Without loops the series ends. With {@code Tₖ = Mᵏ / k!}, the transition is {@code Σ Tₖ} and
   * the covariance is {@code h Σ Tⱼ G Gᵀ Tₖᵀ / (j + k + 1)}.
   */
  private static Exponential bySeries(Matrix drift, Matrix loadings, Real size) {
    int n = drift.rows();
    Matrix zero = Scatter.none(n).covariance();
    Matrix transition = zero;
    List<Matrix> responses = new ArrayList<>();
    for (Matrix term = Matrix.identity(n); !isZero(term); ) {
      transition = transition.plus(term);
      responses.add(term.times(loadings));
      term = drift.times(term).times(Real.of(1.0 / responses.size()));
    }
    Matrix covariance = zero;
    for (int j = 0; j < responses.size(); j++) {
      Matrix others = loadings.times(Real.ZERO);
      for (int k = 0; k < responses.size(); k++) {
        others = others.plus(responses.get(k).times(size.dividedBy(j + k + 1)));
      }
      covariance = covariance.plus(responses.get(j).times(others.transpose()));
    }
    return new Exponential(transition, Scatter.of(covariance));
  }

  private static Exponential byPade(
      Matrix drift, Matrix loadings, Real size, List<int[]> loops, int doublings) {
    Pade first = Pade.of(drift, loadings, size, loops, Math.scalb(1.0, doublings));
    Matrix identity = Matrix.identity(drift.rows());
    Matrix excess = first.excess();
    Exponential reached = new Exponential(excess.plus(identity), first.scatter());
    for (int left = doublings; left > WHOLE; left--) {
      excess = excess.times(excess.plus(identity.plus(identity)));
      reached = new Exponential(excess.plus(identity), reached.twiceTheScatter());
    }
    for (int left = WHOLE; left > 0; left--) {
      reached = reached.doubled();
    }
    return reached;
  }

  private Exponential doubled() {
    return new Exponential(transition.times(transition), twiceTheScatter());
  }

  private Scatter twiceTheScatter() {
    Scatter own = Scatter.of(scatter.covariance());
    return own.then(transition, own);
  }

  private static boolean isZero(Matrix matrix) {
    return IntStream.range(0, matrix.rows())
        .allMatch(i -> matrix.row(i).stream().allMatch(Real::isZero));
  }
}
