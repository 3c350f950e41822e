package org.latentforce.internal.system;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.latentforce.error.InputException;
import org.latentforce.internal.expression.Tracer;
import org.latentforce.internal.model.MoveKind;
import org.latentforce.spi.Matrix;
import org.latentforce.spi.Real;

/**
 * Rewrites a system's moves so that their noise is the free value of the joint state itself, which
 * is what a flow without the guide produces. The moves' densities become the transition density.
 *
 * <p>A component with no innovation of its own stays a function of the others. Its entry in the
 * noise is then an unused standard normal.
 */
public final class StateNoise {
  private final JointSystem system;
  private final Tracer tracer;

  public StateNoise(JointSystem system) {
    this.system = system;
    this.tracer = system.tracer();
  }

  public Move move(MoveKind kind) {
    boolean starts = kind == MoveKind.START;
    return kind == MoveKind.JUMP
        ? system.move(kind)
        : invert(starts ? system.directInitial() : system.move(kind), starts);
  }

  /**
   * Solves for one innovation at a time, from a component that is affine in it and has no other.
   */
  private Move invert(Move move, boolean initial) {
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
      if (initial && (i < states || i >= system.moving())) {
        solved.set(j, noise.get(i));
        next[i] = tracer.substitute(List.of(move.next().get(i)), move.noise(), solved).get(0);
        open.clear(j);
      } else if (!tracer.uses(List.of(factor.get(i, j)), List.of(move.noise().get(j)))) {
        solved.set(j, Real.ZERO);
        List<Real> line =
            tracer.substitute(List.of(move.next().get(i), factor.get(i, j)), move.noise(), solved);
        next[i] = system.bounds(i).value(noise.get(i));
        solved.set(j, next[i].minus(line.get(0)).dividedBy(line.get(1)));
        density =
            density
                .plus(system.bounds(i).logSlope(tracer, noise.get(i)))
                .minus(line.get(1).abs().log());
        open.clear(j);
      }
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
        List.of(next),
        noise,
        density.plus(tracer.substitute(List.of(move.logDensity()), move.noise(), solved).get(0)));
  }
}
