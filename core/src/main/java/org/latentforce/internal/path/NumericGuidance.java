package org.latentforce.internal.path;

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
import org.latentforce.internal.algebra.Dense;
import org.latentforce.internal.algebra.SparseMap;
import org.latentforce.internal.compile.Lanes;
import org.latentforce.internal.compile.Port;
import org.latentforce.internal.compile.Registers;
import org.latentforce.internal.path.Legs.Leg;

/**
 * The guide of a large joint state. Kernels linearise each move and each cell for a block of
 * samples, and then each lane does its own algebra, for which the pass's helpers share them out. It
 * turns a move's noise into its innovations in their port, before the move's kernel runs.
 */
final class NumericGuidance implements Guidance {
  private final PathPass pass;
  private final Stations stations;
  private final Problem problem;
  private final CompiledModel model;
  private final Registers registers;
  private final Reference reference;
  private final int lanes;
  private final Legs legs;
  private final Gains gains;
  private final Stations.Pair[] linearise;
  private final Stations.Pair[] expand;
  private final SparseMap standing;
  private final @Nullable Desk[] desks;
  private final Riccati.Trace[][] traces;

  /** Each lane's adjoints of a future, on their way forward. */
  private final Dense.Room[] carried;

  private final List<Lanes> cellRooms = new ArrayList<>();
  private final int widestCell;

  /** One thread's memory. */
  private static final class Desk {
    final Riccati riccati = new Riccati();
    final Dense.Room known = new Dense.Room();
    final Map<SparseMap, SparseMap.Evaluation> evaluations = new HashMap<>();

    SparseMap.Evaluation of(SparseMap map) {
      return evaluations.computeIfAbsent(map, key -> key.new Evaluation());
    }
  }

  /**
   * A leg, linearised in every lane.
   *
   * @param move null if it has only cells. Its terms are in the registers
   * @param cells the entries of each cell's {@link Sight}, which their adjoints may replace
   */
  private record Linearised(Leg leg, MoveKernels.@Nullable Slopes move, Lanes[] cells) {}

  /** Its gains may take some bytes. */
  NumericGuidance(PathPass pass, Stations stations, long room) {
    this.pass = pass;
    this.stations = stations;
    problem = stations.problem;
    model = stations.model;
    registers = stations.registers;
    reference = new Reference(stations, pass.reference());
    lanes = registers.lanes();
    legs = problem.legs();
    gains = new Gains(legs, model.dimension(), lanes, room, this::make);
    linearise = stations.ofMoves(MoveKernels::guide);
    expand = stations.ofCells(CellKernels::expand);
    standing = SparseMap.identity(model.dimension());
    widestCell = model.cells.stream().mapToInt(cell -> cell.entries().size()).max().orElse(0);
    desks = new Desk[lanes];
    traces = new Riccati.Trace[problem.mesh().nodes()][lanes];
    carried = Stream.generate(Dense.Room::new).limit(lanes).toArray(Dense.Room[]::new);
  }

  @Override
  public void gather(Window window, int from, int to) {
    gains.gather(legs.first[from], legs.first[to]);
  }

