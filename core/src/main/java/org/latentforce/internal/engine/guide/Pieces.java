package org.latentforce.internal.engine.guide;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.latentforce.internal.compiler.kernel.Backend;
import org.latentforce.internal.model.symbolic.Mesh;

/**
 * The mesh in runs of nodes that threads can sweep at the same time. Short series share a piece,
 * and a long one may be cut. They depend on the problem and the margin alone, so threads change no
 * result.
 */
public final class Pieces {
  /**
   * A piece of a series is this many margins long or more, which keeps the joins under a tenth of
   * the work.
   */
  private static final int MARGINS_PER_PIECE = 16;

  /** Short series are dealt into this many pieces, two for each of 16 threads. */
  private static final int MOST_RUNS = 32;

  /** Handing out fewer nodes than this takes longer than sweeping them. */
  private static final int LEAST_RUN = 256;

  /**
   * The nodes from one up to another.
   *
   * @param entry null if it starts a series
   * @param exit null if it ends one
   */
  record Piece(int from, int to, @Nullable Join entry, @Nullable Join exit) {}

  final List<Piece> all = new ArrayList<>();
  final List<Join> joins = new ArrayList<>();

  /**
   * Lays out the pieces for some lanes. A margin of zero cuts no series.
   *
   * @param ends gives the node after the last that is swept of each series
   */
  Pieces(Problem problem, int lanes, int margin, IntUnaryOperator ends) {
    Mesh mesh = problem.mesh();
    // One lane is a chain among others.
    boolean shared = lanes == Backend.BLOCK && divisible(problem.compiled());
    int run = shared ? Math.max(LEAST_RUN, mesh.nodes() / MOST_RUNS) : mesh.nodes();
    int from = 0;
    @Nullable Join entry = null;
    for (int series = 0; series < mesh.series(); series++) {
      int first = mesh.seriesStarts()[series];
      int end = mesh.seriesStarts()[series + 1];
      int swept = ends.applyAsInt(series) - first;
      int parts = shared ? parts(problem.compiled(), swept, margin) : 1;
      for (int part = 1; part <= parts; part++) {
        int to = part < parts ? first + (int) ((long) swept * part / parts) : end;
        Join exit = part < parts ? new Join(problem.compiled(), series, to) : null;
        if (parts > 1 || to - from >= run || to == mesh.nodes()) {
          all.add(new Piece(from, to, entry, exit));
          from = to;
          entry = exit;
        }
        if (exit != null) {
          joins.add(exit);
        }
      }
    }
  }

  /** The number of nodes in each piece of a block's sweeps. */
  public static int[] sizes(Problem problem, int margin) {
    return new Pieces(problem, Backend.BLOCK, margin, series -> problem.mesh().lastNode(series) + 1)
        .all.stream().mapToInt(piece -> piece.to - piece.from).toArray();
  }

  /** A timetable's sheet is for one thread, and the numeric guide shares out its lanes instead. */
  private static boolean divisible(CompiledModel model) {
    return model.timetable.isEmpty() && !model.numeric();
  }

  /** A power of two, which most numbers of threads divide. */
  static int parts(CompiledModel model, int nodes, int margin) {
    boolean fedBack = model.moves.flow().gain().size() > 0 && divisible(model);
    return fedBack && margin > 0
        ? Math.max(1, Integer.highestOneBit(nodes / MARGINS_PER_PIECE / margin))
        : 1;
  }
}
