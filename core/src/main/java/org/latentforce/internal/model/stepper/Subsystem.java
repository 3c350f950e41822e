package org.latentforce.internal.model.stepper;

import com.google.common.graph.GraphBuilder;
import com.google.common.graph.Graphs;
import com.google.common.graph.MutableGraph;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.latentforce.internal.compiler.expression.Lists;
import org.latentforce.internal.compiler.expression.Tracer;
import org.latentforce.internal.model.system.JointSystem;
import org.latentforce.spi.Matrix;
import org.latentforce.spi.Real;

/**
 * Noisy components of a joint state that are tied to one another, and to no others. Each force is
 * usually one, so a bridge's cost is linear in their number.
 *
 * @param innovations the indices of those that drive it
 * @param linked the noisy components, and then all others that can reach them
 * @param slopes for each of those, its slopes by them and then by the innovations
 */
record Subsystem(int[] noisy, int[] linked, int[] innovations, List<Real> slopes) {
  /** The subsystems of some components. */
  static List<Subsystem> of(JointSystem system, int[] noisy) {
    Tracer tracer = system.tracer();
    List<Real> next = system.step().next();
    List<Real> all = Lists.join(system.state(), system.step().noise());
    int[] variables = tracer.nodes(all);
    int n = next.size();
    MutableGraph<Integer> ties = GraphBuilder.undirected().allowsSelfLoops(true).build();
    List<Integer> found = new ArrayList<>(Arrays.stream(noisy).boxed().toList());
    for (int at = 0; at < found.size(); at++) {
      int component = found.get(at);
      ties.addNode(component);
      int[] used = tracer.graph().reachable(new int[] {tracer.node(next.get(component))});
      for (int i = 0; i < variables.length; i++) {
        if (Arrays.binarySearch(used, variables[i]) >= 0) {
          ties.putEdge(component, i);
          if (i < n && !found.contains(i)) {
            found.add(i);
          }
        }
      }
    }
    List<Subsystem> subsystems = new ArrayList<>();
    Set<Integer> placed = new HashSet<>();
    for (int first : noisy) {
      if (!placed.contains(first)) {
        Set<Integer> own = Graphs.reachableNodes(ties, first);
        placed.addAll(own);
        List<Integer> linked = found.stream().filter(own::contains).toList();
        List<Integer> driving = own.stream().filter(i -> i >= n).sorted().toList();
        Matrix jacobian =
            tracer.jacobian(
                linked.stream().map(next::get).toList(),
                Stream.concat(linked.stream(), driving.stream()).map(all::get).toList());
        List<Real> slopes = new ArrayList<>();
        for (int i = 0; i < linked.size(); i++) {
          slopes.addAll(jacobian.row(i));
        }
        subsystems.add(
            new Subsystem(
                Arrays.stream(noisy).filter(own::contains).toArray(),
                linked.stream().mapToInt(i -> i).toArray(),
                driving.stream().mapToInt(i -> i - n).toArray(),
                slopes));
      }
    }
    return subsystems;
  }
}
