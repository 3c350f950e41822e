package org.latentforce.internal.engine.guide;

import java.util.List;
import org.latentforce.internal.compiler.kernel.Port;
import org.latentforce.internal.compiler.kernel.RegisterLayout;
import org.latentforce.spi.Real;

/** A port, and the port for the log weight's gradient by it. */
record Dual(Port value, Port adjoint) {
  static Dual of(RegisterLayout layout, List<Real> symbols) {
    return new Dual(layout.port(symbols), layout.port(symbols.size()));
  }

  static Dual of(RegisterLayout layout, int size) {
    return of(layout, layout.tracer().variables(size));
  }

  int size() {
    return value.size();
  }

  List<Real> symbols() {
    return value.symbols();
  }

  Dual first(int count) {
    return new Dual(value.part(0, count), adjoint.part(0, count));
  }
}
