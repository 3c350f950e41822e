package org.latentforce.internal.compiler.kernel;

import java.util.Arrays;

/** One thread's memory for the kernels of a layout. */
public final class Registers {
  private final double[] memory;
  private final int lanes;
  private final Backend backend;

  Registers(double[] memory, int lanes, Backend backend) {
    this.memory = memory;
    this.lanes = lanes;
    this.backend = backend;
  }

  public int lanes() {
    return lanes;
  }

  public double[] memory() {
    return memory;
  }

  /** Where a port starts in the memory. */
  public int offset(Port port) {
    return port.slot() * lanes;
  }

  public Kernel kernel(Program program) {
    return program.kernel(backend, lanes).forOneThread();
  }

  public void run(Program program) {
    program.kernel(backend, lanes).run(memory);
  }

  /** Fills a port from an array of slots, starting at one of them. */
  public void load(Port port, double[] slots, int from) {
    if (port.size() > 0) {
      System.arraycopy(slots, from * lanes, memory, offset(port), port.size() * lanes);
    }
  }

  /** Adds an array's slots to a port, starting at one of them. */
  public void add(Port port, double[] slots, int from) {
    for (int i = 0, at = offset(port); i < port.size() * lanes; i++) {
      memory[at + i] += slots[from * lanes + i];
    }
  }

  /** Copies a port into an array of slots, starting at one of them. */
  public void store(Port port, double[] slots, int to) {
    if (port.size() > 0) {
      System.arraycopy(memory, offset(port), slots, to * lanes, port.size() * lanes);
    }
  }

  /** Gives every lane the same values. */
  public void broadcast(Port port, double[] values, int from) {
    for (int i = 0, size = port.size(); i < size; i++) {
      set(port, i, values[from + i]);
    }
  }

  /** Gives every lane of one slot the same value. */
  public void set(Port port, int index, double value) {
    int at = (port.slot() + index) * lanes;
    Arrays.fill(memory, at, at + lanes, value);
  }

  /** The same for a slot that is only ever set so, and seldom changes. */
  public void keep(Port port, int index, double value) {
    if (Double.doubleToRawLongBits(memory[(port.slot() + index) * lanes])
        != Double.doubleToRawLongBits(value)) {
      set(port, index, value);
    }
  }

  public void set(Port port, int index, int lane, double value) {
    memory[(port.slot() + index) * lanes + lane] = value;
  }

  public double get(Port port, int index, int lane) {
    return memory[(port.slot() + index) * lanes + lane];
  }

  public void clear(Port port) {
    Arrays.fill(memory, offset(port), offset(port) + port.size() * lanes, 0);
  }

  /** Sums each slot over the lanes whose weight is not zero, and adds the sums to an array. */
  public void addLanes(Port port, double[] laneWeights, double[] sums, int from) {
    for (int i = 0, at = offset(port), size = port.size(); i < size; i++, at += lanes) {
      double sum = 0;
      for (int lane = 0; lane < lanes; lane++) {
        sum += laneWeights[lane] == 0 ? 0 : memory[at + lane];
      }
      sums[from + i] += sum;
    }
  }
}
