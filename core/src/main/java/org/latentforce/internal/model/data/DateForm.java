package org.latentforce.internal.model.data;

import org.jspecify.annotations.Nullable;

/** The way in which a table writes its dates. */
sealed interface DateForm permits DetectedForm, PatternForm {
  /** Whether a text has the shape of a date or a clock time. */
  static boolean resembles(String text) {
    return DateText.split(text) != null;
  }

  /** Reads a time in this form or in ISO's; null if it is neither. */
  @Nullable Stamp parse(String text);

  /**
   * Whether a text is written in this very form, so that its day and month stand as they do here.
   */
  boolean owns(String text);

  /** Writes a time in this form, or in a longer one if this form cannot hold it. */
  String format(Stamp stamp);
}
