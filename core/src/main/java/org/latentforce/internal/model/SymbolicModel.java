package org.latentforce.internal.model;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.latentforce.spi.Bijector;
import org.latentforce.spi.Distribution;
import org.latentforce.spi.ForcePrior;
import org.latentforce.spi.Real;
import org.latentforce.spi.Support;

/**
 * A model with every name resolved. Its formulas are plain {@link Real}s in the symbols that it
 * declares; constants and definitions are already substituted. It is immutable.
 *
 * @param parameters the uncertain parameters, in declared order; priors may use other parameters,
 *     without cycles
 * @param states the states in first-order form, so a second-order state gives x and x'
 * @param time the symbol for t
 * @param scalars what summary.csv reports, in order: the uncertain parameters, then the definitions
 *     that do not vary in time
 * @param paths what paths.csv reports, in order: forces, states and the other definitions
 */
public record SymbolicModel(
    List<Parameter> parameters,
    List<Force> forces,
    List<State> states,
    List<Input> inputs,
    Real time,
    List<Observation> observations,
    List<Quantity> scalars,
    List<Quantity> paths) {

  /**
   * An uncertain parameter.
   *
   * @param support the prior's support, narrowed by the model's bounds
   * @param truncated whether the bounds cut anything off the prior
   * @param bijector frees it; null if there are no limits. Its range is a half-line above a limit
   *     if the support has one limit, and an interval if it has two
   * @param place such as {@code model.conf:7}
   */
  public record Parameter(
      String name,
      Real symbol,
      Distribution prior,
      Support support,
      boolean truncated,
      @Nullable Bijector bijector,
      String place) {}

  /**
   * A force, whose prior depends on parameters alone.
   *
   * @param slope the symbol for its derivative, which is used only if the prior has a slope
   */
  public record Force(String name, Real symbol, Real slope, ForcePrior prior, String place) {}

  /**
   * One first-order state.
   *
   * @param diffusion the constant zero if it has none
   * @param bijector holds it in that bijector's own range; null for none
   */
  public record State(
      String name,
      Real symbol,
      Real derivative,
      Real diffusion,
      Initial initial,
      @Nullable Bijector bijector,
      String place) {}

  /**
   * A state at a series' first node. It may use parameters, inputs, forces and time, but no state.
   */
  public sealed interface Initial {
    /** A formula. */
    record Fixed(Real value) implements Initial {}

    /**
     * A draw from a continuous distribution.
     *
     * @param bijector frees the distribution's support, as for a parameter
     */
    record Drawn(Distribution distribution, @Nullable Bijector bijector) implements Initial {}
  }

  /** A known signal, which is read from a column and is either held or interpolated linearly. */
  public record Input(String name, Real symbol, String column, boolean held, String place) {}

  /**
   * One observed column.
   *
   * @param distribution written on {@code slots} and constants alone
   * @param slots a symbol for each argument that is not constant, at any depth of nesting
   * @param arguments what the slots stand for
   * @param covariates the other columns that the arguments use
   * @param text the distribution with its arguments, in which {@code ...} stands for each slot
   */
  public record Observation(
      String column,
      Distribution distribution,
      List<Real> slots,
      List<Real> arguments,
      List<Covariate> covariates,
      String text,
      String place) {}

  /** The symbol for another column's value in the same row. */
  public record Covariate(String column, Real symbol) {}

  /** Something that is reported. */
  public record Quantity(String name, Kind kind, Real value) {
    /** The part of the model that declares a quantity. */
    public enum Kind {
      PARAMETER,
      FORCE,
      STATE,
      DEFINITION
    }
  }
}
