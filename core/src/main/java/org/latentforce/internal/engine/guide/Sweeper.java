package org.latentforce.internal.engine.guide;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.latentforce.internal.compiler.kernel.Backend;
import org.latentforce.internal.compiler.kernel.Port;
import org.latentforce.internal.compiler.kernel.Registers;
import org.latentforce.internal.engine.guide.Pieces.Piece;
import org.latentforce.internal.model.symbolic.Mesh;

/** One thread's share of a pass: the sweeps over a piece of the mesh, or around a join. */
final class Sweeper {
  private static final double[] NONE = {};

  /** What a pass's moves take their gains from. */
  enum Source {
    NOTHING,
    TABLE,
    GUIDE,
    /** The gains that the last sweep of the guide left. */
    LAST_GUIDE
  }

  final Workspace workspace;
  private final PathPass pass;
  private final Problem problem;
  private final CompiledModel model;
  private final Mesh mesh;
  private final Registers registers;
  private final int lanes;
  private final Workspace.Pair[] advance;
  private final Workspace.Pair[] score;
  private final Map<Source, Guidance> forms = new EnumMap<>(Source.class);
  private Guidance guidance;
  private Source source = Source.NOTHING;

  // Its own arrays grow to what it is asked to hold.
  private double[] path = NONE;
  private double[] noise = NONE;
  private double[] gains = NONE;
  private double[] futures = NONE;

  Sweeper(PathPass pass, Backend backend) {
    this.pass = pass;
    problem = pass.problem();
    model = problem.compiled();
    mesh = problem.mesh();
    lanes = pass.lanes();
    workspace = new Workspace(problem, lanes, backend);
    registers = workspace.registers;
    advance = workspace.ofMoves(MoveKernels::advance);
    score = workspace.ofCells(CellKernels::score);
    guidance = new NoGuidance(workspace);
  }

  /** Takes up the pass's parameters. */
  Sweeper begin(Source wanted) {
    source = wanted;
    guidance =
        forms.computeIfAbsent(
            wanted == Source.LAST_GUIDE ? Source.GUIDE : wanted,
            key ->
                switch (key) {
                  case NOTHING -> new NoGuidance(workspace);
                  case TABLE -> new TableGuidance(workspace, pass.table());
                  case GUIDE, LAST_GUIDE ->
                      model.numeric()
                          ? new NumericGuidance(pass, workspace, pass.room())
                          : new SweptGuidance(workspace, pass.reference());
                });
    workspace.begin(pass.standard());
    return this;
  }

  /**
   * Computes a piece's path, and leaves its log volume in the registers.
   *
   * @param whole the pass's arrays, whose gains are empty if it does not keep them
   */
  void forward(Piece piece, Window whole) {
    Window window = over(piece, whole);
    for (int series = mesh.seriesOf(piece.from());
        mesh.seriesStarts()[series] < piece.to();
        series++) {
      int from = Math.max(piece.from(), mesh.seriesStarts()[series]);
      int to = Math.min(piece.to(), pass.end(series));
      Join entry = from == piece.from() ? piece.entry() : null;
      workspace.scheduleEarly(
          series, source == Source.GUIDE ? pass.reference() : NONE, window.path());
      if (source == Source.GUIDE) {
        gather(window, series, from, to, piece.exit());
      }
      if (from > 0) {
        registers.clear(model.logJoint);
      }
      if (entry != null) {
        registers.store(model.future.value(), entry.future.arrived(), 0);
        registers.load(model.state.value(), entry.state.foretold(), 0);
      }
      advanceNode(window, from);
      workspace.scheduleLate(series, window.path());
      for (int k = from + 1; k < to; k++) {
        advanceNode(window, k);
      }
      registers.store(
          model.logJoint,
          entry == null ? pass.seriesJoint() : entry.logJoint,
          entry == null ? series : 0);
    }
    if (piece.exit() != null) {
      registers.store(model.state.value(), piece.exit().state.arrived(), 0);
    }
  }

