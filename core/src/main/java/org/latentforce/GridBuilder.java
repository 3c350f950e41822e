package org.latentforce;

/** Writes the keys of one grid, for {@link Model.Builder#grid}. It needs {@link #cells}. */
public final class GridBuilder {
  private final Keys keys;

  GridBuilder(Keys keys) {
    this.keys = keys;
  }

  /**
   * Gives the number of equal cells.
   *
   * @param count 3 or more
   * @return this builder
   */
  public GridBuilder cells(int count) {
    keys.put(count, "cells");
    return this;
  }

  /**
   * Places the lower end, which is otherwise 0.
   *
   * @param position an expression of constants
   * @return this builder
   */
  public GridBuilder from(String position) {
    keys.put(position, "from");
    return this;
  }

  /**
   * Places the upper end, which is otherwise 1.
   *
   * @param position an expression of constants
   * @return this builder
   */
  public GridBuilder to(String position) {
    keys.put(position, "to");
    return this;
  }

  /**
   * Says what happens at the ends, which are otherwise closed.
   *
   * @param ends one for both, or the lower and the upper. Each is {@code closed}, {@code open},
   *     {@code periodic}, or an expression for a fixed value
   * @return this builder
   */
  public GridBuilder ends(String... ends) {
    keys.put(Keys.oneOrAll(ends), "ends");
    return this;
  }
}
