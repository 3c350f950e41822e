package org.latentforce.plugin.transition;

import java.util.Arrays;
import java.util.List;
import org.latentforce.internal.compiler.expression.Graph;

/** Systems that several tests use. */
final class Systems {
  static final Rig.Drift TOY =
      (x, u, slope, t) -> List.of(u.get(0).minus(x.get(0).times(2).sin().times(2.0 / 3)));

  static final Rig.Drift GENES =
      (x, u, slope, t) ->
          Vectors.of(
              x.size(),
              g ->
                  u.get(0)
                      .sigmoid()
                      .times(1 + 0.3 * g)
                      .plus(0.1)
                      .minus(x.get(g).times(0.4 + 0.1 * g)));

  private Systems() {}

  /** The operations in a step, constants and variables aside. */
  static long operations(Rig rig) {
    Graph graph = rig.tracer.graph();
    return Arrays.stream(graph.reachable(rig.tracer.nodes(rig.after)))
        .filter(node -> graph.arity(node) > 0)
        .count();
  }
}
