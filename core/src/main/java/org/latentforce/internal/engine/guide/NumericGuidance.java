package org.latentforce.internal.engine.guide;

import static org.hipparchus.util.MathArrays.ebeSubtract;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ObjIntConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.latentforce.internal.compiler.algebra.Dense;
import org.latentforce.internal.compiler.algebra.SparseMap;
import org.latentforce.internal.compiler.kernel.Lanes;
import org.latentforce.internal.compiler.kernel.Port;
import org.latentforce.internal.compiler.kernel.Registers;
import org.latentforce.internal.engine.guide.FilterUpdates.Update;

/**
 * The guide of a large joint state. Kernels linearise each move and each cell for a block of
 * samples, and then each lane does its own algebra, for which the pass's helpers share them out. It
 * turns a move's noise into its innovations in their port, before the move's kernel runs.
 */
final class NumericGuidance implements Guidance {
  private final PathPass pass;
  private final Workspace workspace;
  private final Problem problem;
  private final CompiledModel model;
  private final Registers registers;
  private final Reference reference;
  private final int lanes;
  private final FilterUpdates updates;
  private final Gains gains;
  private final Workspace.Pair[] linearise;
  private final Workspace.Pair[] expand;
  private final SparseMap standing;
  private final @Nullable Scratch[] scratches;
  private final Riccati.Trace[][] traces;

  /** Each lane's adjoints of a future, on their way forward. */
  private final Dense.Room[] carried;

  private final List<Lanes> cellRooms = new ArrayList<>();
  private final int widestCell;

  /** One thread's memory. */
  private static final class Scratch {
    final Riccati riccati = new Riccati();
    final Dense.Room known = new Dense.Room();
    final Map<SparseMap, SparseMap.Evaluation> evaluations = new HashMap<>();

    SparseMap.Evaluation of(SparseMap map) {
      return evaluations.computeIfAbsent(map, key -> key.new Evaluation());
    }
  }

  /**
   * An update, linearised in every lane.
   *
   * @param move null if it has only cells. Its terms are in the registers
   * @param cells the entries of each cell's {@link SparsityPattern}, which their adjoints may
   *     replace
   */
  private record Linearised(Update update, MoveKernels.@Nullable Slopes move, Lanes[] cells) {}

  /** Its gains may take some bytes. */
  NumericGuidance(PathPass pass, Workspace workspace, long room) {
    this.pass = pass;
    this.workspace = workspace;
    problem = workspace.problem;
    model = workspace.model;
    registers = workspace.registers;
    reference = new Reference(workspace, pass.reference());
    lanes = registers.lanes();
    updates = problem.updates();
    gains = new Gains(updates, model.dimension(), lanes, room, this::make);
    linearise = workspace.ofMoves(MoveKernels::guide);
    expand = workspace.ofCells(CellKernels::expand);
    standing = SparseMap.identity(model.dimension());
    widestCell = model.cells.stream().mapToInt(cell -> cell.entries().size()).max().orElse(0);
    scratches = new Scratch[lanes];
    traces = new Riccati.Trace[problem.mesh().nodes()][lanes];
    carried = Stream.generate(Dense.Room::new).limit(lanes).toArray(Dense.Room[]::new);
  }

  @Override
  public void gather(Window window, int from, int to) {
    gains.gather(updates.first[from], updates.first[to]);
  }

  @Override
  public void load(Window window, int node, MoveKernels move) {
    Gain[] own = gains.at(updates.first[node]);
    Port noise = move.noise().value();
    reference.loadBefore(node, move);
    forLanes(
        (scratch, lane) -> {
          write(noise, lane, own[lane].innovations(deviation(move, lane), read(noise, lane)));
          registers.set(
              model.logVolume,
              0,
              lane,
              registers.get(model.logVolume, 0, lane) + own[lane].logVolume());
        });
  }

  @Override
  public void keep(Window window, int node, MoveKernels move) {
    workspace.keepInnovations(window, node, move);
  }

