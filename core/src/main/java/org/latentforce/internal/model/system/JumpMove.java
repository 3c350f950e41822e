package org.latentforce.internal.model.system;

import java.util.List;
import java.util.stream.Stream;
import org.latentforce.internal.compiler.expression.Evaluator;
import org.latentforce.internal.compiler.expression.Lists;
import org.latentforce.internal.model.symbolic.Action;
import org.latentforce.spi.JointState;
import org.latentforce.spi.Real;

/** An action at a known time, or the beginning of a total's window, changes the states at once. */
record JumpMove(Move move) implements MoveKind {
  /** Writes it for whichever of some {@linkplain Slots identities} the first slot holds. */
  static JumpMove of(Symbols symbols, int[] identities) {
    JointState parts = symbols.parts();
    List<Real> surroundings = Lists.join(symbols.forces(parts.forces()), symbols.signals());
    List<Real> states = symbols.jump(0, identities, parts.states(), surroundings);
    List<Real> next = symbols.stack(new JointState(states, parts.forces()));
    return new JumpMove(new Move(symbols.state(), next, List.of(), symbols.logInRange(next)));
  }

  /** It has no noise to replace. */
  @Override
  public Move onStates(JointSystem system) {
    return move;
  }

  @Override
  public void probe(JointSystem system, Probe probe) {
    probe(system.model().actions().stream().filter(each -> !each.uncertain()).toList(), probe);
  }

  static void probe(List<Action> actions, Probe probe) {
    Evaluator evaluator = probe.at(probe.mesh().nodes() / 2);
    for (Action action : actions) {
      action.symbols().forEach(covariate -> evaluator.set(covariate, Probe.SOMEWHERE));
      Stream<Real> values = action.changes().stream().map(Action.Change::value);
      probe.entry(
          "the event",
          "events",
          action.name(),
          Stream.concat(Stream.of(action.delay()), values).toList());
    }
  }
}
