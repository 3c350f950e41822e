package org.latentforce.spi;

import java.util.Objects;

/** Something that a {@link Check} has found. */
public sealed interface Finding {
  /**
   * A reason not to trust the fit.
   *
   * @param warning says in plain sentences what is wrong, and what the user can do
   * @param remedy what the engine should try first. The fault stands if that is not possible, or if
   *     the check still finds it afterwards
   */
  record Fault(String warning, Remedy remedy) implements Finding {
    /**
     * Refuses a blank warning.
     *
     * @param warning says in plain sentences what is wrong, and what the user can do
     * @param remedy what the engine should try first
     */
    public Fault {
      requireWords(warning);
      Objects.requireNonNull(remedy, "a fault's remedy");
    }

    /**
     * A fault that only the user can mend.
     *
     * @param warning says in plain sentences what is wrong, and what the user can do
     */
    public Fault(String warning) {
      this(warning, Remedy.NONE);
    }
  }

  /**
   * A warning that leaves the fit reliable.
   *
   * @param warning in plain sentences
   */
  record Note(String warning) implements Finding {
    /**
     * Refuses a blank warning.
     *
     * @param warning in plain sentences
     */
    public Note {
      requireWords(warning);
    }
  }

  /**
   * A measurement, which {@code diagnostics.json} gives under {@code checks} and the check's name.
   *
   * @param key in lower case with underscores
   * @param value is written as null if it is not finite
   */
  record Figure(String key, double value) implements Finding {
    /**
     * Refuses a key of another form.
     *
     * @param key in lower case with underscores
     * @param value is written as null if it is not finite
     */
    public Figure {
      if (!key.matches("[a-z][a-z0-9_]*")) {
        throw new IllegalArgumentException(
            "a figure's key must be in lower case with underscores, and '" + key + "' is not.");
      }
    }
  }

  /** What the engine can do about a fault. */
  enum Remedy {
    /** Nothing. */
    NONE,
    /** Under {@code auto}, replace variational draws with exact ones. */
    EXACT_DRAWS,
    /** Halve the steps of integration and fit again, unless the model names its transition. */
    SHORTER_STEPS
  }

  private static void requireWords(String warning) {
    if (warning.isBlank()) {
      throw new IllegalArgumentException("a warning must say what was found.");
    }
  }
}
