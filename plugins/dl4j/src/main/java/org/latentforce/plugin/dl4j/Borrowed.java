package org.latentforce.plugin.dl4j;

import java.util.function.Supplier;

/**
 * Runs code with this plugin's class loader as the thread's context loader. That is where ND4J
 * looks for its back end, and Jackson for the classes that a configuration names.
 */
final class OwnLoader {
  private OwnLoader() {}

  static <T> T get(Supplier<T> work) {
    Thread thread = Thread.currentThread();
    ClassLoader previous = thread.getContextClassLoader();
    thread.setContextClassLoader(OwnLoader.class.getClassLoader());
    try {
      return work.get();
    } finally {
      thread.setContextClassLoader(previous);
    }
  }

  static void run(Runnable work) {
    get(
        () -> {
          work.run();
          return work;
        });
  }
}
