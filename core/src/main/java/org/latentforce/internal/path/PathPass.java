package org.latentforce.internal.path;

import java.util.Arrays;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import org.latentforce.internal.compile.Backend;
import org.latentforce.internal.compile.Kernel;
import org.latentforce.internal.compile.Lanes;
import org.latentforce.internal.compile.Port;
import org.latentforce.internal.compile.Registers;
import org.latentforce.internal.model.Mesh;
import org.latentforce.internal.model.Mesh.Reading;
import org.latentforce.internal.model.MoveKind;
import org.latentforce.internal.path.CompiledModel.MoveKernels;
import org.latentforce.internal.stepper.JointPaths;
import org.latentforce.internal.system.Timetable;

/**
 * One thread's sweeps over the mesh, for a block of samples. The caller fills the standard
 * parameters, the noise and the reference; every array holds {@code slot * lanes + lane}.
 *
 * <p>The log weight is {@code logJoint + logVolume}: the joint density of the data, the parameters
 * and the noise, without the constant of a standard normal on the noise.
 */
public final class PathPass {
  /** A kernel and its twin, for this pass's lanes. */
  private record Pair(Kernel forward, Kernel reverse) {}

  private final Problem problem;
  private final CompiledModel model;
  private final Mesh mesh;
  private final Registers registers;
  private final double[] memory;
  private final int lanes;
  private final StepTerms stepTerms;
  private final Pair parameterTerms;
  private final Timetable.@Nullable Sheet sheet;

  /** The reference has effects of its own, which may cut other steps than a sample's do. */
  private final Timetable.@Nullable Sheet referenceSheet;

  // These three are by the ordinal of a move's kind.
  private final MoveKernels[] moves;
  private final Pair[] guide;
  private final Pair[] advance;

  private final Pair[] expand;
  private final Pair[] score;
  private final Port[] covariates;

  private final double[] standard;
  private final double[] standardGradient;
  private final double[] noise;

  private final double[] path;
  private final TabulatedGuide table;
  private final double[] pull;
  private final double[] logJoint;
  private final double[] seriesJoint;
  private final double[] logVolume;
  private double horizon = 1;

  // Only the guide's own sweep needs these three, so they are made when it first does.
  private double[] reference = {};
  private double[] futures = {};
  private double[] gains = {};

  public PathPass(Problem problem, int lanes, Backend backend) {
    this.problem = problem;
    this.lanes = lanes;
    model = problem.compiled();
    mesh = problem.mesh();
    registers = model.layout.newRegisters(lanes, backend);
    memory = registers.memory();
    stepTerms = new StepTerms(problem, registers);
    parameterTerms = pair(registers, model.parameterTerms);
    sheet = model.timetable.map(timetable -> timetable.sheet(mesh, lanes)).orElse(null);
    referenceSheet =
        model
            .timetable
            .map(timetable -> timetable.sheet(mesh, lanes))
            .filter(any -> model.timetable.orElseThrow().isPerSeries())
            .orElse(sheet);
    moves = Arrays.stream(MoveKind.values()).map(model::move).toArray(MoveKernels[]::new);
    guide = Arrays.stream(moves).map(move -> pair(registers, move.guide())).toArray(Pair[]::new);
    advance =
        Arrays.stream(moves).map(move -> pair(registers, move.advance())).toArray(Pair[]::new);
    expand = model.cells.stream().map(cell -> pair(registers, cell.expand())).toArray(Pair[]::new);
    score = model.cells.stream().map(cell -> pair(registers, cell.score())).toArray(Pair[]::new);
    covariates =
        model.cells.stream().map(CompiledModel.CellKernels::covariates).toArray(Port[]::new);
    standard = new double[model.parameters() * lanes];
    standardGradient = new double[standard.length];
    noise = new double[problem.noise().size() * lanes];
    path = new double[problem.path().size() * lanes];
    table = new TabulatedGuide(problem, registers, backend.algebra(lanes));
    logJoint = new double[lanes];
    logVolume = new double[lanes];
    seriesJoint = new double[mesh.series() * lanes];
    pull = new double[seriesJoint.length];
    Arrays.fill(pull, 1);
  }