  @Override
  public void release(Window window, int node) {
    reference.release(window, node);
  }

  @Override
  public void takeAdjoints(Window window, int node, MoveKernels move) {
    Gain[] own = gains.at(updates.first[node]);
    Dual noise = move.noise();
    registers.load(noise.value(), window.noise(), window.noiseAt(node));
    forLanes(
        (scratch, lane) -> {
          double[] adjoint = read(noise.adjoint(), lane);
          traces[node][lane] =
              new Riccati.Trace(deviation(move, lane), read(noise.value(), lane), adjoint);
          write(noise.adjoint(), lane, own[lane].factor().solve(0, adjoint));
          if (move.follows()) {
            double[] ofBefore = own[lane].feedBack(adjoint);
            write(model.before.adjoint(), lane, ofBefore);
            Port ofState = model.state.adjoint();
            write(ofState, lane, ebeSubtract(read(ofState, lane), ofBefore));
          }
        });
  }

  @Override
  public boolean hasReverse() {
    return model.guideMoves();
  }

  @Override
  public void reverse(Window window, int from, int to, @Nullable Join entry) {
    BackwardMessage[] adjoints = new BackwardMessage[lanes];
    for (int at = updates.first[from]; at < updates.first[to] && hasReverse(); at++) {
      Gain[] own = gains.at(at);
      BackwardMessage[] later = gains.later(at);
      if (at == updates.first[from]) {
        // Nothing comes before a series.
        Arrays.setAll(adjoints, lane -> own[lane].earlier());
      }
      Linearised linearised = linearise(at);
      forLanes(
          (scratch, lane) ->
              adjoints[lane] =
                  reverse(scratch, lane, linearised, later[lane], own[lane], adjoints[lane]));
      reverseKernels(window, linearised);
    }
  }

  /** A node's gains in every lane, as the symbolic guide has them. */
  double[] inFull(int node) {
    Gain[] own = gains.at(updates.first[node]);
    double[] full = new double[(problem.gainAt[node + 1] - problem.gainAt[node]) * lanes];
    forLanes((scratch, lane) -> new Lanes(full, lanes).setLane(lane, own[lane].inFull()));
    return full;
  }

  private Gain[] make(int update, BackwardMessage[] later, Gain.Room[] rooms) {
    Linearised linearised = linearise(update);
    int series = problem.mesh().seriesOf(linearised.update.node());
    Gain[] made = new Gain[lanes];
    forLanes(
        (scratch, lane) ->
            made[lane] =
                scratch.riccati.back(
                    step(scratch, lane, linearised, later[lane]),
                    later[lane].settled(),
                    pass.pull()[series * lanes + lane],
                    rooms[lane]));
    return made;
  }

  private Linearised linearise(int index) {
    Update update = updates.all.get(index);
    MoveKernels move = reference.load(update.node());
    Lanes[] cells = new Lanes[update.endCell() - update.firstCell()];
    for (int i = 0; i < cells.length; i++) {
      int observation = workspace.cell(update.firstCell() + i, true);
      expand[observation].forward().run(registers.memory());
      Port entries = model.cells.get(observation).entries().value();
      if (i == cellRooms.size()) {
        cellRooms.add(new Lanes(new double[widestCell * lanes], lanes));
      }
      cells[i] = cellRooms.get(i);
      registers.store(entries, cells[i].values(), 0);
    }
    if (update.moves()) {
      reference.loadMove(update.node(), move);
      linearise[move.index()].forward().run(registers.memory());
    }
    return new Linearised(update, update.moves() ? move.slopes() : null, cells);
  }

