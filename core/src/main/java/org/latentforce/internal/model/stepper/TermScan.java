package org.latentforce.internal.model.stepper;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ListMultimap;
import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.hipparchus.util.MathArrays;
import org.latentforce.internal.compiler.expression.Degree;
import org.latentforce.internal.compiler.expression.Enclosure;
import org.latentforce.internal.compiler.expression.Graph;
import org.latentforce.internal.compiler.expression.Lists;
import org.latentforce.internal.compiler.expression.Op;
import org.latentforce.internal.compiler.expression.Tracer;
import org.latentforce.internal.compiler.kernel.Lanes;
import org.latentforce.internal.model.symbolic.Mesh;
import org.latentforce.internal.model.system.JointSystem;
import org.latentforce.spi.Real;

/**
 * Finds where steps must be cut to follow every term of some equations, while their variables move
 * along straight lines. Threads may share it.
 *
 * <p>Every term is bounded over a whole piece of a step, and not sampled in it, so no pulse is too
 * narrow to be seen. Each is judged beside its own size, so none is too low either. A piece is cut
 * until each term's slope varies by no more than that size over the piece's length. That leaves a
 * radian of a cycle, or the width of a pulse.
 */
final class TermScan {
  /** Of a step. A switch that is this near to its end lies on the node, and no piece is shorter. */
  private static final double FINEST = 1e-10;

  /** Of its size. A term that moves by less is left alone however steep it is, as at a cusp. */
  private static final double FAINT = 0.01;

  /** A term beyond this is on its way to overflow, and counts only through those that use it. */
  private static final double HUGE = Math.sqrt(Double.MAX_VALUE);

  /** Where a piece is cut. It is no round share, at which a formula might have a hole. */
  private static final double SPLIT = Math.sqrt(2) / 3;

  /** Over a whole record, of a primitive that states no range. That takes milliseconds a lane. */
  private static final int SAMPLES = 50_000;

  private final Graph graph;
  private final int[] parameters;

  /** The time, the inputs and the joint state at a step's start, and what each gains in it. */
  private final int[] starts;

  private final int[] gains;

  /** The share of the step that has passed. */
  private final int share;

  private final int[] terms;
  private final int[] slopes;
  private final int[] watched;
  private final boolean jumps;

  /** Part of the step that arrives at a node, between two shares of it. */
  private record Piece(int node, double from, double to) {
    double cut() {
      return from + SPLIT * (to - from);
    }
  }

  /**
   * Finds the terms that are more than parabolas along the lines.
   *
   * @param formulas whose values will be asked for. These and the equations are on the joint state
   * @param moving those of the time, the inputs and the joint state that are not held
   * @param jumps whether a term may jump within a step that is not cut there
   */
  TermScan(
      JointSystem system,
      List<Real> equations,
      List<Real> formulas,
      List<Real> moving,
      boolean jumps) {
    Tracer tracer = system.tracer();
    List<Real> all = Lists.join(List.of(system.model().time()), system.inputs(), system.state());
    List<Real> gained = tracer.variables(all.size());
    Real passed = Real.variable();
    List<Real> lines =
        moving.stream()
            .map(each -> each.plus(gained.get(all.indexOf(each)).times(passed)))
            .toList();
    graph = tracer.graph();
    parameters = tracer.nodes(system.parameters().symbols());
    starts = tracer.nodes(all);
    gains = tracer.nodes(gained);
    share = tracer.node(passed);
    watched = tracer.nodes(tracer.substitute(formulas, moving, lines));
    terms =
        Degree.ofNodes(tracer, tracer.substitute(equations, moving, lines), List.of(passed))
            .entrySet()
            .stream()
            .filter(term -> term.getValue() == Degree.HIGHER)
            .mapToInt(Map.Entry::getKey)
            .toArray();
    slopes = tracer.derivatives().forward(terms, new int[] {share})[0];
    // A primitive that changes along the lines, in a term or its slope, may jump too.
    this.jumps =
        jumps
            || Arrays.stream(graph.reachable(Ints.concat(terms, slopes)))
                .anyMatch(
                    node -> graph.op(node) == Op.PRIMITIVE && graph.uses(new int[] {node}, share));
  }

  /** One thread's scan of some lanes of a block of paths. */
  final class Run {
    private final Mesh mesh;
    private final Lanes scalars;
    private final int[] lanes;
    private final JointPaths paths;
    private final Enclosure values = new Enclosure(graph, Ints.concat(terms, watched));
    private final Enclosure both = new Enclosure(graph, Ints.concat(terms, slopes));

    /** The greatest that each term has been seen to be, in each lane. */
    private final double[][] sizes;

    /** The time that all its series last. */
    private final double span;

