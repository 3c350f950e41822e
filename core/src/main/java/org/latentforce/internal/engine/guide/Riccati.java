package org.latentforce.internal.engine.guide;

import static org.hipparchus.util.MathArrays.ebeAdd;
import static org.hipparchus.util.MathArrays.ebeSubtract;
import static org.hipparchus.util.MathArrays.scale;

import org.latentforce.internal.compiler.algebra.Cholesky;
import org.latentforce.internal.compiler.algebra.Dense;
import org.latentforce.internal.compiler.algebra.RowSpace;
import org.latentforce.internal.compiler.algebra.SparseMap;

/**
 * One step of the {@link Guide} in numbers, and its adjoint. One thread uses it.
 *
 * <p>It holds J as R Rᵀ. Each observation adds a column to R, and a few times back most of them say
 * the same, so R stays narrow however large the state is. With the move's defect d = F(f̄, w̄) −
 * f̄′:
 *
 * <pre>
 * P = Aᵀ R      Q = Bᵀ R      L Lᵀ = I + Q Qᵀ      e = Rᵀ d − Qᵀ w̄
 * w₀ = (L Lᵀ)⁻¹ (Bᵀ g − Q e)      s = e + Qᵀ w₀      g′ = Aᵀ g − P s
 * T = I − (L⁻¹ Q)ᵀ (L + I)⁻¹ Q      G = T Z      R′ = P G
 * </pre>
 *
 * <p>T is Andrews's (1968) root of (I + Qᵀ Q)⁻¹, and Z spans the rows of P T. Only R′ R′ᵀ matters
 * to the result, so the adjoint takes Z as constant and T as any root.
 */
final class Riccati {
  /**
   * Reducing a root costs about as much as a step, so it waits until the root has grown by this.
   */
  private static final double GROWTH = 1.15;

  /** A root with fewer columns takes no longer than one with this many. */
  private static final int NARROW = 16;

  /**
   * One sample's linearised move.
   *
   * @param slopes A and B, side by side
   * @param known R, with g as one more column
   * @param reference w̄
   */
  record Step(SparseMap.Evaluation slopes, Dense known, double[] defect, double[] reference) {
    Dense root() {
      return known.columns(0, known.columns() - 1);
    }
  }

  /** What a sample's own move was given, and the adjoint of the innovations that it took. */
  record Trace(double[] deviation, double[] noise, double[] adjoint) {}

  /** The adjoints of a step's inputs. Those of its slopes stay with the evaluation. */
  record Adjoints(Dense known, double[] defect, double[] reference) {}

  private final RowSpace rowSpace = new RowSpace();
  private final Dense.Room moved = new Dense.Room();
  private final Dense.Room result = new Dense.Room();
  private final Dense.Room first = new Dense.Room();
  private final Dense.Room second = new Dense.Room();
  private final Dense.Room third = new Dense.Room();
  private final Dense.Room fourth = new Dense.Room();

  /**
   * Takes a step.
   *
   * @param settled as in the later {@link BackwardMessage}
   */
  Gain back(Step step, int settled, double pull, Gain.Room room) {
    int r = step.root().columns();
    Dense both = step.slopes.transposeTimes(step.known, moved);
    int n = both.rows() - step.reference.length;
    Dense p = both.rows(0, n).columns(0, r);
    Dense q = room.reach.copyOf(both.rows(n, both.rows()).columns(0, r));
    Dense transposed = first.transposeOf(q);
    Cholesky factor =
        Cholesky.of(room.factor.upperOfTransposedProduct(transposed, transposed).addIdentity());
    double[] e =
        ebeSubtract(step.root().transposeTimes(step.defect), q.transposeTimes(step.reference));
    double[] mean =
        factor.solveTransposed(
            0, factor.solve(0, ebeSubtract(both.rows(n, both.rows()).column(r), q.times(e))));
    double[] miss = ebeAdd(e, q.transposeTimes(mean));
    double[] slope = ebeSubtract(both.rows(0, n).column(r), p.times(miss));

    boolean reduces = r >= NARROW && r > GROWTH * settled;
    Dense y = factor.solve(0, first.copyOf(q));
    Dense x = factor.solve(1, second.copyOf(q));
    Dense.Room ofRoot = reduces ? result : room.root;
    Dense root =
        2 * q.rows() <= r
            ? ofRoot.copyOf(p).addProduct(-1, third.product(p, fourth.transposeOf(y)), x)
            : ofRoot.product(p, shrinking(y, x, third));
    Dense span = null;
    if (reduces) {
      span = room.span.copyOf(rowSpace.of(root));
      root = room.root.product(root, span);
    }
    BackwardMessage earlier = new BackwardMessage(root, slope, reduces ? root.columns() : settled);
    return new Gain(earlier, factor, q, span, mean, step.reference, miss, pull);
  }

