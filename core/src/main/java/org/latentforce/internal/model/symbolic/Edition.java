package org.latentforce.internal.model.symbolic;

/**
 * What a model and its table mean. A saved fit keeps the edition under which it was made, since its
 * draws belong to that meaning. Every new fit, an update too, has the latest.
 */
public enum Edition {
  /** That of format 1. */
  FIRST,
  /** That of format 2. */
  SECOND,
  THIRD;

  public static final Edition LATEST = THIRD;

  public boolean isBefore(Edition other) {
    return compareTo(other) < 0;
  }
}
