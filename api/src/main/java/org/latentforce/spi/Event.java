package org.latentforce.spi;

import java.util.List;

/**
 * A sudden change of some states, such as a dose or a collision. Parameters, forces, inputs and the
 * columns of the event's row reach it as the factory's arguments. The model says when it happens,
 * unless it has times of its own.
 */
public interface Event {
  /** {@return the names of the states that it reads or changes} */
  List<String> states();

  /**
   * {@return those states just after it}
   *
   * @param before those states just before it, in the order of their names
   */
  List<Real> after(List<Real> before);

  /**
   * {@return the values of t at which it happens, if the model gives it no rows or times} They may
   * depend on parameters, and on nothing that varies in time.
   */
  default List<Real> times() {
    return List.of();
  }
}