  /** The twin of that, which finds the ports as it left them. */
  private void reverseKernels(Window window, Linearised linearised) {
    Update update = linearised.update;
    MoveKernels move = workspace.referenceMove(update.node());
    int before = window.pathAt(Math.max(0, update.node() - 1));
    reference.loadAdjoints(window, update.node(), move, window.path(), before);
    if (update.moves()) {
      linearise[move.index()].reverse().run(registers.memory());
    }
    for (int i = 0; i < linearised.cells.length; i++) {
      int observation = workspace.cell(update.firstCell() + i, true);
      registers.load(
          model.cells.get(observation).entries().adjoint(), linearised.cells[i].values(), 0);
      expand[observation].reverse().run(registers.memory());
    }
    reference.storeAdjoints(window, update.node(), move, window.path(), before);
  }

  private Riccati.Step step(
      Scratch scratch, int lane, Linearised linearised, BackwardMessage later) {
    int column = later.root().columns();
    Dense known =
        scratch
            .known
            .zeros(model.dimension(), column + linearised.update.columns() + 1)
            .set(later.root());
    known.setColumn(known.columns() - 1, later.slope());
    for (int i = 0; i < linearised.cells.length; i++) {
      SparsityPattern pattern = pattern(linearised.update, i);
      pattern.addTo(known, column, linearised.cells[i], lane);
      column += pattern.columns();
    }
    MoveKernels.Slopes move = linearised.move;
    if (move == null) {
      return new Riccati.Step(scratch.of(standing), known, new double[known.rows()], new double[0]);
    }
    SparseMap.Evaluation slopes = scratch.of(move.map());
    slopes.load(registers.memory(), registers.offset(move.weights().value()) + lane, lanes);
    return new Riccati.Step(
        slopes, known, read(move.defect().value(), lane), read(move.noise().value(), lane));
  }

  /** Leaves one lane's adjoints of an update's terms, and returns those of the later future. */
  private BackwardMessage reverse(
      Scratch scratch,
      int lane,
      Linearised linearised,
      BackwardMessage later,
      Gain gain,
      BackwardMessage earlier) {
    Riccati.Step step = step(scratch, lane, linearised, later);
    MoveKernels.Slopes move = linearised.move;
    Riccati.Trace trace =
        move == null
            ? new Riccati.Trace(step.defect(), step.reference(), step.reference())
            : traces[linearised.update.node()][lane];
    Riccati.Adjoints adjoints = scratch.riccati.reverse(step, gain, trace, earlier);
    if (move != null) {
      write(move.defect().adjoint(), lane, adjoints.defect());
      write(move.noise().adjoint(), lane, adjoints.reference());
      step.slopes()
          .storeAdjoints(
              registers.memory(), registers.offset(move.weights().adjoint()) + lane, lanes);
    }
    Dense known = adjoints.known();
    for (int i = 0, column = later.root().columns(); i < linearised.cells.length; i++) {
      SparsityPattern pattern = pattern(linearised.update, i);
      pattern.takeFrom(known, column, linearised.cells[i], lane);
      column += pattern.columns();
    }
    return new BackwardMessage(
        carried[lane].copyOf(known.columns(0, later.root().columns())),
        known.column(known.columns() - 1),
        0);
  }

  private SparsityPattern pattern(Update update, int cell) {
    return model.cells.get(problem.readings[update.firstCell() + cell].observation()).pattern();
  }

  private double[] deviation(MoveKernels move, int lane) {
    return move.follows()
        ? ebeSubtract(read(model.state.value(), lane), read(model.before.value(), lane))
        : new double[0];
  }

  private void forLanes(ObjIntConsumer<Scratch> work) {
    pass.helpers()
        .split(
            lanes,
            updates.values(),
            (from, to) -> {
              Scratch scratch = Objects.requireNonNullElseGet(scratches[from], Scratch::new);
              scratches[from] = scratch;
              for (int lane = from; lane < to; lane++) {
                work.accept(scratch, lane);
              }
            });
  }

  private double[] read(Port port, int lane) {
    double[] values = new double[port.size()];
    for (int i = 0; i < values.length; i++) {
      values[i] = registers.get(port, i, lane);
    }
    return values;
  }

  private void write(Port port, int lane, double[] values) {
    for (int i = 0; i < values.length; i++) {
      registers.set(port, i, lane, values[i]);
    }
  }
}
