package org.latentforce.internal.model.data;

import java.util.Optional;
import java.util.stream.IntStream;
import org.latentforce.error.InputException;
import org.latentforce.internal.model.symbolic.SymbolicModel;

/**
 * Which observed values a model is given, as covariates, inputs or amounts of events, when it
 * predicts others.
 *
 * @param earlier whether any cell's prediction is given a cell of an earlier time
 * @param simultaneous the same for its own time
 * @param later the same for a later time
 * @param cycle the complaint about a cell whose prediction is given that very cell, however
 *     indirectly. The product of such densities is no joint distribution
 */
public record Dependence(
    boolean earlier, boolean simultaneous, boolean later, Optional<String> cycle) {
  public static final Dependence NONE = new Dependence(false, false, false, Optional.empty());

  /** By the columns that a model both observes and reads. */
  public static Dependence declared(Dataset data) {
    SymbolicModel model = data.model();
    return DependenceGraph.sharesAColumn(model, data.table())
        ? new DependenceGraph(model, data, false).dependence()
        : NONE;
  }

  /**
   * By those, by the columns that repeat an observed one, with or without a lag, and by shared
   * errors.
   */
  public static Dependence found(Dataset data) {
    SymbolicModel model = data.model();
    boolean shared = IntStream.range(0, model.observations().size()).anyMatch(model::sharesErrors);
    Dependence ofErrors = new Dependence(false, shared, false, Optional.empty());
    return model.knownColumns().isEmpty() && model.inputs().isEmpty()
        ? ofErrors
        : ofErrors.or(new DependenceGraph(model, data, true).dependence());
  }

  /** What is so of either. */
  public Dependence or(Dependence other) {
    return new Dependence(
        earlier || other.earlier,
        simultaneous || other.simultaneous,
        later || other.later,
        cycle.or(() -> other.cycle));
  }

  public void refuseCycle() {
    if (cycle.isPresent()) {
      throw new InputException(cycle.get());
    }
  }
}
