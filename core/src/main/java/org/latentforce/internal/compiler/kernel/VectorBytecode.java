package org.latentforce.internal.compiler.kernel;

import java.lang.invoke.MethodHandles;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.latentforce.internal.compiler.expression.Op;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * Generates Vector API code for a stretch of a program, which keeps its values in registers. It
 * rounds exactly as {@link VectorLoops} do, so either may stand for the other at any time.
 */
final class VectorBytecode implements Opcodes {
  private static final String NAME = "org/latentforce/internal/compiler/kernel/Fused";
  private static final String LOOP = Type.getInternalName(Tape.Loop.class);
  private static final String LOOPS = "org/latentforce/internal/compiler/kernel/VectorLoops";
  private static final String DOUBLES = "jdk/incubator/vector/DoubleVector";
  private static final String VECTOR = "L" + DOUBLES + ";";
  private static final String ANY = "Ljdk/incubator/vector/Vector;";
  private static final String MASK = "Ljdk/incubator/vector/VectorMask;";
  private static final String SPECIES = "Ljdk/incubator/vector/VectorSpecies;";
  private static final int MEMORY = 1;
  private static final int LANE = 5;

  private final Program program;
  private final Map<Integer, Integer> localBySlot = new HashMap<>();
  private final ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
  private final MethodVisitor method = writer.visitMethod(0, "run", "([D[III)V", null, null);

  private VectorBytecode(Program program) {
    this.program = program;
  }

  /** Whether it has code for an instruction. The long polynomials are left to their own loops. */
  static boolean takes(Instruction instruction) {
    return instruction.kind != Instruction.Kind.FUNCTION
        || List.of(Op.RECIPROCAL, Op.SQRT, Op.INVERSE_SQRT, Op.SELECT).contains(instruction.op);
  }

  /** A loop that does the instructions between two positions, and reads no tape. */
  static Tape.Loop loop(Program program, int from, int to) {
    return new VectorBytecode(program).generate(from, to);
  }

  private Tape.Loop generate(int from, int to) {
    writer.visit(V17, ACC_FINAL, NAME, null, LOOP, null);
    MethodVisitor constructor = writer.visitMethod(0, "<init>", "()V", null, null);
    constructor.visitVarInsn(ALOAD, 0);
    constructor.visitMethodInsn(INVOKESPECIAL, LOOP, "<init>", "()V", false);
    Bytecode.finish(constructor);

    int[] lastRead = program.lastReads();
    Label top = new Label();
    method.visitInsn(ICONST_0);
    method.visitVarInsn(ISTORE, LANE);
    method.visitLabel(top);
    method.visitFrame(F_APPEND, 1, new Object[] {INTEGER}, 0, null);
    for (int k = from; k < to; k++) {
      Instruction instruction = program.code().get(k);
      compute(instruction);
      method.visitVarInsn(ASTORE, local(instruction.result));
      if (instruction.target != Instruction.NONE || lastRead[k] >= to) {
        method.visitVarInsn(ALOAD, local(instruction.result));
        address(instruction.result);
        method.visitMethodInsn(INVOKEVIRTUAL, DOUBLES, "intoArray", "([DI)V", false);
      }
    }
    method.visitIincInsn(LANE, VectorLoops.WIDTH);
    method.visitVarInsn(ILOAD, LANE);
    method.visitLdcInsn(Backend.BLOCK);
    method.visitJumpInsn(IF_ICMPLT, top);
    Bytecode.finish(method);
    try {
      return (Tape.Loop)
          MethodHandles.lookup()
              .defineHiddenClass(writer.toByteArray(), true)
              .lookupClass()
              .getDeclaredConstructor()
              .newInstance();
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("a generated kernel did not load", e);
    }
  }

  private void compute(Instruction instruction) {
    int[] operands = instruction.operands;
    switch (instruction.kind) {
      case COPY -> load(operands[0]);
      case ADD -> call("add", operands);
      case SUBTRACT -> call("sub", operands);
      case MULTIPLY -> call("mul", operands);
      case ADD_PRODUCT -> call("fma", operands[1], operands[2], operands[0]);
      case SUBTRACT_PRODUCT -> {
        load(operands[0]);
        call("mul", operands[1], operands[2]);
        invoke("sub", 1);
      }
      case DOT -> dot(instruction);
      case FUNCTION -> function(instruction.op, operands);
    }
  }

  /** The factors are stacked from the last, so the sum takes them from the first. */
  private void dot(Instruction instruction) {
    int[] operands = instruction.operands;
    for (int i = operands.length - 2; i > 0; i -= 2) {
      load(operands[i]);
      if (i / 2 >= instruction.added) {
        invoke("neg", 0);
      }
      load(operands[i + 1]);
    }
    load(operands[0]);
    for (int i = 1; i < operands.length; i += 2) {
      invoke("fma", 2);
    }
  }

  private void function(Op op, int[] operands) {
    if (op == Op.SELECT) {
      load(operands[2]);
      load(operands[1]);
      all(DCONST_0);
      load(operands[0]);
      method.visitMethodInsn(INVOKEVIRTUAL, DOUBLES, "lt", "(" + ANY + ")" + MASK, false);
      method.visitMethodInsn(
          INVOKEVIRTUAL, DOUBLES, "blend", "(" + ANY + MASK + ")" + VECTOR, false);
      return;
    }
    if (op != Op.SQRT) {
      all(DCONST_1);
    }
    load(operands[0]);
    if (op != Op.RECIPROCAL) {
      invoke("sqrt", 0);
    }
    if (op != Op.SQRT) {
      invoke("div", 1);
    }
  }

  /** Calls a method of the first slot's vector, with those of the others. */
  private void call(String name, int... slots) {
    for (int slot : slots) {
      load(slot);
    }
    invoke(name, slots.length - 1);
  }

  private void invoke(String name, int arguments) {
    method.visitMethodInsn(
        INVOKEVIRTUAL, DOUBLES, name, "(" + ANY.repeat(arguments) + ")" + VECTOR, false);
  }

  private void all(int constant) {
    method.visitFieldInsn(GETSTATIC, LOOPS, "SPECIES", SPECIES);
    method.visitInsn(constant);
    method.visitMethodInsn(
        INVOKESTATIC, DOUBLES, "broadcast", "(" + SPECIES + "D)" + VECTOR, false);
  }

  private void load(int slot) {
    if (localBySlot.containsKey(slot)) {
      method.visitVarInsn(ALOAD, local(slot));
    } else {
      method.visitFieldInsn(GETSTATIC, LOOPS, "SPECIES", SPECIES);
      address(slot);
      method.visitMethodInsn(
          INVOKESTATIC, DOUBLES, "fromArray", "(" + SPECIES + "[DI)" + VECTOR, false);
      method.visitInsn(DUP);
      method.visitVarInsn(ASTORE, local(slot));
    }
  }

  private int local(int slot) {
    int next = LANE + 1 + localBySlot.size();
    return localBySlot.computeIfAbsent(slot, key -> next);
  }

  private void address(int slot) {
    method.visitVarInsn(ALOAD, MEMORY);
    method.visitLdcInsn(slot * Backend.BLOCK);
    method.visitVarInsn(ILOAD, LANE);
    method.visitInsn(IADD);
  }
}
