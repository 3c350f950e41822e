package org.latentforce.internal.analysis.prediction;

import java.util.Optional;
import org.latentforce.internal.model.stepper.JointPaths;
import org.latentforce.internal.model.symbolic.Effect;
import org.latentforce.internal.model.symbolic.SymbolicModel;
import org.latentforce.internal.model.table.Cells;
import org.latentforce.spi.Bijector;

/** The values that a model's joint state may take, and what to say when it takes others. */
record Ranges(SymbolicModel model) {
  /** The first component that is not finite or is outside its range in a lane, or −1. */
  int broken(JointPaths states, int node, int lane) {
    for (int i = 0; i < states.layout().dimension(); i++) {
      if (!allows(i, states.get(node, i, lane))) {
        return i;
      }
    }
    return -1;
  }

  /** Whether a component of the joint state may take a value. */
  boolean allows(int component, double value) {
    Bijector bijector =
        component < model.states().size() ? model.states().get(component).bijector() : null;
    return bijector == null
        ? Double.isFinite(value)
        : value > bijector.range().lower().constant().orElse(Double.NEGATIVE_INFINITY)
            && value < bijector.range().upper().constant().orElse(Double.POSITIVE_INFINITY);
  }

  /** Names what has broken in a lane, with its place. A force comes first, as states follow it. */
  String complaint(JointPaths states, int node, int lane) {
    for (int i = 0; i < states.layout().dimension(); i++) {
      Optional<Effect> effect = model.effectAt(i, states.layout().dimension());
      if (effect.isPresent() && !Double.isFinite(states.get(node, i, lane))) {
        return "%s: the prior of %s gives no value"
            .formatted(effect.get().parameter().place(), Cells.quote(effect.get().name()));
      }
    }
    int component = model.states().size();
    for (SymbolicModel.Force force : model.forces()) {
      for (int i = 0; i < force.prior().output().size(); i++, component++) {
        if (!Double.isFinite(states.get(node, component, lane))) {
          return "%s: the force %s is not finite"
              .formatted(force.place(), Cells.quote(force.name()));
        }
      }
    }
    component = broken(states, node, lane);
    SymbolicModel.State state = model.states().get(component);
    return "%s: the state %s %s"
        .formatted(
            state.place(),
            Cells.quote(state.name()),
            Double.isFinite(states.get(node, component, lane))
                ? "leaves its bijector's range"
                : "blows up or leaves a function's domain");
  }
}
