package org.latentforce;

import java.util.List;

/**
 * Writes the keys of one structure, for {@link Model.Builder#structure}. It needs {@link #mass} and
 * {@link #initial}. Each matrix is an expression, which may use those that the model declares.
 */
public final class StructureBuilder {
  private final Keys keys;

  StructureBuilder(Keys keys) {
    this.keys = keys;
  }

  /**
   * Gives the matrix that multiplies the accelerations.
   *
   * @param matrix symmetric and positive definite, such as {@code diag([2, 1])}
   * @return this builder
   */
  public StructureBuilder mass(String matrix) {
    keys.put(matrix, "mass");
    return this;
  }

  /**
   * Gives the matrix that multiplies the velocities.
   *
   * @param matrix such as {@code 0.1 * M + viscosity * K}
   * @return this builder
   */
  public StructureBuilder damping(String matrix) {
    keys.put(matrix, "damping");
    return this;
  }

  /**
   * Gives the matrix that multiplies the displacements.
   *
   * @param matrix such as {@code k * K}
   * @return this builder
   */
  public StructureBuilder stiffness(String matrix) {
    keys.put(matrix, "stiffness");
    return this;
  }

  /**
   * Gives the force on each state.
   *
   * @param column such as {@code L * u}
   * @return this builder
   */
  public StructureBuilder load(String column) {
    keys.put(column, "load");
    return this;
  }

  /**
   * Gives every state its start. {@link Model.Builder#initial} overrides it for one.
   *
   * @param displacement a distribution or an expression
   * @param velocity a distribution or an expression
   * @return this builder
   */
  public StructureBuilder initial(String displacement, String velocity) {
    keys.put(List.of(displacement, velocity), "initial");
    return this;
  }
}
