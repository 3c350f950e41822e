package org.latentforce.internal.compiler.kernel;

import java.lang.invoke.MethodHandles;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.latentforce.internal.compiler.expression.Op;
import org.latentforce.spi.Primitive;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * Generates a hidden class for a program, which is unloaded when its kernel is dropped. Each method
 * is a loop over the lanes around straight code that keeps its values in local variables.
 */
final class Bytecode implements Opcodes {
  /** At most 20 bytes an operand keeps methods under the 8,000 that HotSpot will compile. */
  private static final int OPERANDS_PER_METHOD = 240;

  private static final String NAME = "org/latentforce/internal/compiler/kernel/Generated";
  private static final String PRIMITIVES = Type.getDescriptor(Primitive[].class);
  private static final int MEMORY = 0;
  private static final int CALLS = 1;
  private static final int LANE = 2;

  private final Program program;
  private final int lanes;
  private final ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
  private final List<Primitive> primitives = new ArrayList<>();
  private final Map<Integer, Integer> localBySlot = new HashMap<>();

  Bytecode(Program program, int lanes) {
    this.program = program;
    this.lanes = lanes;
  }

  Kernel kernel() {
    writer.visit(
        V17,
        ACC_FINAL,
        NAME,
        null,
        "java/lang/Object",
        new String[] {Type.getInternalName(Kernel.class)});
    writer.visitField(ACC_FINAL, "calls", PRIMITIVES, null, null);
    constructor();
    List<Instruction> code = program.code();
    int[] lastRead = program.lastReads();
    MethodVisitor run = writer.visitMethod(ACC_PUBLIC, "run", "([D)V", null, null);
    int from = 0;
    while (from < code.size()) {
      int to = from;
      for (int operands = 0; to < code.size() && operands < OPERANDS_PER_METHOD; to++) {
        operands += code.get(to).operands.length + 1;
      }
      String descriptor = "([D" + PRIMITIVES + ")V";
      part(
          writer.visitMethod(ACC_STATIC, "part" + from, descriptor, null, null),
          from,
          to,
          lastRead);
      run.visitVarInsn(ALOAD, 1);
      run.visitVarInsn(ALOAD, 0);
      run.visitFieldInsn(GETFIELD, NAME, "calls", PRIMITIVES);
      run.visitMethodInsn(INVOKESTATIC, NAME, "part" + from, descriptor, false);
      from = to;
    }
    finish(run);
    try {
      Class<?> generated =
          MethodHandles.lookup().defineHiddenClass(writer.toByteArray(), true).lookupClass();
      Object calls = primitives.toArray(new Primitive[0]);
      return (Kernel) generated.getDeclaredConstructor(Primitive[].class).newInstance(calls);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("a generated kernel did not load", e);
    }
  }

  private void constructor() {
    MethodVisitor method = writer.visitMethod(0, "<init>", "(" + PRIMITIVES + ")V", null, null);
    method.visitVarInsn(ALOAD, 0);
    method.visitMethodInsn(INVOKESPECIAL, "java/lang/Object", "<init>", "()V", false);
    method.visitVarInsn(ALOAD, 0);
    method.visitVarInsn(ALOAD, 1);
    method.visitFieldInsn(PUTFIELD, NAME, "calls", PRIMITIVES);
    finish(method);
  }

  private void part(MethodVisitor method, int from, int to, int[] lastRead) {
    localBySlot.clear();
    Label top = new Label();
    if (lanes > 1) {
      method.visitInsn(ICONST_0);
      method.visitVarInsn(ISTORE, LANE);
      method.visitLabel(top);
      method.visitFrame(F_APPEND, 1, new Object[] {INTEGER}, 0, null);
    }
    for (int k = from; k < to; k++) {
      Instruction instruction = program.code().get(k);
      compute(method, instruction);
      method.visitVarInsn(DSTORE, local(instruction.result));
      if (instruction.target != Instruction.NONE || lastRead[k] >= to) {
        address(method, instruction.result);
        method.visitVarInsn(DLOAD, local(instruction.result));
        method.visitInsn(DASTORE);
      }
    }
    if (lanes > 1) {
      method.visitIincInsn(LANE, 1);
      method.visitVarInsn(ILOAD, LANE);
      method.visitLdcInsn(lanes);
      method.visitJumpInsn(IF_ICMPLT, top);
    }
    finish(method);
  }