  private static Pair pair(Registers registers, Stage.@Nullable Programs programs) {
    return programs == null
        ? new Pair(memory -> {}, memory -> {})
        : new Pair(registers.kernel(programs.forward()), registers.kernel(programs.reverse()));
  }

  public Problem problem() {
    return problem;
  }

  public int lanes() {
    return lanes;
  }

  /** The parameters' standard coordinates. */
  public double[] standard() {
    return standard;
  }

  public double[] standardGradient() {
    return standardGradient;
  }

  /** The noise, which {@link #reverse} replaces by the gradient by it. */
  public double[] noise() {
    return noise;
  }

  /** The path around which the guide linearises. It is empty without the guide. */
  public double[] reference() {
    prepareGuide();
    return reference;
  }

  /** What may stand for the guide's sweep, and for the reference. */
  public TabulatedGuide table() {
    return table;
  }

  /** Sums the last sweep's results times the table's regressors, in the shape of a table. */
  public void regressGuide(double[] sums) {
    table.regress(gains, reference, sums);
  }

  private void prepareGuide() {
    if (model.guided() && reference.length == 0) {
      reference = new double[path.length];
      futures = new double[model.future.size() * mesh.nodes() * lanes];
      gains = new double[problem.gainAt[mesh.nodes()] * lanes];
    }
  }

  /** The path, which {@link #reverse} replaces by the gradient by the reference. */
  public double[] path() {
    return path;
  }

  /** By series, how far each lane moves from the reference to the guide's mean. It starts at 1. */
  public double[] pull() {
    return pull;
  }

  /** The log density of the data, the parameters and the innovations. */
  public double[] logJoint() {
    return logJoint;
  }

  /** Each series' terms of that. The first series has the parameters' too. */
  public double[] seriesJoint() {
    return seriesJoint;
  }

  /** The log determinant of the guide's map from the noise to the innovations. */
  public double[] logVolume() {
    return logVolume;
  }

  /** Makes the sweeps cover only the first part of each series. */
  public void setHorizon(double share) {
    horizon = share;
  }

  /** The node after the last one of a series that the sweeps cover. */
  public int end(int series) {
    int first = mesh.seriesStarts()[series];
    return first + (int) Math.ceil(horizon * (mesh.seriesStarts()[series + 1] - first));
  }

  /** Computes the path and the log weight. */
  public void forward() {
    forward(model.guided() && !table.inUse());
  }

  /** The same with the reference of the last pass, which spares a guide that has no parameters. */
  public void forwardAgain() {
    forward(model.guideMoves() && !table.inUse());
  }

  /** Computes the path that the noise drives under the prior, with no help from the guide. */
  public void forwardFromPrior() {
    prepareGuide();
    Arrays.fill(gains, 0);
    Arrays.fill(reference, 0);
    for (int k = 0; k < mesh.nodes() && model.guided(); k++) {
      for (int place : moveAt(k, sheet).scales().places()) {
        int at = problem.gainAt[k] + place;
        Arrays.fill(gains, at * lanes, (at + 1) * lanes, 1);
      }
    }
    forward(false);
  }

  private void forward(boolean guided) {
    if (guided) {
      prepareGuide();
    }
    registers.load(model.standard.value(), standard, 0);
    Arrays.fill(logJoint, 0);
    registers.clear(model.logJoint);
    registers.clear(model.logVolume);
    parameterTerms.forward.run(memory);
    stepTerms.reset();
    Lanes values = sheet == null ? Lanes.single() : scalars();
    boolean late = model.timetable.filter(Timetable::isPerSeries).isPresent();
    for (int series = 0; series < mesh.series(); series++) {
      int first = mesh.seriesStarts()[series];
      int end = end(series);
      if (referenceSheet != null && (guided || !late)) {
        referenceSheet.fill(series, values, effects(late ? reference : path, first));
      }
      registers.load(model.pull, pull, series);
      registers.clear(model.future.value());
      for (int k = end - 1; k >= first && guided; k--) {
        guideNode(k);
      }
      advanceNode(first);
      if (sheet != null && late) {
        sheet.fill(series, values, effects(path, first));
      }
      for (int k = first + 1; k < end; k++) {
        advanceNode(k);
      }
      registers.store(model.logJoint, seriesJoint, series);
      registers.clear(model.logJoint);
      for (int lane = 0; lane < lanes; lane++) {
        logJoint[lane] += seriesJoint[series * lanes + lane];
      }
    }
    registers.store(model.logVolume, logVolume, 0);
    forUnusedNoise(at -> logJoint[at % lanes] -= 0.5 * noise[at] * noise[at]);
  }

