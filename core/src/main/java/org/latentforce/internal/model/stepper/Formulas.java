package org.latentforce.internal.model.stepper;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.latentforce.internal.compiler.kernel.Backend;
import org.latentforce.internal.compiler.kernel.Kernel;
import org.latentforce.internal.compiler.kernel.Lanes;
import org.latentforce.internal.compiler.kernel.Port;
import org.latentforce.internal.compiler.kernel.Program;
import org.latentforce.internal.compiler.kernel.RegisterLayout;
import org.latentforce.internal.compiler.kernel.Registers;
import org.latentforce.internal.model.symbolic.Mesh;
import org.latentforce.internal.model.symbolic.Mesh.Reading;
import org.latentforce.internal.model.system.JointSystem;
import org.latentforce.internal.model.system.Timetable;
import org.latentforce.spi.Real;

/**
 * Formulas of a joint system, compiled to be evaluated along a mesh. Terms of the parameters and
 * the step's size are computed only when those change. Threads may share it, each with a runner.
 */
public final class Formulas {
  /** A runner keeps the terms of this many sizes, as the parts of a step come round in turn. */
  private static final int KEPT_SIZES = 32;

  private final RegisterLayout layout;
  private final Port parameters;
  private final Port state;
  private final Port extras;
  private final MeshPorts ports;
  private final Port results;
  private final Program fixedTerms;
  private final Program sizedTerms;
  private final Port sizedPort;
  private final Program remainder;
  private final @Nullable Timetable timetable;
  private final Port effects;

  /**
   * Compiles formulas in the system's symbols.
   *
   * @param others any further variables that they use, such as innovations or covariates
   */
  public Formulas(JointSystem system, List<Real> formulas, List<Real> others) {
    layout = new RegisterLayout(system.tracer());
    parameters = layout.port(system.parameters().symbols());
    state = layout.port(system.state());
    effects = state.part(system.moving(), system.state().size());
    extras = layout.port(others);
    ports = MeshPorts.of(layout, system);
    results = layout.port(formulas.size());
    timetable =
        system
            .timetable()
            .filter(any -> system.tracer().uses(formulas, system.slots()))
            .orElse(null);
    Hoister hoister = new Hoister(system.tracer(), parameters.symbols(), List.of(system.size()));
    List<Real> lifted = hoister.lift(formulas);
    List<Real> sized = hoister.sizedTerms();
    sizedPort = layout.port(hoister.sizedSymbols());
    Port fixedPort = layout.port(hoister.fixedSymbols());
    fixedTerms = layout.assignments().set(fixedPort, hoister.fixedTerms()).compile();
    sizedTerms = layout.assignments().set(sizedPort, sized).compile();
    remainder = layout.assignments().set(results, lifted).compile();
  }

  /** A runner for some parameters, in one lane or in a block of them. */
  public Runner runner(Lanes values) {
    int lanes = values.width();
    return new Runner(
        layout.newRegisters(lanes, lanes == 1 ? Backend.LOOPS : Backend.fastest(lanes)), values);
  }

  /** One thread's evaluation. Arrays hold {@code slot * lanes + lane}, and offsets count slots. */
  public final class Runner {
    private final Registers registers;
    private final Kernel kernel;
    private final Lanes values;
    private final Map<Double, double[]> bySize = new HashMap<>();
    private double lastSize = Double.NaN;
    private Timetable.@Nullable Sheet sheet;
    private @Nullable Mesh planned;

    /** The node that the next run flows to, if its slots are still to be set. */
    private int arrival = -1;

    private int plannedSeries;
    private double[] plannedEffects = {};

    private Runner(Registers registers, Lanes values) {
      this.registers = registers;
      this.values = values;
      kernel = registers.kernel(remainder);
      registers.load(parameters, values.values(), 0);
      registers.run(fixedTerms);
    }

    /** Sets the time and the inputs of a node. */
    public Runner at(Mesh mesh, int node) {
      ports.at(registers, mesh, node);
      return this;
    }

    /** Sets the time alone. */
    public Runner time(double time) {
      registers.set(ports.time(), 0, time);
      return this;
    }

    /** Sets the time, the inputs and the joint state of a node. */
    public Runner at(Mesh mesh, int node, JointPaths paths) {
      return at(mesh, node).state(paths, node);
    }

    /** Sets the size, the time and the inputs of the move that arrives at a node. */
    @SuppressWarnings("ReferenceEquality")
    public Runner moveTo(Mesh mesh, int node) {
      ports.moveTo(registers, mesh, node);
      if (!mesh.flows(node)) {
        return this;
      }
      if (mesh.steps()[node] != lastSize) {
        lastSize = mesh.steps()[node];
        registers.set(ports.size(), 0, lastSize);
        setSizedTerms();
      }
      arrival = node;
      if (timetable != null && planned != mesh) {
        sheet = timetable.sheet(mesh, registers.lanes());
        planned = mesh;
        plannedSeries = -1;
      }
      return this;
    }

    private void setSizedTerms() {
      double[] known = bySize.get(lastSize);
      if (known != null) {
        registers.load(sizedPort, known, 0);
        return;
      }
      registers.run(sizedTerms);
      if (bySize.size() < KEPT_SIZES) {
        double[] terms = new double[sizedPort.size() * registers.lanes()];
        registers.store(sizedPort, terms, 0);
        bySize.put(lastSize, terms);
      }
    }

    /** The slots may depend on the effects, so they wait until the state is set. */
    private void setSlots(Timetable.Sheet own, Mesh mesh) {
      double[] now = new double[effects.size() * registers.lanes()];
      registers.store(effects, now, 0);
      int series = mesh.seriesOf(arrival);
      if (series != plannedSeries
          || (Objects.requireNonNull(timetable).isPerSeries()
              && !Arrays.equals(now, plannedEffects))) {
        own.fill(series, values, new Lanes(now, registers.lanes()));
        plannedSeries = series;
        plannedEffects = now;
      }
      registers.load(ports.slots(), own.slots(arrival), 0);
      arrival = -1;
    }

    public Runner state(JointPaths paths, int node) {
      return state(paths.slots().values(), paths.layout().start(node));
    }

    public Runner state(double[] values, int from) {
      registers.load(state, values, from);
      return this;
    }

    /** Sets the further variables. */
    public Runner others(double[] values, int from) {
      registers.load(extras, values, from);
      return this;
    }

    /** Sets further variables that are a cell's value and then its covariates. */
    public Runner cell(Reading reading) {
      registers.set(extras, 0, reading.value());
      for (int i = 1; i < extras.size(); i++) {
        registers.set(extras, i, reading.covariates()[i - 1]);
      }
      return this;
    }

    /** Sets one of a cell's covariates to a value for each lane. */
    public void covariate(int index, double[] values) {
      registers.load(extras.part(1 + index, 2 + index), values, 0);
    }

    /** Evaluates formulas that are a joint state, into a node. */
    public void run(JointPaths paths, int node) {
      run(paths.slots().values(), paths.layout().start(node));
    }

    /** Evaluates the formulas into consecutive slots. */
    public void run(double[] values, int to) {
      if (arrival >= 0 && sheet != null) {
        setSlots(sheet, Objects.requireNonNull(planned));
      }
      kernel.run(registers.memory());
      registers.store(results, values, to);
    }
  }
}
