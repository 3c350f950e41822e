package org.latentforce.internal.model.system;

import java.util.ArrayList;
import java.util.List;
import org.latentforce.internal.model.timing.Switches;

/** Finds the switches in a model's equations that stay approximate. */
public final class RoughSwitches {
  private RoughSwitches() {}

  public static List<String> warnings(JointSystem system) {
    Switches switches = new Switches(system.tracer(), system.model());
    List<String> warnings = new ArrayList<>();
    switches
        .approximate()
        .ifPresent(
            state ->
                warnings.add(
                    "%s: the equation for '%s' switches on a state or a force. That is only approximate, and has no gradient. Use a smooth form, such as sigmoid(x / width) for step(x), or tanh(x / width) for sign(x)."
                        .formatted(state.place(), state.name())));
    if (system.timetable().isEmpty() && !switches.conditions(true).isEmpty()) {
      warnings.add(
          "%s: the equations switch at an uncertain time, and this transition cannot cut a step there, so the switch is only approximate. Remove inference.transition, or use a smooth form such as sigmoid((t - moment) / width)."
              .formatted(system.model().states().get(0).place()));
    }
    return warnings;
  }
}
