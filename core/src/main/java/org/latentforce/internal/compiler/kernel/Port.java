package org.latentforce.internal.compiler.kernel;

import java.util.List;
import org.latentforce.spi.Real;

/**
 * Consecutive slots that kernels read through the given symbols, and that callers fill and read.
 */
public record Port(int slot, int size, List<Real> symbols) {
  public Real get(int index) {
    return symbols.get(index);
  }

  /** The symbols from one index up to, but not including, another. */
  public Port part(int from, int to) {
    return new Port(slot + from, to - from, symbols.subList(from, to));
  }
}