    Run(Mesh mesh, Lanes scalars, int[] lanes, JointPaths paths) {
      this.mesh = mesh;
      this.scalars = scalars;
      this.lanes = lanes;
      this.paths = paths;
      sizes = new double[scalars.width()][terms.length];
      span =
          IntStream.range(0, mesh.nodes())
              .filter(mesh::flows)
              .mapToDouble(node -> mesh.steps()[node])
              .sum();
    }

    /**
     * The cuts of the steps that arrive at some nodes, as shares of them, unless too many.
     *
     * @param shared whether every lane must need a cut, and not just one
     */
    Optional<ListMultimap<Integer, Double>> cuts(IntPredicate nodes, int most, boolean shared) {
      ListMultimap<Integer, Double> cuts = ArrayListMultimap.create();
      List<Piece> open =
          IntStream.range(0, terms.length == 0 ? 0 : mesh.nodes())
              .filter(node -> mesh.flows(node) && nodes.test(node))
              .mapToObj(node -> new Piece(node, FINEST, 1 - FINEST))
              .toList();
      // All the steps are cut level by level, so a term's size is learnt before its tails are
      // judged.
      while (!open.isEmpty() && cuts.size() <= most) {
        open.forEach(this::learnSizes);
        List<Piece> next = new ArrayList<>();
        for (Piece piece : open) {
          IntPredicate rough = lane -> isRough(piece, lane);
          if (piece.to - piece.from > FINEST
              && (shared
                  ? Arrays.stream(lanes).allMatch(rough)
                  : Arrays.stream(lanes).anyMatch(rough))) {
            cuts.put(piece.node, piece.cut());
            next.add(new Piece(piece.node, piece.from, piece.cut()));
            next.add(new Piece(piece.node, piece.cut(), piece.to));
          }
        }
        open = next;
      }
      return open.isEmpty() ? Optional.of(cuts) : Optional.empty();
    }

    /** The formulas, at a share of the step that arrives at a node. */
    double[] at(int node, double passed, int lane) {
      return at(watched, node, Math.max(FINEST, Math.min(1 - FINEST, passed)), lane);
    }

    private double[] at(int[] wanted, int node, double passed, int lane) {
      run(values, new Piece(node, passed, passed), lane);
      double[] found = new double[wanted.length];
      Arrays.setAll(found, i -> values.upper(wanted[i]));
      return found;
    }

    private void learnSizes(Piece piece) {
      for (int lane : lanes) {
        double[] found = at(terms, piece.node, piece.cut(), lane);
        for (int i = 0; i < terms.length; i++) {
          double size = Math.min(HUGE, Math.abs(found[i]));
          sizes[lane][i] = size > sizes[lane][i] ? size : sizes[lane][i];
        }
      }
    }

    /** Two jumps make a pulse that has no slope, but whose bounds lie far beyond its change. */
    private boolean isRough(Piece piece, int lane) {
      run(both, piece, lane);
      double[] changes =
          jumps
              ? MathArrays.ebeSubtract(
                  at(terms, piece.node, piece.to, lane), at(terms, piece.node, piece.from, lane))
              : null;
      for (int i = 0; i < terms.length; i++) {
        double range = Math.min(HUGE, both.upper(terms[i])) - Math.max(-HUGE, both.lower(terms[i]));
        double bend = (both.upper(slopes[i]) - both.lower(slopes[i])) * (piece.to - piece.from);
        if (range > FAINT * sizes[lane][i] + Double.MIN_NORMAL
            && (bend > sizes[lane][i] || (changes != null && range > 2 * Math.abs(changes[i])))) {
          return true;
        }
      }
      return false;
    }

    private void run(Enclosure bounds, Piece piece, int lane) {
      int node = piece.node;
      for (int i = 0; i < parameters.length; i++) {
        bounds.set(parameters[i], scalars.get(i, lane), scalars.get(i, lane));
      }
      line(bounds, 0, mesh.times()[node - 1], mesh.times()[node]);
      int next = 1;
      for (int i = 0; i < mesh.inputs().length; i++) {
        line(bounds, next++, mesh.inputs()[i][node - 1], mesh.inputsBefore()[i][node]);
      }
      for (int i = 0; next < starts.length; i++) {
        line(bounds, next++, paths.get(node - 1, i, lane), paths.get(node, i, lane));
      }
      bounds.set(share, piece.from, piece.to);
      bounds.run((int) (SAMPLES * (piece.to - piece.from) * mesh.steps()[node] / span));
    }

    private void line(Enclosure bounds, int variable, double first, double last) {
      bounds.set(starts[variable], first, first);
      bounds.set(gains[variable], last - first, last - first);
    }
  }
}
