package org.latentforce.internal.model.system;

import java.util.List;
import org.latentforce.internal.compiler.expression.Evaluator;
import org.latentforce.internal.model.symbolic.Action;
import org.latentforce.internal.model.symbolic.Mesh;
import org.latentforce.internal.model.symbolic.SymbolicModel.State;
import org.latentforce.spi.Real;
import org.latentforce.spi.Transition;

/**
 * A transition carries the joint state across a step, on standard normal innovations.
 *
 * @param actions those that cut the step, if this is the cut form of the flow
 */
record FlowMove(Move move, List<Action> actions) implements MoveKind {
  static FlowMove of(
      Symbols symbols, Transition transition, SymbolicStep step, List<Action> actions) {
    List<Real> state = symbols.state();
    List<Real> next = symbols.stack(step.advance(transition));
    List<Real> noise = step.innovations();
    Real density = Move.logStandardNormal(noise).plus(symbols.logInRange(next));
    return new FlowMove(new Move(state, next, noise, density), actions);
  }

  @Override
  public Move onStates(JointSystem system) {
    return StateNoise.invert(system, move, component -> false);
  }

  @Override
  public void probe(JointSystem system, Probe probe) {
    JumpMove.probe(actions, probe);
    Mesh mesh = probe.mesh();
    for (int node : probe.nodes()) {
      Evaluator evaluator = probe.at(node);
      for (State each : system.model().states()) {
        probe.entry(
            "the equation of", "states", each.name(), List.of(each.derivative(), each.diffusion()));
      }
      if (node + 1 < mesh.nodes() && mesh.flows(node + 1)) {
        evaluator.set(system.size(), mesh.steps()[node + 1]);
        for (int i = 0; i < system.inputs().size(); i++) {
          evaluator.set(system.inputsAtEnd().get(i), mesh.inputsBefore()[i][node + 1]);
        }
        system.slots().forEach(slot -> evaluator.set(slot, -1));
        move.noise().forEach(innovation -> evaluator.set(innovation, Probe.SOMEWHERE));
        probe.transition(move.next());
      }
    }
  }
}
