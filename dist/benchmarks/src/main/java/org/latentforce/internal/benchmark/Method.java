package org.latentforce.internal.benchmark;

import java.util.Locale;

/** The built-in methods that the benchmarks compare. */
enum Method {
  AUTO,
  VI,
  NUTS;

  /** As a model file writes it. */
  String key() {
    return name().toLowerCase(Locale.ROOT);
  }
}