  /** T, from L⁻¹ Q and (L + I)⁻¹ Q. */
  private static Dense shrinking(Dense y, Dense x, Dense.Room room) {
    return room.zeros(y.columns(), y.columns()).addIdentity().addTransposedProduct(-1, y, x);
  }

  /**
   * The twin of a step and of the sample's move under its gain. With bars for adjoints, ω for that
   * of the innovations, and p for the pull:
   *
   * <pre>
   * u = G R′ᵀ δ      v = G R′ᵀ ḡ′      μ = (L Lᵀ)⁻¹ ω      t = Qᵀ μ      b = p μ − Q v      ē = −p t − v
   * P̄ = R̄′ Gᵀ − ḡ′ sᵀ − δ tᵀ
   * Q̄ = −Q G R′ᵀ R̄′ Gᵀ − b sᵀ + (w₀ − w̄) ēᵀ − μ uᵀ + Q u tᵀ + what passes through L⁻ᵀ z and det L
   * </pre>
   *
   * @param earlier the adjoints of R′ and g′
   */
  Adjoints reverse(Step step, Gain gain, Trace trace, BackwardMessage earlier) {
    Dense q = gain.reach();
    int r = q.columns();
    int n = earlier.slope().length;
    double[] u = gain.seen(trace.deviation);
    double[] v = gain.seen(earlier.slope());
    double[] ofNoise = gain.factor().solve(0, trace.adjoint);
    double[] mu = gain.factor().solveTransposed(0, ofNoise);
    double[] t = q.transposeTimes(mu);
    double[] b = ebeSubtract(scale(gain.pull(), mu), q.times(v));
    double[] ofMiss = ebeSubtract(scale(-gain.pull(), t), v);

    Dense y = gain.factor().solve(0, second.copyOf(q));
    Dense shrink = shrinking(y, gain.factor().solve(1, first.copyOf(q)), third);
    if (gain.span() != null) {
      shrink = fourth.product(shrink, gain.span());
    }
    Dense seeds = moved.zeros(n + q.rows(), r + 1);
    Dense ofP = seeds.rows(0, n).columns(0, r);
    Dense ofQ = seeds.rows(n, seeds.rows()).columns(0, r);
    ofP.addProduct(1, earlier.root(), first.transposeOf(shrink));
    Dense inner =
        first.zeros(shrink.columns(), r).addTransposedProduct(1, gain.earlier().root(), ofP);
    throughFactor(gain, y, trace.noise, ofNoise, ofQ);
    ofQ.addProduct(-1, second.product(q, shrink), inner)
        .addOuter(-1, b, gain.miss())
        .addOuter(1, ebeSubtract(gain.mean(), step.reference), ofMiss)
        .addOuter(-1, mu, u)
        .addOuter(1, q.times(u), t);
    ofP.addOuter(-1, earlier.slope(), gain.miss()).addOuter(-1, trace.deviation, t);
    seeds.rows(0, n).setColumn(r, earlier.slope());
    seeds.rows(n, seeds.rows()).setColumn(r, b);

    Dense known = step.slopes.reverse(step.known, seeds, result);
    known.columns(0, r).addOuter(1, step.defect, ofMiss);
    return new Adjoints(
        known,
        step.root().times(ofMiss),
        ebeSubtract(scale(1 - gain.pull(), trace.adjoint), q.times(ofMiss)));
  }

  /**
   * Fills zeros with L⁻ᵀ Ω L⁻¹ Q, where Ω is symmetric, and Ωᵢⱼ = −zᵢ z̄ⱼ − δᵢⱼ for i ≥ j. Two
   * running sums stand for the product with Ω.
   */
  private void throughFactor(Gain gain, Dense y, double[] noise, double[] ofNoise, Dense target) {
    Dense sums = result.zeros(2, y.columns());
    for (int i = 0, j = y.rows() - 1; j >= 0; i++, j--) {
      sums.addRow(0, ofNoise[i], y, i);
      target.addRow(i, -noise[i], sums, 0);
      target.addRow(i, -1, y, i);
      target.addRow(j, -ofNoise[j], sums, 1);
      sums.addRow(1, noise[j], y, j);
    }
    gain.factor().solveTransposed(target);
  }
}
