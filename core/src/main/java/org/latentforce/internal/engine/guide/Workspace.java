package org.latentforce.internal.engine.guide;

import java.util.Arrays;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.latentforce.internal.compiler.kernel.Backend;
import org.latentforce.internal.compiler.kernel.Kernel;
import org.latentforce.internal.compiler.kernel.Lanes;
import org.latentforce.internal.compiler.kernel.Port;
import org.latentforce.internal.compiler.kernel.Registers;
import org.latentforce.internal.model.symbolic.Mesh;
import org.latentforce.internal.model.symbolic.Mesh.Reading;
import org.latentforce.internal.model.system.Moves;
import org.latentforce.internal.model.system.Timetable;

/** One thread's registers, and what the mesh and the data put in them at each node. */
final class Workspace {
  /** A kernel and its twin, for these lanes. */
  record Pair(Kernel forward, Kernel reverse) {}

  final Problem problem;
  final CompiledModel model;
  final Registers registers;
  final StepTerms stepTerms;
  private final Mesh mesh;
  private final Moves<MoveKernels> moves;
  private final Port[] covariates;
  private final Timetable.@Nullable Sheet sheet;

  /** The reference has effects of its own, which may cut other steps than a sample's do. */
  private final Timetable.@Nullable Sheet referenceSheet;

  private final boolean late;
  private Lanes scalars = Lanes.single();

  Workspace(Problem problem, int lanes, Backend backend) {
    this.problem = problem;
    model = problem.compiled();
    mesh = problem.mesh();
    registers = model.layout.newRegisters(lanes, backend);
    stepTerms = new StepTerms(problem, registers);
    moves = model.moves;
    covariates = model.cells.stream().map(CellKernels::covariates).toArray(Port[]::new);
    late = model.timetable.filter(Timetable::isPerSeries).isPresent();
    sheet = model.timetable.map(timetable -> timetable.sheet(mesh, lanes)).orElse(null);
    referenceSheet = late ? model.timetable.orElseThrow().sheet(mesh, lanes) : sheet;
  }

  /** Some kernels of each move, by its index. */
  Pair[] ofMoves(Function<MoveKernels, Stage.@Nullable Programs> which) {
    return moves.all().stream().map(move -> pair(which.apply(move))).toArray(Pair[]::new);
  }

  /** Some kernels of each observed column. */
  Pair[] ofCells(Function<CellKernels, Stage.@Nullable Programs> which) {
    return model.cells.stream().map(cell -> pair(which.apply(cell))).toArray(Pair[]::new);
  }

  private Pair pair(Stage.@Nullable Programs programs) {
    return programs == null
        ? new Pair(memory -> {}, memory -> {})
        : new Pair(registers.kernel(programs.forward()), registers.kernel(programs.reverse()));
  }

  /** Works out the terms of some parameters, and starts the log weight from their prior. */
  void begin(double[] standard) {
    registers.load(model.standard.value(), standard, 0);
    registers.clear(model.logJoint);
    registers.clear(model.logVolume);
    registers.run(model.parameterTerms.forward());
    stepTerms.reset();
    scalars = sheet == null ? scalars : scalars();
  }

  Lanes scalars() {
    double[] values = new double[model.scalars.size() * registers.lanes()];
    registers.run(model.reportScalars);
    registers.store(model.scalars, values, 0);
    return new Lanes(values, registers.lanes());
  }

  /**
   * Finds a series' cut steps before it starts.
   *
   * @param reference empty if the guide will not be swept
   */
  void scheduleEarly(int series, double[] reference, double[] path) {
    if (referenceSheet != null && (reference.length > 0 || !late)) {
      referenceSheet.fill(series, scalars, effects(late ? reference : path, series));
    }
  }

  /** Finds those that depend on its effects, once its first move has drawn them. */
  void scheduleLate(int series, double[] path) {
    if (sheet != null && late) {
      sheet.fill(series, scalars, effects(path, series));
    }
  }

  private Lanes effects(double[] of, int series) {
    int lanes = registers.lanes();
    int end = problem.path().start(mesh.seriesStarts()[series]) + model.dimension();
    return new Lanes(
        Arrays.copyOfRange(of, (end - model.model().effects().size()) * lanes, end * lanes), lanes);
  }

  /** The move by which a sample arrives at a node. */
  MoveKernels move(int node) {
    return moves.at(mesh, node, sheet);
  }

  MoveKernels referenceMove(int node) {
    return moves.at(mesh, node, referenceSheet);
  }

  /** Sets what a sample's move to a node reads. */
  void moveSample(int node) {
    moveTo(node, sheet);
  }

  void moveReference(int node) {
    moveTo(node, referenceSheet);
  }

  private void moveTo(int node, Timetable.@Nullable Sheet by) {
    model.ports.moveTo(registers, mesh, node);
    if (mesh.flows(node)) {
      stepTerms.select(problem.sizeIndex[node]);
    }
    if (by != null && by.cuts(node)) {
      registers.load(model.ports.slots(), by.slots(node), 0);
    }
  }

  void keepInnovations(Window window, int node, MoveKernels move) {
    registers.store(
        move.innovations().value(), window.path(), window.pathAt(node) + model.dimension());
  }

  /** Runs a kernel for each observed cell at a node. */
  void cells(int node, Pair[] kernels, boolean reverse) {
    for (int e = problem.firstReading[node]; e < problem.firstReading[node + 1]; e++) {
      Pair pair = kernels[cell(e, e == problem.firstReading[node])];
      (reverse ? pair.reverse : pair.forward).run(registers.memory());
    }
  }

  /**
   * Sets what a cell's kernels read, its node's time and inputs too if asked, and gives its column.
   */
  int cell(int index, boolean withNode) {
    Reading reading = problem.readings[index];
    if (withNode) {
      model.ports.at(registers, mesh, reading.node());
    }
    registers.set(model.observed, 0, reading.value());
    registers.broadcast(covariates[reading.observation()], reading.covariates(), 0);
    return reading.observation();
  }
}