  @Override
  public void load(Window window, int node, MoveKernels move) {
    Gain[] own = gains.at(legs.first[node]);
    Port noise = move.noise().value();
    reference.loadBefore(node, move);
    forLanes(
        (desk, lane) -> {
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
    stations.keepInnovations(window, node, move);
  }

  @Override
  public void release(Window window, int node) {
    reference.release(window, node);
  }

  @Override
  public void takeAdjoints(Window window, int node, MoveKernels move) {
    Gain[] own = gains.at(legs.first[node]);
    Dual noise = move.noise();
    registers.load(noise.value(), window.noise(), window.noiseAt(node));
    forLanes(
        (desk, lane) -> {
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
    Future[] adjoints = new Future[lanes];
    for (int at = legs.first[from]; at < legs.first[to] && hasReverse(); at++) {
      Gain[] own = gains.at(at);
      Future[] later = gains.later(at);
      if (at == legs.first[from]) {
        // Nothing comes before a series.
        Arrays.setAll(adjoints, lane -> own[lane].earlier());
      }
      Linearised linearised = linearise(at);
      forLanes(
          (desk, lane) ->
              adjoints[lane] =
                  reverse(desk, lane, linearised, later[lane], own[lane], adjoints[lane]));
      reverseKernels(window, linearised);
    }
  }

  /** A node's gains in every lane, as the symbolic guide has them. */
  double[] inFull(int node) {
    Gain[] own = gains.at(legs.first[node]);
    double[] full = new double[(problem.gainAt[node + 1] - problem.gainAt[node]) * lanes];
    forLanes((desk, lane) -> new Lanes(full, lanes).setLane(lane, own[lane].inFull()));
    return full;
  }

  private Gain[] make(int leg, Future[] later, Gain.Room[] rooms) {
    Linearised linearised = linearise(leg);
    int series = problem.mesh().seriesOf(linearised.leg.node());
    Gain[] made = new Gain[lanes];
    forLanes(
        (desk, lane) ->
            made[lane] =
                desk.riccati.back(
                    step(desk, lane, linearised, later[lane]),
                    later[lane].settled(),
                    pass.pull()[series * lanes + lane],
                    rooms[lane]));
    return made;
  }

  private Linearised linearise(int index) {
    Leg leg = legs.all.get(index);
    MoveKernels move = reference.load(leg.node());
    Lanes[] cells = new Lanes[leg.endCell() - leg.firstCell()];
    for (int i = 0; i < cells.length; i++) {
      int observation = stations.cell(leg.firstCell() + i, true);
      expand[observation].forward().run(registers.memory());
      Port entries = model.cells.get(observation).entries().value();
      if (i == cellRooms.size()) {
        cellRooms.add(new Lanes(new double[widestCell * lanes], lanes));
      }
      cells[i] = cellRooms.get(i);
      registers.store(entries, cells[i].values(), 0);
    }
    if (leg.moves()) {
      reference.loadMove(leg.node(), move);
      linearise[move.index()].forward().run(registers.memory());
    }
    return new Linearised(leg, leg.moves() ? move.slopes() : null, cells);
  }

  /** The twin of that, which finds the ports as it left them. */
  private void reverseKernels(Window window, Linearised linearised) {
    Leg leg = linearised.leg;
    MoveKernels move = stations.referenceMove(leg.node());
    int before = window.pathAt(Math.max(0, leg.node() - 1));
    reference.loadAdjoints(window, leg.node(), move, window.path(), before);
    if (leg.moves()) {
      linearise[move.index()].reverse().run(registers.memory());
    }
    for (int i = 0; i < linearised.cells.length; i++) {
      int observation = stations.cell(leg.firstCell() + i, true);
      registers.load(
          model.cells.get(observation).entries().adjoint(), linearised.cells[i].values(), 0);
      expand[observation].reverse().run(registers.memory());
    }
    reference.storeAdjoints(window, leg.node(), move, window.path(), before);
  }

  private Riccati.Step step(Desk desk, int lane, Linearised linearised, Future later) {
    int column = later.root().columns();
    Dense known =
        desk.known
            .zeros(model.dimension(), column + linearised.leg.columns() + 1)
            .set(later.root());
    known.setColumn(known.columns() - 1, later.slope());
    for (int i = 0; i < linearised.cells.length; i++) {
      Sight sight = sight(linearised.leg, i);
      sight.addTo(known, column, linearised.cells[i], lane);
      column += sight.columns();
    }
    MoveKernels.Slopes move = linearised.move;
    if (move == null) {
      return new Riccati.Step(desk.of(standing), known, new double[known.rows()], new double[0]);
    }
    SparseMap.Evaluation slopes = desk.of(move.map());
    slopes.load(registers.memory(), registers.offset(move.weights().value()) + lane, lanes);
    return new Riccati.Step(
        slopes, known, read(move.defect().value(), lane), read(move.noise().value(), lane));
  }

  /** Leaves one lane's adjoints of a leg's terms, and returns those of the later future. */
  private Future reverse(
      Desk desk, int lane, Linearised linearised, Future later, Gain gain, Future earlier) {
    Riccati.Step step = step(desk, lane, linearised, later);
    MoveKernels.Slopes move = linearised.move;
    Riccati.Trace trace =
        move == null
            ? new Riccati.Trace(step.defect(), step.reference(), step.reference())
            : traces[linearised.leg.node()][lane];
    Riccati.Adjoints adjoints = desk.riccati.reverse(step, gain, trace, earlier);
    if (move != null) {
      write(move.defect().adjoint(), lane, adjoints.defect());
      write(move.noise().adjoint(), lane, adjoints.reference());
      step.slopes()
          .storeAdjoints(
              registers.memory(), registers.offset(move.weights().adjoint()) + lane, lanes);
    }
    Dense known = adjoints.known();
    for (int i = 0, column = later.root().columns(); i < linearised.cells.length; i++) {
      Sight sight = sight(linearised.leg, i);
      sight.takeFrom(known, column, linearised.cells[i], lane);
      column += sight.columns();
    }
    return new Future(
        carried[lane].copyOf(known.columns(0, later.root().columns())),
        known.column(known.columns() - 1),
        0);
  }

  private Sight sight(Leg leg, int cell) {
    return model.cells.get(problem.readings[leg.firstCell() + cell].observation()).sight();
  }

  private double[] deviation(MoveKernels move, int lane) {
    return move.follows()
        ? ebeSubtract(read(model.state.value(), lane), read(model.before.value(), lane))
        : new double[0];
  }

  private void forLanes(ObjIntConsumer<Desk> work) {
    pass.helpers()
        .split(
            lanes,
            legs.values(),
            (from, to) -> {
              Desk desk = Objects.requireNonNullElseGet(desks[from], Desk::new);
              desks[from] = desk;
              for (int lane = from; lane < to; lane++) {
                work.accept(desk, lane);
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
