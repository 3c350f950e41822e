package org.latentforce.internal.model.system;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.latentforce.internal.compiler.expression.Tracer;
import org.latentforce.internal.compiler.kernel.Backend;
import org.latentforce.internal.compiler.kernel.Lanes;
import org.latentforce.internal.compiler.kernel.Port;
import org.latentforce.internal.compiler.kernel.Program;
import org.latentforce.internal.compiler.kernel.RegisterLayout;
import org.latentforce.internal.compiler.kernel.Registers;
import org.latentforce.internal.model.symbolic.Action;
import org.latentforce.internal.model.symbolic.Mesh;
import org.latentforce.internal.model.symbolic.Mesh.Occurrence;
import org.latentforce.internal.model.symbolic.SymbolicModel;
import org.latentforce.internal.model.timing.Crossings;
import org.latentforce.internal.model.timing.Switches;

/**
 * Works out which steps a model's uncertain switches and actions cut, for given parameters. Threads
 * may share it, each with a sheet.
 */
public final class Timetable {
  /**
   * The step's formulas refine a switch's time, so bisection need only part it from its neighbours.
   */
  private static final Crossings.Care CARE = new Crossings.Care(1, 26, 32);

  private final SymbolicModel model;
  private final Slots slots;
  private final @Nullable Crossings crossings;
  private final RegisterLayout layout;
  private final Port parameters;
  private final Port effects;
  private final boolean perSeries;
  private final Port covariates;
  private final Port delay;
  private final List<Program> delays = new ArrayList<>();

  /**
   * One cut in one lane.
   *
   * @param what null for a switch
   */
  private record Cut(int node, double elapsed, int identity, @Nullable Occurrence what) {}

  /** It takes the tracer for its own. */
  Timetable(Tracer tracer, SymbolicModel model, Slots slots, boolean switches) {
    this.model = model;
    this.slots = slots;
    Switches found = new Switches(tracer, model);
    crossings = switches ? new Crossings(found, true) : null;
    perSeries =
        tracer.uses(
            Stream.concat(
                    model.actions().stream().map(Action::delay),
                    found.conditions(true).stream().map(Switches.Condition::argument))
                .toList(),
            model.effectSymbols());
    layout = new RegisterLayout(tracer);
    parameters =
        layout.port(model.parameters().stream().map(SymbolicModel.Parameter::symbol).toList());
    effects = layout.port(model.effectSymbols());
    covariates = layout.port(slots.width() - Slots.COVARIATES);
    delay = layout.port(1);
    for (Action action : model.actions()) {
      delays.add(
          layout
              .assignments()
              .set(
                  delay,
                  tracer.substitute(
                      List.of(action.delay()),
                      action.symbols(),
                      covariates.symbols().subList(0, action.covariates().size())))
              .compile());
    }
  }

  /** Whether the times depend on a series' effects, and so are known only once it has started. */
  public boolean isPerSeries() {
    return perSeries;
  }

  public Sheet sheet(Mesh mesh, int lanes) {
    return new Sheet(mesh, lanes);
  }

  /** The slots of each step of a mesh, for one thread. */
  public final class Sheet {
    private final Mesh mesh;
    private final int lanes;
    private final Registers registers;
    private final Crossings.@Nullable Scanner scanner;
    private final List<List<Cut>> cuts;
    private final double[] empty;
    private final Map<Integer, double[]> filled = new HashMap<>();
    private final BitSet cut = new BitSet();
    private final Map<Integer, List<Occurrence>> uncertain;

    private Sheet(Mesh mesh, int lanes) {
      this.mesh = mesh;
      this.lanes = lanes;
      uncertain = mesh.uncertain().stream().collect(Collectors.groupingBy(Occurrence::series));
      registers = layout.newRegisters(lanes, Backend.LOOPS);
      scanner = crossings == null ? null : crossings.scanner(lanes, CARE);
      cuts = Stream.<List<Cut>>generate(ArrayList::new).limit(lanes).toList();
      empty = new double[slots.symbols().size() * lanes];
      Arrays.fill(empty, -1);
    }

