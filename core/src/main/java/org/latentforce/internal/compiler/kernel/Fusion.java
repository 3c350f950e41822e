package org.latentforce.internal.compiler.kernel;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;

/**
 * A vector kernel that turns from loops into generated code, once it has run often enough to repay
 * the JIT compiler. Generated code is a hundred times slower until it is compiled, so each stretch
 * is rehearsed on a copy of the memory until it is the faster. Both give the same bits.
 */
final class Fusion implements Kernel {
  /** Compiling an instruction takes about as long as its generated form saves in this many runs. */
  private static final long BREAK_EVEN = 3_000_000;

  /**
   * The compiler's time grows faster than a method does, and a stretch's ends go through memory.
   */
  private static final int OPERANDS_PER_STRETCH = 100;

  /** A thread reports after this many runs, so that rehearsals take under a quarter of its time. */
  private static final int SPELL = 1 << 14;

  /** A rehearsal is the best of a few short trials, as any one may be interrupted. */
  private static final int TRIALS = 4;

  private static final int RUNS_PER_TRIAL = 16;

  /** Code that is still slow after this many has been boxed by the compiler, and will stay so. */
  private static final int MOST_REHEARSALS = 1000;

  private record Understudy(int from, Tape.Stretch stretch, Kernel loops, Kernel generated) {}

  private final Program program;
  private final AtomicLong runs = new AtomicLong();
  private final Lock stage = new ReentrantLock();
  private final List<Understudy> waiting = new ArrayList<>();
  private final Map<Integer, Tape.Stretch> ready = new HashMap<>();
  private int rehearsals;
  private volatile Tape tape;

  Fusion(Program program, Tape tape) {
    this.program = program;
    this.tape = tape;
  }

  @Override
  public void run(double[] memory) {
    tape.run(memory);
  }

  @Override
  public Kernel forOneThread() {
    return new Kernel() {
      private Tape own = tape;
      private int count;

      @Override
      public void run(double[] memory) {
        own.run(memory);
        if (++count == SPELL) {
          count = 0;
          own = afterSpell(memory);
        }
      }
    };
  }

  /** The kernel with every stretch generated, however slow that is. */
  static Tape whole(Program program) {
    Map<Integer, Tape.Stretch> all = new HashMap<>();
    generate(program).forEach(each -> all.put(each.from, each.stretch));
    return vector(program.code(), all);
  }

  private Tape afterSpell(double[] memory) {
    if (runs.addAndGet(SPELL) >= BREAK_EVEN && stage.tryLock()) {
      try {
        rehearse(memory);
      } finally {
        stage.unlock();
      }
    }
    return tape;
  }

  private void rehearse(double[] inUse) {
    if (rehearsals == 0) {
      waiting.addAll(generate(program));
    } else if (waiting.isEmpty() || rehearsals == MOST_REHEARSALS) {
      return;
    }
    rehearsals++;
    double[] memory = inUse.clone();
    List<Understudy> faster =
        waiting.stream()
            .filter(each -> nanos(each.generated, memory) < nanos(each.loops, memory))
            .toList();
    if (waiting.removeAll(faster)) {
      faster.forEach(each -> ready.put(each.from, each.stretch));
      tape = vector(program.code(), ready);
    }
  }

  private static long nanos(Kernel kernel, double[] memory) {
    long least = Long.MAX_VALUE;
    for (int trial = 0; trial < TRIALS; trial++) {

      long start = System.nanoTime();
      for (int run = 0; run < RUNS_PER_TRIAL; run++) {
        kernel.run(memory);
      }
      least = Math.min(least, System.nanoTime() - start);
    }
    return least;
  }

  /** A stretch of one instruction would gain nothing. */
  private static List<Understudy> generate(Program program) {
    List<Instruction> code = program.code();
    List<Understudy> all = new ArrayList<>();
    int from = 0;
    while (from < code.size()) {
      int to = from;
      for (int operands = 0;
          to < code.size() && operands < OPERANDS_PER_STRETCH && VectorBytecode.takes(code.get(to));
          to++) {
        operands += code.get(to).operands.length + 1;
      }
      if (to > from + 1) {
        Tape.Loop loop = VectorBytecode.loop(program, from, to);
        List<Instruction> own = code.subList(from, to);
        all.add(
            new Understudy(
                from,
                new Tape.Stretch(to, loop),
                vector(own, Map.of()),
                vector(own, Map.of(0, new Tape.Stretch(own.size(), loop)))));
      }
      from = Math.max(to, from + 1);
    }
    return all;
  }

  private static Tape vector(List<Instruction> code, Map<Integer, Tape.Stretch> stretches) {
    return new Tape(code, Backend.BLOCK, Backend.VECTOR, stretches);
  }
}
