package org.latentforce.internal.table;

import java.util.Arrays;

/** Tells a table that was read from one that was put together. */
public final class Joins {
  private Joins() {}

  /** Whether any of its rows came from a later file than its first. */
  public static boolean isJoined(Table table) {
    return Arrays.stream(table.places().files()).anyMatch(file -> file > 0);
  }
}
