package org.latentforce.internal.model.system;

import java.util.List;
import org.latentforce.internal.compiler.expression.Tracer;
import org.latentforce.internal.model.symbolic.SymbolicModel;
import org.latentforce.spi.Real;

/**
 * The variables that say what acts in a move. A jump reads the first slot, and a step that is cut
 * reads one for each cut, in order of time.
 *
 * <p>A slot holds an identity, a time and an action's covariates. The identity counts the actions,
 * then the totals, then the uncertain switches, and is negative in an empty slot. The time is from
 * the step's start to an action's trigger, or to just before a switch.
 */
public record Slots(List<Real> symbols, int width) {
  public static final int IDENTITY = 0;
  public static final int TIME = 1;
  public static final int COVARIATES = 2;

  /** Stands in for a variable where a formula is not used. Few functions are singular there. */
  private static final Real HARMLESS = Real.of(0.618034);

  static Slots of(Tracer tracer, SymbolicModel model, int count) {
    int width =
        COVARIATES
            + model.actions().stream()
                .mapToInt(action -> action.covariates().size())
                .max()
                .orElse(0);
    return new Slots(tracer.variables(count * width), width);
  }

  /** The identity of the first uncertain switch. */
  static int firstSwitch(SymbolicModel model) {
    return model.actions().size() + model.totals().size();
  }

  int count() {
    return symbols.size() / width;
  }

  /** One slot, for formulas that serve one identity. */
  Choice choose(int slot, int identity) {
    List<Real> own = symbols.subList(slot * width, (slot + 1) * width);
    return new Choice(Real.of(0.25).minus(own.get(IDENTITY).minus(identity).square()), own);
  }

  /**
   * Every identity's formulas are evaluated in every lane, so they are given harmless values in the
   * lanes that hold another.
   */
  record Choice(Real holds, List<Real> slot) {
    Real pick(Real own, Real otherwise) {
      return holds.ifPositive(own, otherwise);
    }

    List<Real> guarded(List<Real> values) {
      return values.stream().map(value -> pick(value, HARMLESS)).toList();
    }

    Real time() {
      return pick(slot.get(TIME), HARMLESS);
    }

    List<Real> covariates(int count) {
      return guarded(slot.subList(COVARIATES, COVARIATES + count));
    }
  }
}
