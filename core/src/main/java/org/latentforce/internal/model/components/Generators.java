package org.latentforce.internal.model.components;

import java.util.random.RandomGeneratorFactory;

/**
 * Java 17 lists its random generators once for the whole program, through the context class loader
 * of the first thread to ask. A plugin's loader does not see them, so no plugin may be the first.
 */
final class Generators {
  private Generators() {}

  /** Has Java list them through the loader that holds them, unless it has a list already. */
  @SuppressWarnings("ReturnValueIgnored")
  static void list() {
    Thread thread = Thread.currentThread();
    ClassLoader before = thread.getContextClassLoader();
    thread.setContextClassLoader(ClassLoader.getSystemClassLoader());
    try {
      RandomGeneratorFactory.all();
    } finally {
      thread.setContextClassLoader(before);
    }
  }
}
