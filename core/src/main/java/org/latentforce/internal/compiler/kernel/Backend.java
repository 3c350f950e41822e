package org.latentforce.internal.compiler.kernel;

import java.util.Map;

/** The ways to run a program. They agree to rounding. */
public enum Backend {
  /** Plain loops over the instructions. It costs nothing to start, so it suits single runs. */
  LOOPS,
  /** Generated JVM bytecode that takes one lane at a time. */
  BYTECODE,
  /** The same loops on the Vector API, for blocks of {@link #BLOCK} lanes. */
  VECTOR;

  /** The number of samples that training and drawing take side by side. */
  public static final int BLOCK = 16;

  /** Beyond this many operands, the JIT compiler takes longer than its code saves. */
  private static final int LARGEST_BYTECODE = 40_000;

  private static final boolean VECTORS =
      !"false".equals(System.getProperty("latentforce.vector"))
          && hasVectorApi()
          && HotSpot.compilesVectors()
          && VectorLoops.isFast();

  /** The module may have been added after start-up, outside the boot layer. */
  private static boolean hasVectorApi() {
    try {
      Class.forName("jdk.incubator.vector.Vector", false, ClassLoader.getPlatformClassLoader());
      return true;
    } catch (ClassNotFoundException e) {
      return false;
    }
  }

  /** The fastest way to run a number of lanes many times in this JVM. */
  public static Backend fastest(int lanes) {
    return VECTORS && lanes == BLOCK ? VECTOR : BYTECODE;
  }

  /** The array routines that go with this back end. */
  public LaneAlgebra algebra(int lanes) {
    return this == VECTOR ? VectorLoops.algebra() : new LaneAlgebra(lanes);
  }

  Kernel kernel(Program program, int lanes) {
    if (this == BYTECODE && program.size() <= LARGEST_BYTECODE) {
      return new Bytecode(program, lanes).kernel();
    }
    Tape tape = new Tape(program.code(), lanes, this, Map.of());
    return this == VECTOR && program.size() <= LARGEST_BYTECODE ? new Fusion(program, tape) : tape;
  }
}
