package org.latentforce.internal.model.symbolic;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.latentforce.internal.model.symbolic.SymbolicModel.Covariate;
import org.latentforce.spi.Real;

/**
 * One sudden change of the states, which an event makes each time that it happens.
 *
 * @param name the event's
 * @param delay from the trigger's time to the change, in parameters and covariates
 * @param uncertain whether the delay depends on parameters
 * @param covariates the columns of its row that its formulas use
 * @param lengths the formulas that must not be negative, by their key
 */
public record Action(
    String name,
    Role role,
    Trigger trigger,
    Real delay,
    boolean uncertain,
    List<Covariate> covariates,
    List<Change> changes,
    Map<String, Real> lengths,
    String place) {
  /** An event that lasts has two actions, which turn its inflow on and off. */
  public enum Role {
    INSTANT,
    BEGINNING,
    END
  }

  /** A state's symbol, and its new value in the state before the change. */
  public record Change(Real state, Real value) {}

  /** What sets an action off. */
  public sealed interface Trigger {}

  /** Some rows. If they are all, it acts at those that have a value for any of its covariates. */
  public record AtRows(Selection where) implements Trigger {}

  /** Some times, in every series. */
  public record AtTimes(List<Moment> moments) implements Trigger {}

  /**
   * A time.
   *
   * @param text in the data's form, or a range of such; empty if it is only a value
   * @param value of t, which stands if the text is not in that form
   */
  public record Moment(String text, OptionalDouble value, String place) {}

  public List<Real> symbols() {
    return covariates.stream().map(Covariate::symbol).toList();
  }

  /** The selection of its rows, if it acts at rows. */
  public Optional<Selection> where() {
    return trigger instanceof AtRows rows ? Optional.of(rows.where()) : Optional.empty();
  }
}
