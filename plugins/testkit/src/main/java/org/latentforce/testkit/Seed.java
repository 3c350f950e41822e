package org.latentforce.testkit;

import java.util.SplittableRandom;
import java.util.function.Consumer;

/** The seed of the random tests. It is fixed unless a system property says otherwise. */
final class Seed {
  static final String PROPERTY = "latentforce.testkit.seed";

  private Seed() {}

  /** Prints the seed and runs a test. A failure names the seed too. */
  static void run(Object contract, Consumer<SplittableRandom> test) {
    long seed = chosen();
    String note = "Random numbers are from -D" + PROPERTY + "=" + seed;
    System.out.println(contract.getClass().getName() + ": " + note);
    try {
      test.accept(new SplittableRandom(seed));
    } catch (AssertionError e) {
      throw new AssertionError(e.getMessage() + "\n" + note, e);
    }
  }

  private static long chosen() {
    String text = System.getProperty(PROPERTY, "1");
    try {
      return text.equals("random") ? new SplittableRandom().nextLong() : Long.parseLong(text);
    } catch (NumberFormatException e) {
      throw new IllegalArgumentException(
          PROPERTY + " is '" + text + "'. Give a whole number, or 'random'.", e);
    }
  }
}