  /** Foretells what the forward sweeps will carry across a join. */
  void foretell(Join join, int margin, Window whole) {
    Window window = around(join, margin, whole);
    int from = join.node - margin;
    while (from < join.node - 1 && !mesh.flows(from)) {
      from++;
    }
    gather(window, join.series, join.node, join.node + margin, null);
    registers.store(model.future.value(), join.future.foretold(), 0);
    guidance.gather(window, from, join.node);
    registers.clear(model.before.value());
    guidance.load(window, from, workspace.move(from));
    registers.load(
        model.state.value(), registers.memory(), registers.offset(model.before.value()) / lanes);
    for (int k = from; k < join.node; k++) {
      advanceNode(window, k);
    }
    registers.store(model.state.value(), join.state.foretold(), 0);
  }

  /** Differentiates a piece's terms, and returns their gradient by the terms of the parameters. */
  Gradients reverse(Piece piece, Window whole, double @Nullable [] weights) {
    Window window = over(piece, whole);
    startReverse();
    for (int series = mesh.seriesOf(piece.from());
        mesh.seriesStarts()[series] < piece.to();
        series++) {
      int from = Math.max(piece.from(), mesh.seriesStarts()[series]);
      int to = Math.min(piece.to(), pass.end(series));
      Join entry = from == piece.from() ? piece.entry() : null;
      Join exit = exitAt(to, piece.exit());
      // Another thread may have made this series' forward sweep.
      registers.load(model.pull, pass.pull(), series);
      if (forgets(whole)) {
        gather(window, series, from, to, exit);
      }
      take(model.state.adjoint(), exit == null ? NONE : exit.stateAdjoint);
      take(model.before.adjoint(), exit == null ? NONE : exit.beforeAdjoint);
      retreat(window, from, to, entry, weights);
      take(model.future.adjoint(), entry == null ? NONE : entry.futureAdjoint);
      guidance.reverse(window, from, to, entry);
    }
    workspace.stepTerms.finishReverse();
    double[] fixed = new double[model.fixed.size() * lanes];
    registers.store(model.fixed.adjoint(), fixed, 0);
    return new Gradients(
        fixed, guidance instanceof TableGuidance table ? table.gradient.clone() : NONE);
  }

  /** A piece's gradients by the terms of the parameters, and by the regressors of any table. */
  record Gradients(double[] fixed, double[] regressors) {}

  /** Foretells what the reverse sweeps will carry across a join. */
  void foretellAdjoints(Join join, int margin, Window whole, double @Nullable [] weights) {
    Window window = around(join, margin, whole);
    int from = join.node - margin;
    startReverse();
    gather(window, join.series, from, join.node + margin, null);
    registers.clear(model.state.adjoint());
    registers.clear(model.before.adjoint());
    retreat(window, join.node, join.node + margin, null, weights);
    registers.store(model.state.adjoint(), join.stateAdjoint, 0);
    registers.store(model.before.adjoint(), join.beforeAdjoint, 0);
    Arrays.fill(join.spill, 0);
    if (guidance.hasReverse()) {
      retreat(window, from, join.node, null, weights);
      registers.clear(model.future.adjoint());
      guidance.reverse(window, from, join.node, null);
      registers.store(model.future.adjoint(), join.futureAdjoint, 0);
    }
    workspace.stepTerms.finishReverse();
  }

  /** Adds a piece's rows to the regression of the guide. */
  void regress(Piece piece, Window whole, double[] sums) {
    if (guidance instanceof NumericGuidance numeric) {
      for (int k = piece.from(); k < piece.to(); k++) {
        Window own = new Window(problem, NONE, NONE, k, numeric.inFull(k), NONE, k);
        pass.table().regress(own, k, k + 1, pass.reference(), sums);
      }
      return;
    }
    Window window = over(piece, whole);
    for (int series = mesh.seriesOf(piece.from());
        mesh.seriesStarts()[series] < piece.to() && forgets(whole);
        series++) {
      gather(
          window,
          series,
          Math.max(piece.from(), mesh.seriesStarts()[series]),
          Math.min(piece.to(), pass.end(series)),
          piece.exit());
    }
    pass.table().regress(window, piece.from(), piece.to(), pass.reference(), sums);
  }

  private static @Nullable Join exitAt(int node, @Nullable Join exit) {
    return exit != null && exit.node == node ? exit : null;
  }

