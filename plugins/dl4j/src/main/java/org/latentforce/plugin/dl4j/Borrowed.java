package org.latentforce.plugin.dl4j;

import java.util.function.Supplier;
import org.nd4j.linalg.api.rng.Random;
import org.nd4j.linalg.factory.Nd4j;

/**
 * Runs code on a thread that is the host's, and leaves the thread as it was.
 *
 * <p>Meanwhile its context loader is this plugin's. That is where ND4J looks for its back end, and
 * Jackson for the classes that a configuration names. ND4J also has a generator for each thread,
 * which Deeplearning4j seeds whenever it builds a network.
 */
final class Borrowed {
  private Borrowed() {}

  static <T> T get(Supplier<T> work) {
    Thread thread = Thread.currentThread();
    ClassLoader previous = thread.getContextClassLoader();
    thread.setContextClassLoader(Borrowed.class.getClassLoader());
    try {
      return keepingTheGenerator(work);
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

  private static <T> T keepingTheGenerator(Supplier<T> work) {
    Random random = Nd4j.getRandom();
    long seed = random.getSeed();
    long root = random.rootState();
    long node = random.nodeState();
    try {
      return work.get();
    } finally {
      random.setSeed(seed);
      random.setStates(root, node);
    }
  }
}