  /** Differentiates the log weight of the last {@link #forward}. */
  public void reverse() {
    reverse(null);
  }

  /** Differentiates the same plus a weighted sum of the path, whose innovations count too. */
  public void reverse(double @Nullable [] weights) {
    registers.clear(model.fixed.adjoint());
    stepTerms.startReverse();
    table.startReverse();
    for (int series = 0; series < mesh.series(); series++) {
      int first = mesh.seriesStarts()[series];
      int end = end(series);
      registers.clear(model.state.adjoint());
      registers.clear(model.before.adjoint());
      for (int k = end - 1; k >= first; k--) {
        if (weights != null) {
          reverseAdvanceNode(k, weights);
        } else {
          reverseAdvanceNode(k);
        }
      }
      for (int k = first; k < end && model.guideMoves() && !table.inUse(); k++) {
        reverseGuideNode(k);
      }
    }
    stepTerms.finishReverse();
    parameterTerms.reverse.run(memory);
    registers.store(model.standard.adjoint(), standardGradient, 0);
    forUnusedNoise(at -> noise[at] = -noise[at]);
  }

  /** The model's scalars in the last {@link #forward}. */
  public Lanes scalars() {
    double[] values = new double[model.scalars.size() * lanes];
    registers.run(model.reportScalars);
    registers.store(model.scalars, values, 0);
    return new Lanes(values, lanes);
  }

  /** The model's scalars at the standard coordinates, without a sweep. */
  public Lanes scalarsAtStandard() {
    registers.load(model.standard.value(), standard, 0);
    parameterTerms.forward.run(memory);
    return scalars();
  }

  /** The joint states of the last {@link #forward}, until the next sweep of either kind. */
  public JointPaths states() {
    return new JointPaths(problem.path(), new Lanes(path, lanes));
  }

  private Lanes effects(double[] of, int node) {
    int end = problem.path().start(node) + model.dimension();
    return new Lanes(
        Arrays.copyOfRange(of, (end - model.model().effects().size()) * lanes, end * lanes), lanes);
  }

  private void guideNode(int k) {
    MoveKernels move = moveAt(k, referenceSheet);
    registers.load(move.reference().value(), reference, problem.path().start(k));
    cells(k, expand, false);
    registers.store(model.future.value(), futures, k * model.future.size());
    guide[setMove(k, referenceSheet)].forward.run(memory);
    registers.store(move.gain().value(), gains, problem.gainAt[k]);
  }

  private void advanceNode(int k) {
    MoveKernels move = moveAt(k, sheet);
    loadGain(k, move);
    registers.load(move.noise().value(), noise, problem.noise().start(k));
    advance[setMove(k, sheet)].forward.run(memory);
    registers.store(model.state.value(), path, problem.path().start(k));
    if (!table.inUse()) {
      registers.store(
          move.innovations().value(), path, problem.path().start(k) + model.dimension());
    }
    cells(k, score, false);
  }

  private void reverseAdvanceNode(int k, double[] weights) {
    Port innovations = moveAt(k, sheet).innovations().adjoint();
    registers.add(model.state.adjoint(), weights, problem.path().start(k));
    registers.load(innovations, weights, problem.path().start(k) + model.dimension());
    reverseAdvanceNode(k);
    registers.clear(innovations);
  }

