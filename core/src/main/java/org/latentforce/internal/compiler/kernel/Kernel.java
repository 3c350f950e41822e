package org.latentforce.internal.compiler.kernel;

/** Compiled assignments. Threads may share it, each with a memory of its own. */
public interface Kernel {
  void run(double[] memory);

  /** The same kernel, for one thread that will run it many times. */
  default Kernel forOneThread() {
    return this;
  }
}
