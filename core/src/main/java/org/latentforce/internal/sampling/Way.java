package org.latentforce.internal.sampling;

import java.util.Locale;

/** The ways to exact draws, where the approximation falls short. Saved fits hold their names. */
public enum Way {
  /** Markov chains that begin at the approximation's draws, and move on its noise. */
  CHAINS("Markov chains"),
  /** Weighted draws of the parameters, where they settle the path. */
  IMPORTANCE("importance sampling"),
  /** The same, each with a particle filter for its path. */
  PARTICLES("particle filters"),

  /**
   * Tempering from the parameters' prior, with the guide for the path. It crosses valleys in them.
   */
  GUIDED_TEMPERING("tempering of the parameters"),
  /** Tempering from the whole prior, with no guide. It also crosses valleys in the path. */
  TEMPERING("tempering of the parameters and paths");

  private final String words;

  Way(String words) {
    this.words = words;
  }

  /** Whether its draws are independent until they are resampled. */
  boolean isWeighted() {
    return this == IMPORTANCE || this == PARTICLES;
  }

  /** Its name in sentences. */
  public String words() {
    return words;
  }

  /** Its name in files. */
  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }
}
