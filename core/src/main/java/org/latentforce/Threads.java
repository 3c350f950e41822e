package org.latentforce;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.Executor;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.latentforce.internal.model.system.Workers;

/**
 * The threads that help callers: a host's, or a pool whose threads end when they are idle.
 *
 * <p>{@link Workers} asks for help at every training step, and does the work itself if none comes.
 * So that a busy executor's queue does not fill with such requests, only the newest few are kept.
 */
final class Threads implements AutoCloseable {
  private static final int IDLE_SECONDS = 10;

  private final int count;
  private final Executor executor;
  private final @Nullable ThreadPoolExecutor own;

  /** The executor holds one call of {@link #help} for each. */
  private final Deque<Runnable> requests = new ArrayDeque<>();

  Threads(@Nullable Executor host, int count) {
    this.count = count;
    if (host == null) {
      int size = Math.max(1, count - 1);
      own =
          new ThreadPoolExecutor(
              size,
              size,
              IDLE_SECONDS,
              TimeUnit.SECONDS,
              new LinkedBlockingQueue<>(),
              Threads::daemon);
      own.allowCoreThreadTimeOut(true);
      executor = own;
    } else {
      own = null;
      executor = host;
    }
  }

  Workers workers(BooleanSupplier cancelled) {
    return new Workers(this::ask, count, cancelled);
  }

  @Override
  public void close() {
    if (own != null) {
      own.shutdown();
    }
  }

  private void ask(Runnable request) {
    synchronized (requests) {
      requests.addLast(request);
      if (requests.size() >= count) {
        requests.removeFirst();
        return;
      }
    }
    try {
      executor.execute(this::help);
    } catch (RuntimeException e) {
      take();
      throw new RejectedExecutionException(e);
    }
  }

  private void help() {
    Runnable request = take();
    if (request != null) {
      request.run();
    }
  }

  private @Nullable Runnable take() {
    synchronized (requests) {
      return requests.pollLast();
    }
  }

  private static Thread daemon(Runnable work) {
    Thread thread = new Thread(work, "latentforce");
    thread.setDaemon(true);
    return thread;
  }
}
