package org.latentforce.internal.model.symbolic;

import java.util.Locale;

/**
 * Something in a table or a model that has two reasonable meanings, and no key that says which is
 * meant. It is refused unless {@code data.allow} names it. Each layer lists its own in an enum.
 */
public interface Doubt {
  String name();

  /** As {@code data.allow} spells it. */
  default String key() {
    return name().toLowerCase(Locale.ROOT);
  }
}
