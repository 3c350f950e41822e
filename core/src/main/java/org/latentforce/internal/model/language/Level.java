package org.latentforce.internal.model.language;

/** How much a value depends on. A formula may use the names at its own level and below. */
enum Level {
  CONSTANT("is a constant", "Only numbers and constants can stand here."),
  PARAMETER("is uncertain", "Only constants and parameters can stand here."),
  SERIES("differs from series to series", "Only constants and parameters can stand here."),
  SIGNAL(
      "varies in time",
      "An initial value can use parameters, inputs, forces and t, but no state, and so can the prior of a parameter of each series. Declare a column under inputs."),
  STATE(
      "varies with the states",
      "Only an observation or an event can use a column. To use one here, declare it under inputs."),
  COLUMN("is a column", "");

  /** Why a name at this level cannot stand lower. */
  final String trait;

  /** The cure for using a higher name at this level. */
  final String rule;

  Level(String trait, String rule) {
    this.trait = trait;
    this.rule = rule;
  }

  boolean above(Level other) {
    return compareTo(other) > 0;
  }
}
