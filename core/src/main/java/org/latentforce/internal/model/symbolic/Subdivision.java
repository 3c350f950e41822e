package org.latentforce.internal.model.symbolic;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.hipparchus.util.MathArrays;

/**
 * A mesh with each step cut into parts. It shows the same times as the whole, and has its cells.
 *
 * @param places for each node of the whole, its number here
 */
public record Subdivision(Mesh mesh, int[] places) {
  /** The most irrational number, whose multiples never fall into a pattern. */
  private static final double GOLDEN = (Math.sqrt(5) - 1) / 2;

  /** How far the parts' lengths vary, as a share of their mean. */
  private static final double UNEVEN = 0.4;

  /** With more parts than this, what they still miss is under a tenth of the error. */
  private static final int MOST_PARTS = 16;

  /** The parts for a comparison that can afford some, which must have two at least. */
  public static int partsFor(double affordable) {
    return (int) Math.max(2, Math.min(MOST_PARTS, affordable));
  }

  /**
   * Cuts each step unevenly, so that no cycle that the whole steps miss can hide from the parts.
   *
   * @param further gives more cuts for the step that arrives at a node, as shares of it
   */
  public static Subdivision of(Mesh whole, int parts, IntFunction<List<Double>> further) {
    double[] usual = new double[parts];
    Arrays.setAll(usual, part -> 1 + UNEVEN * (part * GOLDEN % 1 - 0.5));
    int[] places = new int[whole.nodes()];
    for (int node = 1; node < places.length; node++) {
      places[node] =
          places[node - 1] + (whole.flows(node) ? parts + further.apply(node).size() : 1);
    }
    Mesh fine = outline(whole, places);
    double[] lengths = MathArrays.normalizeArray(usual, 1);
    for (int node = 0; node < places.length; node++) {
      fill(
          whole,
          node,
          fine,
          places[node],
          whole.flows(node) ? cut(lengths, further.apply(node)) : new double[] {0});
    }
    return new Subdivision(fine, places);
  }

  private static double[] cut(double[] lengths, List<Double> cuts) {
    if (cuts.isEmpty()) {
      return lengths;
    }
    double[] ends = new double[lengths.length + 1];
    for (int i = 0; i < lengths.length; i++) {
      ends[i + 1] = ends[i] + lengths[i];
    }
    double[] all = Doubles.concat(ends, Doubles.toArray(cuts));
    Arrays.sort(all);
    return IntStream.range(1, all.length).mapToDouble(i -> all[i] - all[i - 1]).toArray();
  }

  /** The same, with every node shown. */
  public Subdivision showingAll() {
    return new Subdivision(
        new Mesh(
            mesh.seriesStarts(),
            mesh.arrivals(),
            mesh.times(),
            mesh.steps(),
            mesh.inputs(),
            mesh.inputsBefore(),
            mesh.readings(),
            mesh.jumps(),
            mesh.uncertain(),
            IntStream.range(0, mesh.nodes()).toArray()),
        places);
  }

  /** The first node of the whole that lies at one of these nodes, or after it. */
  public int nodeFrom(int node) {
    int found = Arrays.binarySearch(places, node);
    return found >= 0 ? found : -found - 1;
  }

  private static Mesh outline(Mesh whole, int[] places) {
    int size = places[places.length - 1] + 1;
    UnaryOperator<int[]> moved =
        nodes ->
            Arrays.stream(nodes).map(node -> node < places.length ? places[node] : size).toArray();
    Map<Integer, Mesh.Occurrence> jumps = new HashMap<>();
    whole.jumps().forEach((node, what) -> jumps.put(places[node], what));
    return new Mesh(
        moved.apply(whole.seriesStarts()),
        new Arrival[size],
        new double[size],
        new double[size],
        new double[whole.inputs().length][size],
        new double[whole.inputs().length][size],
        whole.readings().stream().map(cell -> cell.at(places[cell.node()])).toList(),
        jumps,
        whole.uncertain(),
        moved.apply(whole.shown()));
  }

  /** Fills in the nodes up to that at which a node of the whole lies. */
  private static void fill(Mesh whole, int node, Mesh fine, int last, double[] lengths) {
    double passed = 0;
    for (int part = 0; part < lengths.length; part++) {
      int at = last - lengths.length + 1 + part;
      boolean inner = at < last;
      passed += lengths[part];
      fine.arrivals()[at] = whole.arrivals()[node];
      fine.steps()[at] = lengths[part] * whole.steps()[node];
      fine.times()[at] =
          inner ? whole.times()[node - 1] + passed * whole.steps()[node] : whole.times()[node];
      for (int i = 0; i < whole.inputs().length; i++) {
        double end = whole.inputsBefore()[i][node];
        double start = inner ? whole.inputs()[i][node - 1] : end;
        fine.inputsBefore()[i][at] = inner ? start + passed * (end - start) : end;
        fine.inputs()[i][at] = inner ? fine.inputsBefore()[i][at] : whole.inputs()[i][node];
      }
    }
  }
}
