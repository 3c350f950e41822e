package org.latentforce.internal.model.stepper;

import com.google.common.base.Suppliers;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.latentforce.internal.compiler.expression.Lists;
import org.latentforce.internal.compiler.kernel.Lanes;
import org.latentforce.internal.model.symbolic.Mesh;
import org.latentforce.internal.model.symbolic.Room;
import org.latentforce.internal.model.symbolic.SymbolicModel;
import org.latentforce.internal.model.symbolic.SymbolicModel.Quantity;
import org.latentforce.internal.model.system.FirstNodes;
import org.latentforce.internal.model.system.JointSystem;
import org.latentforce.internal.model.system.LinearEquations;
import org.latentforce.internal.model.system.Move;
import org.latentforce.internal.model.system.MoveKind;
import org.latentforce.internal.model.system.Moves;
import org.latentforce.internal.model.system.Seeds;
import org.latentforce.spi.Transition;

/**
 * A model's joint system, traced once, and the means to carry its states along a mesh. Fitting,
 * simulation, prediction and the checks all take their moves from it. Threads may share it.
 */
public final class Stepper {
  private final JointSystem system;
  private final Transition transition;
  private final int actions;
  private final boolean exactSwitches;
  private final Moves<Move> moves;
  private final Moves<Supplier<Formulas>> compiled;
  private final Supplier<Stiffness> stiffness;
  private final Supplier<Formulas> paths;
  private final Supplier<CellFormulas> arguments;
  private final Supplier<CellFormulas> densities;
  private final Supplier<Pulses> pulses;
  private final Supplier<LostNoise> lostNoise;
  private final Supplier<Bridge> bridge;

  /** Traces a model for a table that asks for the least room. */
  public Stepper(SymbolicModel model, Transition transition) {
    this(model, transition, Room.least(model).actions(), true);
  }

  /** Takes the arguments of a {@link JointSystem}. */
  public Stepper(SymbolicModel model, Transition transition, int actions, boolean exactSwitches) {
    this(
        new JointSystem(model, transition, actions, exactSwitches),
        transition,
        actions,
        exactSwitches);
    if (system.isLinear()) {
      new LinearEquations(model).requireExactStep();
    }
  }

  private Stepper(JointSystem system, Transition transition, int actions, boolean exactSwitches) {
    this.system = system;
    this.transition = transition;
    this.actions = actions;
    this.exactSwitches = exactSwitches;
    moves = system.moves().general().map(MoveKind::move);
    compiled = moves.map(move -> derived(own -> new Formulas(own, move.next(), move.noise())));
    stiffness = derived(own -> new Stiffness(own, transition));
    paths =
        derived(
            own ->
                new Formulas(
                    own,
                    own.atNode(own.model().paths().stream().map(Quantity::value).toList()),
                    List.of()));
    arguments = derived(own -> new CellFormulas(own, (observation, value) -> observation.slots()));
    densities =
        derived(
            own ->
                new CellFormulas(
                    own,
                    (observation, value) ->
                        Lists.join(
                            observation.slots(),
                            List.of(observation.distribution().logDensity(value).exp()))));
    pulses = derived(Pulses::new);
    lostNoise = derived(own -> new LostNoise(own, transition));
    bridge = derived(own -> new Bridge(own, flow()));
  }

  private <T> Supplier<T> derived(Function<JointSystem, T> derivation) {
    return Suppliers.memoize(() -> derivation.apply(system()));
  }

  public SymbolicModel model() {
    return system.model();
  }

  /** Traces another model with the same events and drift in the same way, whatever its noise. */
  public Stepper like(SymbolicModel other) {
    return new Stepper(
        new JointSystem(other, transition, actions, exactSwitches),
        transition,
        actions,
        exactSwitches);
  }

  public Stiffness stiffness() {
    return stiffness.get();
  }

  /** A copy of the system, from which one thread may derive further formulas. */
  public JointSystem system() {
    return system.copy();
  }

  /** The size of the joint state. */
  public int dimension() {
    return system.state().size();
  }

  /** How many innovations a flow takes. */
  public int innovations() {
    return moves.flow().noise().size();
  }

  /** The joint state after a flow, whose further variables are its innovations. */
  public Formulas flow() {
    return compiled.flow().get();
  }

  /** The model's paths at a node. */
  public Formulas paths() {
    return paths.get();
  }

  /** Fills slots, from one on, with the model's paths at each node that a mesh shows. */
  public void report(Mesh mesh, Lanes parameters, JointPaths states, Lanes values, int first) {
    Formulas.Runner runner = paths().runner(parameters);
    int count = model().paths().size();
    for (int point = 0; point < mesh.shown().length; point++) {
      runner.at(mesh, mesh.shown()[point], states).run(values.values(), first + point * count);
    }
  }

  /** The arguments of each observed column's distribution. */
  public CellFormulas arguments() {
    return arguments.get();
  }

  /** The same, and after them the density of the cell. */
  public CellFormulas argumentsAndDensities() {
    return densities.get();
  }

  public Pulses pulses() {
    return pulses.get();
  }

  public LostNoise lostNoise() {
    return lostNoise.get();
  }

  public Bridge bridge() {
    return bridge.get();
  }

  /** A walker for some parameters, in one lane or in a block of them. */
  public Walker walker(Lanes parameters) {
    return new Walker(parameters);
  }

  /** Carries joint states forward under the prior, for one thread. */
  public final class Walker {
    private final Lanes parameters;
    private final Moves<Supplier<Formulas.Runner>> runners;
    private final double[] noise;
    private final Supplier<FirstNodes> firsts = Suppliers.memoize(() -> system().firstNodes());

    private Walker(Lanes parameters) {
      this.parameters = parameters;
      runners = compiled.map(move -> Suppliers.memoize(() -> move.get().runner(parameters)));
      int most = moves.all().stream().mapToInt(move -> move.noise().size()).max().orElseThrow();
      noise = new double[most * parameters.width()];
    }

    /**
     * Draws a whole series from its prior.
     *
     * @param visitor is shown each node after the first
     */
    public void drawSeries(
        Mesh mesh, int series, JointPaths states, Seeds seeds, IntConsumer visitor) {
      int first = mesh.seriesStarts()[series];
      RandomGenerator random = seeds.child("initial").child(series).generator();
      Lanes start = new Lanes(new double[dimension() * parameters.width()], parameters.width());
      for (int lane = 0; lane < parameters.width(); lane++) {
        start.setLane(lane, firsts.get().draw(mesh, first, parameters.lane(lane), random));
      }
      states.put(first, start);
      ContinuousSampler normal = seeds.child("steps").child(series).normal();
      for (int node = first + 1; node <= mesh.lastNode(series); node++) {
        advance(mesh, node, states, normal);
        visitor.accept(node);
      }
    }

    /**
     * Fills a node from the one before it, with fresh innovations. At a series' start they are the
     * {@linkplain JointSystem#initial initial move's}.
     */
    public void advance(Mesh mesh, int node, JointPaths states, ContinuousSampler normal) {
      int count = moves.at(mesh, node).noise().size() * parameters.width();
      for (int i = 0; i < count; i++) {
        noise[i] = normal.sample();
      }
      runners
          .at(mesh, node)
          .get()
          .moveTo(mesh, node)
          .state(states, Math.max(0, node - 1))
          .others(noise, 0)
          .run(states, node);
    }
  }
}
