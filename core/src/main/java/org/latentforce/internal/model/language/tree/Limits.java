package org.latentforce.internal.model.language.tree;

import java.util.Locale;
import org.latentforce.error.InputException;

/** The limits on a model's size. docs/model-file.md states them. */
public final class Limits {
  /** Of a model file with everything that it includes, and again once its indices are expanded. */
  public static final int CHARACTERS = 4_000_000;

  /** Keys and list elements, before and after expansion. */
  public static final int VALUES = 500_000;

  /** Of objects, lists, dotted keys and includes within one another. */
  public static final int NESTING = 50;

  /** Of brackets, signs, powers and calls within one another. */
  public static final int EXPRESSION_NESTING = 200;

  public static final int SUBSTITUTIONS = 200;
  public static final int STATE_ORDER = 20;

  /** Each is a whole fit, which a comparison keeps. This allows every mix of eight choices. */
  public static final int VARIANTS = 256;

  /** Of a file that a component takes as an argument. */
  public static final int FILE_BYTES = 256_000_000;

  private Limits() {}

  /** The refusal of something too large, such as 50 "levels of nesting". */
  public static InputException exceeded(String place, int limit, String unit) {
    return new InputException(
        String.format(
            Locale.ROOT,
            "%s: the model exceeds the limit of %,d %s. Simplify it.",
            place,
            limit,
            unit));
  }
}
