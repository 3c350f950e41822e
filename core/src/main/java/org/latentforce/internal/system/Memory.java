package org.latentforce.internal.system;

import org.latentforce.error.InputException;

/** Refuses work that Java's memory could not hold, before it is begun. */
public final class Memory {
  private Memory() {}

  /** Its cause tells it from an error in the input. */
  public static InputException shortage(String message) {
    return new InputException(message, new OutOfMemoryError("foreseen"));
  }
}
