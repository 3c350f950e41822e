package org.latentforce;

/**
 * Writes the keys of one field, for {@link Model.Builder#field}. It needs {@link #index}, {@link
 * #time} and {@link #space}.
 */
public final class FieldBuilder {
  private final Keys keys;

  FieldBuilder(Keys keys) {
    this.keys = keys;
  }

  /**
   * Names the index of its positions.
   *
   * @param names one for a line, or two for a plane
   * @return this builder
   */
  public FieldBuilder index(String... names) {
    keys.put(Keys.oneOrAll(names), "index");
    return this;
  }

  /**
   * Gives each position, where those are not the middles of a grid's cells.
   *
   * @param coordinates one for each index, such as <code>({i} - 0.5) / 40</code>
   * @return this builder
   */
  public FieldBuilder at(String... coordinates) {
    keys.put(Keys.oneOrAll(coordinates), "at");
    return this;
  }

  /**
   * Gives its covariance in time.
   *
   * @param prior a force's prior, such as {@code matern32(1, 3)}
   * @return this builder
   */
  public FieldBuilder time(String prior) {
    keys.put(prior, "time");
    return this;
  }

  /**
   * Gives its covariance in space.
   *
   * @param kernel such as {@code squared_exponential(1, 0.2)}
   * @return this builder
   */
  public FieldBuilder space(String kernel) {
    keys.put(kernel, "space");
    return this;
  }

  /**
   * Sets how much of its variance the basis may leave out.
   *
   * @param share above 0 and below 1
   * @return this builder
   */
  public FieldBuilder tolerance(double share) {
    keys.put(Keys.number(share), "tolerance");
    return this;
  }
}
