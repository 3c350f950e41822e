package org.latentforce.internal.benchmark;

import java.util.Arrays;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.stream.IntStream;
import org.latentforce.internal.model.system.Workers;

/**
 * Watches one thread do the work of sixteen, and notes how many of them each moment's work was cut
 * for. It is an executor whose help never comes.
 */
final class Widths implements Executor {
  static final int THREADS = 16;

  /** Work is shared out within work no deeper than this. */
  private static final int DEEPEST = 8;

  private final Thread watched = Thread.currentThread();

  /** For each call of {@link Workers#run} that is under way, the threads that it asked for. */
  private final AtomicIntegerArray asked = new AtomicIntegerArray(DEEPEST);

  Workers workers() {
    return new Workers(this, THREADS, this::noteEntry);
  }

  @Override
  public void execute(Runnable help) {
    asked.incrementAndGet(depth(watched.getStackTrace()));
  }

  /** How many threads the watched one's present work could occupy. Another thread asks. */
  int now() {
    return Math.min(
        THREADS,
        IntStream.rangeClosed(1, depth(watched.getStackTrace()))
            .map(asked::get)
            .reduce(1, (a, b) -> a * b));
  }

  /** A run first asks whether it is cancelled. */
  private boolean noteEntry() {
    StackTraceElement[] stack = watched.getStackTrace();
    for (int i = 1; i < stack.length; i++) {
      if (stack[i - 1].getMethodName().equals("checkCancelled") && isRun(stack[i])) {
        asked.set(depth(stack), 1);
      }
    }
    return false;
  }

  private static int depth(StackTraceElement[] stack) {
    return (int) Arrays.stream(stack).filter(Widths::isRun).count();
  }

  private static boolean isRun(StackTraceElement frame) {
    return frame.getClassName().equals(Workers.class.getName())
        && frame.getMethodName().equals("run");
  }
}