  private void reverseAdvanceNode(int k) {
    MoveKernels move = moveAt(k, sheet);
    int at = problem.path().start(k);
    registers.load(model.state.value(), path, at);
    cells(k, score, true);
    if (!table.inUse()) {
      // The path at this node is no longer needed, so it starts to gather the reference's adjoint.
      registers.store(model.before.adjoint(), path, at);
      Arrays.fill(path, (at + model.dimension()) * lanes, problem.path().start(k + 1) * lanes, 0);
    }
    if (!mesh.startsSeries(k)) {
      registers.load(model.state.value(), path, problem.path().start(k - 1));
    }
    loadGain(k, move);
    registers.load(move.noise().value(), noise, problem.noise().start(k));
    advance[setMove(k, sheet)].reverse.run(memory);
    if (table.inUse()) {
      table.addGradient(k, kindAt(k, sheet));
    } else if (model.guideMoves()) {
      registers.store(move.gain().adjoint(), gains, problem.gainAt[k]);
    }
    registers.store(move.noise().adjoint(), noise, problem.noise().start(k));
  }

  private void loadGain(int k, MoveKernels move) {
    if (table.inUse()) {
      table.load(k, kindAt(k, sheet));
    } else {
      registers.load(move.gain().value(), gains, problem.gainAt[k]);
    }
  }

  private void reverseGuideNode(int k) {
    MoveKernels move = moveAt(k, referenceSheet);
    boolean step = !mesh.startsSeries(k);
    if (step) {
      registers.load(model.before.adjoint(), path, problem.path().start(k - 1));
    }
    registers.load(move.reference().value(), reference, problem.path().start(k));
    registers.load(move.reference().adjoint(), path, problem.path().start(k));
    registers.load(model.future.value(), futures, k * model.future.size());
    registers.load(move.gain().adjoint(), gains, problem.gainAt[k]);
    guide[setMove(k, referenceSheet)].reverse.run(memory);
    cells(k, expand, true);
    registers.store(move.reference().adjoint(), path, problem.path().start(k));
    if (step) {
      registers.store(model.before.adjoint(), path, problem.path().start(k - 1));
    }
  }

  private MoveKernels moveAt(int k, Timetable.@Nullable Sheet by) {
    return moves[kindAt(k, by).ordinal()];
  }

  private MoveKind kindAt(int k, Timetable.@Nullable Sheet by) {
    return by != null && by.cuts(k) ? MoveKind.SPLIT : mesh.moves()[k];
  }

  /** Sets what the move that arrives at a node reads, and returns the index of its kernels. */
  private int setMove(int k, Timetable.@Nullable Sheet by) {
    if (model.ports.moveTo(registers, mesh, k) == MoveKind.FLOW) {
      stepTerms.select(problem.sizeIndex[k]);
    }
    MoveKind kind = kindAt(k, by);
    if (by != null && kind == MoveKind.SPLIT) {
      registers.load(model.ports.slots(), by.slots(k), 0);
    }
    if (kind != MoveKind.START && model.guided() && !table.inUse()) {
      registers.load(model.before.value(), reference, problem.path().start(k - 1));
    }
    return kind.ordinal();
  }

  private void cells(int k, Pair[] kernels, boolean reverse) {
    for (int e = problem.firstReading[k]; e < problem.firstReading[k + 1]; e++) {
      if (e == problem.firstReading[k]) {
        model.ports.at(registers, mesh, k);
      }
      Reading reading = problem.readings[e];
      registers.set(model.observed, 0, reading.value());
      registers.broadcast(covariates[reading.observation()], reading.covariates(), 0);
      Pair pair = kernels[reading.observation()];
      (reverse ? pair.reverse : pair.forward).run(memory);
    }
  }

  private void forUnusedNoise(IntConsumer action) {
    for (int series = 0; series < mesh.series(); series++) {
      int first = mesh.seriesStarts()[series];
      for (int at = (problem.noise().start(first) + moveAt(first, sheet).noise().size()) * lanes;
          at < problem.noise().start(first + 1) * lanes;
          at++) {
        action.accept(at);
      }
    }
  }
}