  private void gather(Window window, int series, int from, int to, @Nullable Join last) {
    Join exit = exitAt(to, last);
    registers.load(model.pull, pass.pull(), series);
    take(model.future.value(), exit == null ? NONE : exit.future.foretold());
    guidance.gather(window, from, to);
  }

  /** Loads a port, or clears it if there are no values. */
  private void take(Port port, double[] values) {
    if (values.length == 0) {
      registers.clear(port);
    } else {
      registers.load(port, values, 0);
    }
  }

  private void startReverse() {
    registers.clear(model.fixed.adjoint());
    workspace.stepTerms.startReverse();
    if (guidance instanceof TableGuidance table) {
      Arrays.fill(table.gradient, 0);
    }
  }

  private void advanceNode(Window window, int k) {
    MoveKernels move = setMove(window, k);
    advance[move.index()].forward().run(registers.memory());
    registers.store(model.state.value(), window.path(), window.pathAt(k));
    guidance.keep(window, k, move);
    workspace.cells(k, score, false);
  }

  /** The twin of the moves to some nodes, plus a weighted sum of the path if there are weights. */
  private void retreat(
      Window window, int from, int to, @Nullable Join entry, double @Nullable [] weights) {
    for (int k = to - 1; k >= from; k--) {
      Port innovations = workspace.move(k).innovations().adjoint();
      if (weights != null) {
        registers.add(model.state.adjoint(), weights, problem.path().start(k));
        registers.load(innovations, weights, problem.path().start(k) + model.dimension());
      }
      retreatNode(window, k, k == from ? entry : null);
      if (weights != null) {
        registers.clear(innovations);
      }
    }
  }

  private void retreatNode(Window window, int k, @Nullable Join entry) {
    registers.load(model.state.value(), window.path(), window.pathAt(k));
    workspace.cells(k, score, true);
    guidance.release(window, k);
    if (entry != null) {
      registers.load(model.state.value(), entry.state.foretold(), 0);
    } else if (!mesh.startsSeries(k)) {
      registers.load(model.state.value(), window.path(), window.pathAt(k - 1));
    }
    MoveKernels move = setMove(window, k);
    advance[move.index()].reverse().run(registers.memory());
    guidance.takeAdjoints(window, k, move);
    registers.store(move.noise().adjoint(), window.noise(), window.noiseAt(k));
  }

  private MoveKernels setMove(Window window, int k) {
    MoveKernels move = workspace.move(k);
    registers.load(move.noise().value(), window.noise(), window.noiseAt(k));
    guidance.load(window, k, move);
    workspace.moveSample(k);
    return move;
  }

  /** The pass's arrays, with room of its own for a piece's gains if the pass does not keep them. */
  private Window over(Piece piece, Window whole) {
    return forgets(whole)
        ? withGains(
            whole.path(),
            whole.noise(),
            0,
            piece.from(),
            Math.min(piece.to(), pass.end(mesh.seriesOf(piece.to() - 1))))
        : whole;
  }

  /** Whether each piece must work its gains out afresh. The numeric guide keeps its own. */
  private boolean forgets(Window whole) {
    return whole.gains().length == 0 && !model.numeric();
  }

  /** Copies of the pass's arrays on both sides of a join. */
  private Window around(Join join, int margin, Window whole) {
    int first = join.node - margin - 1;
    int end = join.node + margin;
    path = copy(whole.path(), whole.pathAt(first), whole.pathAt(end), path);
    noise = copy(whole.noise(), whole.noiseAt(first), whole.noiseAt(end), noise);
    return withGains(path, noise, first, first, end);
  }

  private Window withGains(double[] ofPath, double[] ofNoise, int first, int from, int to) {
    if (source == Source.GUIDE) {
      gains = room(gains, problem.gainAt[to] - problem.gainAt[from]);
      futures = room(futures, (to - from) * model.future.size());
    }
    return new Window(problem, ofPath, ofNoise, first, gains, futures, from);
  }

  private double[] copy(double[] all, int from, int to, double[] old) {
    double[] part = room(old, to - from);
    System.arraycopy(all, from * lanes, part, 0, (to - from) * lanes);
    return part;
  }

  private double[] room(double[] old, int slots) {
    return old.length >= slots * lanes ? old : new double[slots * lanes];
  }
}
