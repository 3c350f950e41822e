package org.latentforce.internal.engine.guide;

/** What a compiled model's noise stands for. */
public enum Drive {
  /** The guide turns it into the innovations. */
  GUIDED,
  /** It is the innovations themselves, as under the prior. */
  PLAIN,
  /** It is the states themselves, as with {@code guide = false}. */
  STATES
}
