package org.latentforce.internal.model.symbolic;

import org.latentforce.error.InputException;

/** Refuses work that Java's memory could not hold, before it is begun. */
public final class Memory {
  private Memory() {}

  /** The bytes that one piece of work may take. The rest is room for garbage. */
  public static long available() {
    return Runtime.getRuntime().maxMemory() / 5 * 4;
  }

  /** Its cause tells it from an error in the input. */
  public static InputException shortage(String message) {
    return new InputException(message, new OutOfMemoryError("foreseen"));
  }
}
