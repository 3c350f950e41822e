package org.latentforce.internal.model.system;

import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Shares numbered tasks between the calling thread and an executor's. The caller works too, and
 * never waits for a task that has not begun, so a busy executor cannot block it.
 *
 * @param threads the most tasks that run at once
 * @param cancelled asked often, from any thread
 */
public record Workers(Executor executor, int threads, BooleanSupplier cancelled) {
  /** One of some tasks. */
  @FunctionalInterface
  public interface Task {
    /**
     * Does the task.
     *
     * @param worker below the number of threads; no two tasks have the same one at the same time
     */
    void run(int index, int worker);
  }

  /** Work on the indices from one up to another. */
  @FunctionalInterface
  public interface Stretch {
    void run(int from, int to);
  }

  /** Handing out fewer values than this takes longer than going through them. */
  private static final int LEAST_VALUES = 1 << 16;

  /** The calling thread alone, which an interrupt cancels. */
  public static Workers serial() {
    return new Workers(Runnable::run, 1, () -> false);
  }

  public Workers atMost(int limit) {
    return new Workers(executor, Math.max(1, Math.min(threads, limit)), cancelled);
  }

  /** Throws {@link CancellationException} if the work is cancelled or the thread interrupted. */
  public void checkCancelled() {
    if (cancelled.getAsBoolean() || Thread.currentThread().isInterrupted()) {
      throw new CancellationException("the work was cancelled");
    }
  }

  /**
   * Shares out some indices, whose work is independent and so the same however it is cut.
   *
   * @param values how many each index has
   */
  public void split(int count, int values, Stretch stretch) {
    int parts = (int) Math.min(threads, (long) count * values / LEAST_VALUES);
    if (parts > 1) {
      run(
          parts,
          (part, worker) ->
              stretch.run(
                  (int) ((long) count * part / parts), (int) (count * (part + 1L) / parts)));
    } else {
      stretch.run(0, count);
    }
  }

  /** Does large tasks, each with a share of the threads. The first to fail cancels the others. */
  public void share(int count, BiConsumer<Integer, Workers> task) {
    AtomicBoolean stopped = new AtomicBoolean();
    Workers each =
        new Workers(
            executor,
            (threads + count - 1) / Math.max(1, count),
            () -> stopped.get() || cancelled.getAsBoolean());
    run(
        count,
        (index, worker) -> {
          try {
            task.accept(index, each);
          } catch (RuntimeException | Error e) {
            // The first to stop gives the reason; the others were cancelled on its account.
            if (!stopped.getAndSet(true)) {
              throw e;
            }
          }
        });
  }

  /** Does every task, and throws what the first one to fail threw. */
  public void run(int count, Task task) {
    // Only this thread sees its own interrupt, and the others may take every task.
    checkCancelled();
    AtomicInteger next = new AtomicInteger();
    CountDownLatch finished = new CountDownLatch(count);
    AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
    IntConsumer work =
        worker -> {
          for (int index = next.getAndIncrement(); index < count; index = next.getAndIncrement()) {
            try {
              if (failure.get() == null) {
                checkCancelled();
                task.run(index, worker);
              }
            } catch (RuntimeException | Error e) {
              failure.compareAndSet(null, e);
            } finally {
              finished.countDown();
            }
          }
        };
    for (int worker = 1; worker < Math.min(threads, count); worker++) {
      int own = worker;
      try {
        executor.execute(() -> work.accept(own));
      } catch (RejectedExecutionException e) {
        break;
      }
    }
    work.accept(0);
    com.google.common.util.concurrent.Uninterruptibles.awaitUninterruptibly(finished);
    Throwable thrown = failure.get();
    if (thrown instanceof Error error) {
      throw error;
    }
    if (thrown instanceof RuntimeException exception) {
      throw exception;
    }
  }
}
