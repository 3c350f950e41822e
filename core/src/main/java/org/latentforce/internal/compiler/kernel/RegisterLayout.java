package org.latentforce.internal.compiler.kernel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.latentforce.internal.compiler.expression.Tracer;
import org.latentforce.spi.Real;

/** Hands out the slots of one memory, and compiles programs that work on it. */
public final class RegisterLayout {
  private final Tracer tracer;
  private final Map<Integer, Integer> leaves = new HashMap<>();
  private final Map<Integer, Double> constants = new HashMap<>();

  /** Slots that any program may overwrite. */
  private final List<Integer> scratch = new ArrayList<>();

  private int slots;

  public RegisterLayout(Tracer tracer) {
    this.tracer = tracer;
  }

  public Tracer tracer() {
    return tracer;
  }

  /** A port with new symbols. */
  public Port port(int size) {
    return port(tracer.variables(size));
  }

  /** A port for existing variables, which must not have one yet. */
  public Port port(List<Real> symbols) {
    Port port = new Port(slots, symbols.size(), List.copyOf(symbols));
    for (Real symbol : symbols) {
      if (leaves.put(tracer.node(symbol), slots++) != null) {
        throw new IllegalArgumentException("a symbol has two slots");
      }
    }
    return port;
  }

  public Assignments assignments() {
    return new Assignments();
  }

  /** A memory for the programs that have been compiled so far. */
  public Registers newRegisters(int lanes, Backend backend) {
    double[] memory = new double[slots * lanes];
    constants.forEach(
        (slot, value) -> Arrays.fill(memory, slot * lanes, (slot + 1) * lanes, value));
    return new Registers(memory, lanes, backend);
  }

  /** The slot of a variable or a constant. */
  int slotOf(int node) {
    Integer slot = leaves.get(node);
    if (slot == null) {
      if (!tracer.graph().isConstant(node)) {
        throw new IllegalStateException("a formula uses a variable that has no port");
      }
      slot = slots++;
      leaves.put(node, slot);
      constants.put(slot, tracer.graph().value(node));
    }
    return slot;
  }

  int scratch(int index) {
    while (scratch.size() <= index) {
      scratch.add(slots++);
    }
    return scratch.get(index);
  }

  /** Assignments that happen at once: every formula sees the ports as they were before. */
  public final class Assignments {
    private final Map<Integer, Integer> nodeBySlot = new LinkedHashMap<>();

    private Assignments() {}

    public Assignments set(Port port, List<Real> values) {
      if (values.size() != port.size()) {
        throw new IllegalArgumentException(values.size() + " values for " + port.size() + " slots");
      }
      for (int i = 0; i < values.size(); i++) {
        int node = tracer.node(values.get(i));
        if (node != tracer.node(port.get(i))) {
          nodeBySlot.put(port.slot() + i, node);
        }
      }
      return this;
    }

    public Assignments add(Port port, List<Real> values) {
      return set(
          port,
          IntStream.range(0, values.size())
              .mapToObj(i -> port.get(i).plus(values.get(i)))
              .toList());
    }

    public Program compile() {
      List<Instruction> scheduled =
          Scheduler.group(new Selector(tracer.graph()).select(nodeBySlot));
      return new Program(new Allocator(RegisterLayout.this, scheduled).allocate(), constants);
    }
  }
}