    /** Whether the step that arrives at a node is cut in any lane. */
    public boolean cuts(int node) {
      return cut.get(node);
    }

    public double[] slots(int node) {
      return filled.getOrDefault(node, empty);
    }

    /** Works out one series, for some parameters and its own effects. */
    public void fill(int series, Lanes values, Lanes own) {
      int from = mesh.seriesStarts()[series];
      int to = mesh.seriesStarts()[series + 1];
      cut.get(from, to).stream().forEach(offset -> filled.remove(from + offset));
      cut.clear(from, to);
      cuts.forEach(List::clear);
      registers.load(parameters, values.values(), 0);
      registers.load(effects, own.values(), 0);
      uncertain.getOrDefault(series, List.of()).forEach(this::locate);
      if (scanner != null) {
        scanner.load(values, own);
        int first = Slots.firstSwitch(model);
        for (int node = from; node < to; node++) {
          int end = node;
          if (mesh.flows(node)) {
            scanner.scan(
                mesh,
                node,
                (lane, elapsed, condition) ->
                    cuts.get(lane).add(new Cut(end, elapsed, first + condition, null)));
          }
        }
      }
      for (int lane = 0; lane < lanes; lane++) {
        cuts.get(lane).sort(Comparator.comparingInt(Cut::node).thenComparingDouble(Cut::elapsed));
        deal(lane);
      }
    }

    /**
     * What comes before a series' start is past, except that an inflow is still turned on and off.
     */
    private void locate(Occurrence what) {
      registers.broadcast(covariates.part(0, what.covariates().length), what.covariates(), 0);
      registers.run(delays.get(what.action()));
      int first = mesh.seriesStarts()[what.series()];
      int last = mesh.lastNode(what.series());
      boolean lasts = model.actions().get(what.action()).role() != Action.Role.INSTANT;
      for (int lane = 0; lane < lanes; lane++) {
        double time = what.time() + registers.get(delay, 0, lane);
        double from = Math.max(time, mesh.times()[first]);
        if (from < mesh.times()[last] && (lasts || time == from)) {
          int node = firstAfter(mesh.times(), first, last, from);
          cuts.get(lane).add(new Cut(node, time - mesh.times()[node - 1], what.action(), what));
        }
      }
    }

    private int firstAfter(double[] times, int first, int last, double time) {
      int before = first;
      int after = last;
      while (after - before > 1) {
        int middle = (before + after) >>> 1;
        if (times[middle] > time) {
          after = middle;
        } else {
          before = middle;
        }
      }
      return after;
    }

    /**
     * An action for which a step has no slot left acts at the start of the next. The check of steps
     * sees the error of that.
     */
    private void deal(int lane) {
      int node = 0;
      int used = 0;
      for (Cut each : cuts.get(lane)) {
        used = each.node > node ? 0 : used;
        node = Math.max(node, each.node);
        if (used == slots.count() && each.what != null) {
          int last = mesh.lastNode(each.what.series());
          if (mesh.times()[node] < mesh.times()[last]) {
            node = firstAfter(mesh.times(), node, last, mesh.times()[node]);
            used = 0;
          }
        }
        if (used < slots.count() && (each.what != null || each.node == node)) {
          write(each, node, mesh.times()[node - 1], used++ * slots.width(), lane);
        }
      }
    }

    private void write(Cut each, int node, double start, int at, int lane) {
      cut.set(node);
      Lanes own = new Lanes(filled.computeIfAbsent(node, key -> empty.clone()), lanes);
      Occurrence what = each.what;
      own.set(at + Slots.IDENTITY, lane, each.identity);
      own.set(at + Slots.TIME, lane, what == null ? each.elapsed : what.time() - start);
      for (int i = 0; what != null && i < what.covariates().length; i++) {
        own.set(at + Slots.COVARIATES + i, lane, what.covariates()[i]);
      }
    }
  }
}