  private void compute(MethodVisitor method, Instruction instruction) {
    int[] operands = instruction.operands;
    if (instruction.kind == Instruction.Kind.FUNCTION) {
      function(method, instruction);
      return;
    }
    Double first = program.constants().get(operands[0]);
    boolean fromNothing = instruction.added > 0 && first != null && first == 0;
    if (!fromNothing) {
      load(method, operands[0]);
    }
    if (operands.length == 2) {
      load(method, operands[1]);
      method.visitInsn(
          instruction.kind == Instruction.Kind.ADD
              ? DADD
              : instruction.kind == Instruction.Kind.SUBTRACT ? DSUB : DMUL);
    }
    for (int i = 1; i + 1 < operands.length; i += 2) {
      load(method, operands[i]);
      load(method, operands[i + 1]);
      method.visitInsn(DMUL);
      if (i > 1 || !fromNothing) {
        method.visitInsn(i / 2 < instruction.added ? DADD : DSUB);
      }
    }
  }

  private void function(MethodVisitor method, Instruction instruction) {
    if (instruction.primitive != null) {
      call(method, instruction.primitive, instruction.operands);
      return;
    }
    String self = Type.getInternalName(Bytecode.class);
    String math = "java/lang/Math";
    for (int operand : instruction.operands) {
      load(method, operand);
    }
    switch (instruction.op) {
      case SELECT -> method.visitMethodInsn(INVOKESTATIC, self, "select", "(DDD)D", false);
      case POWER -> method.visitMethodInsn(INVOKESTATIC, math, "pow", "(DD)D", false);
      case RECIPROCAL -> method.visitMethodInsn(INVOKESTATIC, self, "reciprocal", "(D)D", false);
      case INVERSE_SQRT -> {
        method.visitMethodInsn(INVOKESTATIC, math, "sqrt", "(D)D", false);
        method.visitMethodInsn(INVOKESTATIC, self, "reciprocal", "(D)D", false);
      }
      case SQRT, EXP, LOG, SIN, COS ->
          method.visitMethodInsn(
              INVOKESTATIC, math, instruction.op.name().toLowerCase(Locale.ROOT), "(D)D", false);
      default -> {
        String op = Type.getDescriptor(Op.class);
        method.visitFieldInsn(GETSTATIC, Type.getInternalName(Op.class), instruction.op.name(), op);
        method.visitMethodInsn(INVOKESTATIC, self, "apply", "(D" + op + ")D", false);
      }
    }
  }

  private void call(MethodVisitor method, Primitive primitive, int[] operands) {
    method.visitVarInsn(ALOAD, CALLS);
    method.visitLdcInsn(primitives.size());
    method.visitInsn(AALOAD);
    primitives.add(primitive);
    method.visitLdcInsn(operands.length);
    method.visitIntInsn(NEWARRAY, T_DOUBLE);
    for (int i = 0; i < operands.length; i++) {
      method.visitInsn(DUP);
      method.visitLdcInsn(i);
      load(method, operands[i]);
      method.visitInsn(DASTORE);
    }
    method.visitMethodInsn(
        INVOKEINTERFACE, Type.getInternalName(Primitive.class), "value", "([D)D", true);
  }

  private void load(MethodVisitor method, int slot) {
    Double constant = program.constants().get(slot);
    if (constant != null) {
      method.visitLdcInsn(constant);
    } else if (localBySlot.containsKey(slot)) {
      method.visitVarInsn(DLOAD, local(slot));
    } else {
      address(method, slot);
      method.visitInsn(DALOAD);
      method.visitInsn(DUP2);
      method.visitVarInsn(DSTORE, local(slot));
    }
  }

  private int local(int slot) {
    int next = LANE + 1 + 2 * localBySlot.size();
    return localBySlot.computeIfAbsent(slot, key -> next);
  }

  private void address(MethodVisitor method, int slot) {
    method.visitVarInsn(ALOAD, MEMORY);
    method.visitLdcInsn(slot * lanes);
    if (lanes > 1) {
      method.visitVarInsn(ILOAD, LANE);
      method.visitInsn(IADD);
    }
  }

  static void finish(MethodVisitor method) {
    method.visitInsn(RETURN);
    method.visitMaxs(0, 0);
    method.visitEnd();
  }

  // Generated code calls these three.

  static double select(double condition, double then, double otherwise) {
    return condition > 0 ? then : otherwise;
  }

  static double reciprocal(double x) {
    return 1 / x;
  }

  static double apply(double x, Op op) {
    return op.apply(x);
  }
}
