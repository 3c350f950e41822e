package org.latentforce.internal.stepper;

import com.google.common.base.Suppliers;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.latentforce.internal.compile.Lanes;
import org.latentforce.internal.model.Mesh;
import org.latentforce.internal.model.MoveKind;
import org.latentforce.internal.model.SymbolicModel;
import org.latentforce.internal.model.SymbolicModel.Quantity;
import org.latentforce.internal.system.JointSystem;
import org.latentforce.spi.Transition;

/**
 * A model's joint system, traced once, and the means to carry its states along a mesh. Fitting,
 * simulation, prediction and the mesh check all take their moves from it. Threads may share it.
 */
public final class Stepper {
  private final JointSystem system;
  private final Transition transition;
  private final Supplier<Formulas> flow;
  private final Supplier<Formulas> paths;
  private final Supplier<CellFormulas> arguments;
  private final Supplier<Bridge> bridge;

  public Stepper(SymbolicModel model, Transition transition) {
    this.transition = transition;
    system = new JointSystem(model, transition);
    flow = derived(own -> new Formulas(own, own.step().next(), own.step().noise()));
    paths =
        derived(
            own ->
                new Formulas(
                    own,
                    own.atNode(model.paths().stream().map(Quantity::value).toList()),
                    List.of()));
    arguments = derived(own -> new CellFormulas(own, (observation, value) -> observation.slots()));
    bridge = derived(own -> new Bridge(own, flow()));
  }

  private <T> Supplier<T> derived(Function<JointSystem, T> derivation) {
    return Suppliers.memoize(() -> derivation.apply(system()));
  }

  public SymbolicModel model() {
    return system.model();
  }

  public Transition transition() {
    return transition;
  }

  /** A copy of the system, from which one thread may derive further formulas. */
  public JointSystem system() {
    return system.copy();
  }

  /** The size of the joint state. */
  public int dimension() {
    return system.state().size();
  }

  /** How many innovations a move takes. */
  public int innovations(MoveKind kind) {
    return system.move(kind).noise().size();
  }

  /** The joint state after a flow, whose further variables are its innovations. */
  public Formulas flow() {
    return flow.get();
  }

  /** The model's paths at a node. */
  public Formulas paths() {
    return paths.get();
  }

  /** The arguments of each observed column's distribution. */
  public CellFormulas arguments() {
    return arguments.get();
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
    private final Formulas.Runner runner;
    private final double[] noise;

    private Walker(Lanes parameters) {
      runner = flow().runner(parameters);
      noise = new double[innovations(MoveKind.FLOW) * parameters.width()];
    }

    /** Fills a node from the one before it, with fresh innovations. */
    public void advance(Mesh mesh, int node, JointPaths states, ContinuousSampler normal) {
      Arrays.setAll(noise, i -> normal.sample());
      runner.moveTo(mesh, node).state(states, node - 1).others(noise, 0).run(states, node);
    }
  }
}
