package org.latentforce.internal.model.system;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import org.latentforce.error.InputException;
import org.latentforce.internal.compiler.expression.Tracer;
import org.latentforce.spi.Matrix;
import org.latentforce.spi.Real;

/**
 * Rewrites a move so that its noise is the free value of the joint state itself, which is what a
 * flow without the guide produces. Its density becomes the transition density.
 *
 * <p>A component with no innovation of its own stays a function of the others. Its entry in the
 * noise is then an unused standard normal.
 */
final class StateNoise {
  private StateNoise() {}

  /**
   * Solves for one innovation at a time, from a component that is affine in it and has no other.
   *
   * @param direct picks the components whose innovation is their free value already
   */
  static Move invert(JointSystem system, Move move, IntPredicate direct) {
    Tracer tracer = system.tracer();
    int n = move.next().size();
    int states = system.model().states().size();
    List<Real> noise = tracer.variables(n);
    Matrix factor = tracer.jacobian(move.next(), move.noise());
    List<Real> solved = new ArrayList<>(move.noise());
    BitSet open = new BitSet();
    open.set(0, solved.size());
    Real[] next = new Real[n];
    Real density = Real.ZERO;
    for (int visit = 0; visit < n * n && !open.isEmpty(); visit++) {
      int i = (visit + states) % n;
      int[] own = open.stream().filter(j -> !factor.get(i, j).isZero()).toArray();
      if (next[i] != null || own.length != 1) {
        continue;
      }
      int j = own[0];
      if (direct.test(i)) {
        solved.set(j, noise.get(i));
        next[i] = tracer.substitute(List.of(move.next().get(i)), move.noise(), solved).get(0);
        open.clear(j);
      } else if (!tracer.uses(List.of(factor.get(i, j)), List.of(move.noise().get(j)))) {
        solved.set(j, Real.ZERO);
        List<Real> line =
            tracer.substitute(List.of(move.next().get(i), factor.get(i, j)), move.noise(), solved);
        Bounds bounds = system.symbols().bounds(i);
        next[i] = bounds.value(noise.get(i));
        solved.set(j, next[i].minus(line.get(0)).dividedBy(line.get(1)));
        density =
            density.plus(bounds.logSlope(tracer, noise.get(i))).minus(line.get(1).abs().log());
        open.clear(j);
      }
    }
    if (!open.isEmpty() && !system.gaps().isEmpty()) {
      throw new InputException(
          "inference.guide = false needs a step that has a density, and noise that vanishes at a bound as a root does has none. Keep the guide.");
    }
    if (!open.isEmpty()) {
      throw new InputException(
          "inference.guide = false needs a transition that has a density, and this one has none for this model. Keep the guide, or choose a Gaussian transition with inference.transition.");
    }
    List<Real> following = tracer.substitute(move.next(), move.noise(), solved);
    for (int i = 0; i < n; i++) {
      if (next[i] == null) {
        next[i] = following.get(i);
        density = density.plus(Move.logStandardNormal(List.of(noise.get(i))));
      }
    }
    return new Move(
        move.from(),
        List.of(next),
        noise,
        density.plus(tracer.substitute(List.of(move.logDensity()), move.noise(), solved).get(0)));
  }
}
