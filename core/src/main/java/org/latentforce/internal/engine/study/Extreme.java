package org.latentforce.internal.engine.study;

/**
 * The worst of some figures.
 *
 * @param where the quantity that has it, in words
 */
public record Extreme(double value, String where) {
  public static final Extreme NONE = new Extreme(0, "");
}
