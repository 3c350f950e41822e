package org.latentforce.tribuo;

/**
 * What it means that an example lacks a feature. Tribuo's sparse examples leave out zeros, and its
 * readers of tables leave out blank cells.
 */
public enum AbsentFeature {
  /**
   * It is missing if Tribuo read it from a table. Otherwise a time is zero, and any other number
   * that the model reads is refused.
   */
  BY_SOURCE,
  /** It is zero. */
  ZERO,
  /** It is missing, as an empty cell is. */
  MISSING
}
