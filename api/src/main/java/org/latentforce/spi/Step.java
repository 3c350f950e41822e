package org.latentforce.spi;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * One symbolic mesh step of a model, as a {@link Transition} sees it. Implemented by the engine.
 */
public interface Step {
  /** {@return the step's length} */
  Real size();

  /** {@return the joint state at its start} */
  JointState start();

  /** {@return the forces' priors} */
  List<ForcePrior> forces();

  /** {@return a new standard normal variable, independent of all others} */
  Real innovation();

  /**
   * {@return the states' derivatives at a point inside the step}
   *
   * @param states the states there
   * @param forces each force's value there
   * @param slopes each force's slope there; anything, for a force that has none
   * @param elapsed the time since the step's start
   */
  List<Real> drift(List<Real> states, List<Real> forces, List<Real> slopes, Real elapsed);

  /**
   * {@return each state's Itô diffusion coefficient at the step's start} It is the constant zero
   * for a state without one. Each state has its own Wiener process, so a model whose states share
   * one is refused when a transition calls this. {@link #loadings} serves every model.
   */
  List<Real> diffusion();

  /**
   * {@return the Itô coefficients at the step's start, with a row for each state and a column for
   * each independent Wiener process} The processes are in the order in which the states first use
   * them. So if none is named, there is one for each state that has a diffusion.
   *
   * <p>Noise that vanishes at a bound is in neither these nor {@link #diffusion}. The engine adds
   * half of it before the transition, and half after.
   */
  default Matrix loadings() {
    List<Real> own = diffusion();
    int[] noisy = IntStream.range(0, own.size()).filter(i -> !own.get(i).isZero()).toArray();
    return Matrix.of(own.size(), noisy.length, (i, j) -> i == noisy[j] ? own.get(i) : Real.ZERO);
  }

  /**
   * {@return whether a Wiener process moves several states} They may then have a conserved total,
   * which any noise of the transition's own would spoil.
   */
  default boolean sharesNoise() {
    return false;
  }

  /**
   * {@return whether a force is best drawn at the step's middle as well as its end} That is so if
   * it has no slope and the equations are not linear in it. A line between its ends would have too
   * small a mean of its square or its exponential, which shorter steps mend only slowly.
   *
   * @param force which force, from zero
   */
  default boolean wantsMiddle(int force) {
    return false;
  }

  /**
   * {@return the bijector whose range a state must stay in, if it has one} A path that leaves the
   * range has zero probability, so noise is best added to the bijector's free value.
   *
   * @param state which state, from zero
   */
  Optional<Bijector> bijector(int state);

  /**
   * {@return a function's Jacobian, with a row for each output}
   *
   * @param function the function
   * @param at where to differentiate it
   */
  Matrix jacobian(UnaryOperator<List<Real>> function, List<Real> at);

  /**
   * {@return the same value, marked so that the guide treats it as constant when it linearises the
   * step} Marking a small, costly term saves time. Values and gradients stay exact.
   *
   * @param value a formula that contains no innovation
   */
  Real held(Real value);

  /**
   * {@return the same value, marked as a guess that the last iteration of Newton's method corrects}
   * The result hardly depends on it, so the guide of a large system need not follow it.
   *
   * @param value an entry of the point from which that iteration starts
   */
  default Real guess(Real value) {
    return value;
  }

  /**
   * {@return the parts into which switches and events at uncertain times cut the step, in order}
   * There are none if it is not cut. A transition that asks must carry the states across each part
   * in turn, with that part's own drift, and then make its jump. It draws its noise once, for the
   * whole step. One that never asks leaves such switches approximate, and cannot serve such events.
   */
  default List<Piece> pieces() {
    return List.of();
  }

  /**
   * Reports what an iteration has left unsolved. The checks of a fit compare it with the
   * posterior's spread, and it costs nothing elsewhere.
   *
   * @param errors an estimate for each state
   */
  default void unsolved(List<Real> errors) {}

  /**
   * {@return what a transition that takes only linear equations needs to know of them} The engine
   * then refuses the model, with the place and the cause, unless its drift is linear in the states
   * and the forces, with coefficients that stay the same within a step or a piece. It needs level
   * 3.
   *
   * <p>Call it only from a transition that solves such equations exactly, with an innovation for
   * each component that noise can reach. The engine may then skip its check of the steps.
   */
  default Linear requireLinear() {
    return new Linear(Collections.nCopies(start().states().size(), Integer.MAX_VALUE), true);
  }

  /**
   * The form of linear equations.
   *
   * @param degrees for each state, the degree of its drift as a polynomial in the time elapsed, or
   *     {@link Integer#MAX_VALUE} if it is not known to be one
   * @param additive whether the {@link #loadings} stay the same within the step. They do in every
   *     model that is not refused, but the search may add noise of its own that does not
   */
  record Linear(List<Integer> degrees, boolean additive) {
    /**
     * Copies the list.
     *
     * @param degrees one for each state
     * @param additive whether the loadings stay the same
     */
    public Linear {
      degrees = List.copyOf(degrees);
    }
  }

  /** Part of a step. Its size may be zero, and its drift counts time from its own start. */
  interface Piece extends Step {
    /** {@return the time from the whole step's start to this part's} */
    Real offset();

    /**
     * {@return the states just after this part's end}
     *
     * @param states the states just before it
     * @param forces each force's value there
     * @param slopes each force's slope there
     */
    List<Real> jump(List<Real> states, List<Real> forces, List<Real> slopes);
  }
}
