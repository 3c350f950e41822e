package org.latentforce.spi;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * A way to draw from a {@link Target}: a start, and a step. A model chooses one by {@code
 * inference.method}.
 *
 * <p>The draws of one chain are a group, and groups must be independent of one another, since the
 * engine judges the draws by how well they agree. It also runs the threads, reports progress, and
 * saves checkpoints.
 */
public interface Sampler {
  /**
   * {@return a chain for each position of a batch}
   *
   * @param target is for these chains alone
   * @param positions where they begin, each with a finite density and gradient; theirs to change
   * @param seed their only source of randomness
   */
  Chains start(Target target, double[] positions, long seed);

  /** {@return how many of the first steps are not draws} Only those may tune the sampler. */
  int warmup();

  /**
   * {@return whether its chains advance in step, as many as the target's {@linkplain Target#width
   * width}} That makes each gradient several times cheaper. Otherwise the width is 1.
   */
  default boolean batched() {
    return false;
  }

  /**
   * {@return about how many gradients it takes for each independent draw, if it suits such a
   * target} A sampler that says so is among those that {@code auto} may try, with its default
   * arguments, when the approximation falls short. By default it runs only where a model names it.
   *
   * @param dimension that of the target
   * @param parameters how many of the coordinates decide the parameters
   */
  default OptionalDouble cost(int dimension, int parameters) {
    return OptionalDouble.empty();
  }

  /**
   * {@return the names of what it notes of each draw, for checks to read} Those that end in two
   * underscores have Stan's meaning, and go into the files of draws. The engine adds {@code lp__}.
   */
  default List<String> columns() {
    return List.of();
  }

  /**
   * {@return its settings, for checks and for the files of draws, by Stan's names if it has any}
   */
  default Map<String, String> settings() {
    return Map.of();
  }

  /**
   * {@return chains that go on exactly as some would have that were {@linkplain Chains#save saved}}
   * Without this, a fit that is resumed runs its unfinished chains again from their start.
   *
   * @param target is for these chains alone
   * @param state what was saved
   */
  default Optional<Chains> restore(Target target, double[] state) {
    return Optional.empty();
  }

  /** A batch of chains that have been started. One thread uses it at a time. */
  interface Chains {
    /** {@return the next draw of each chain} Its arrays may be overwritten by the next step. */
    Draw step();

    /** {@return all that {@link Sampler#restore} needs} */
    default double[] save() {
      return new double[0];
    }
  }

  /**
   * Where a batch of chains is after a step.
   *
   * @param positions laid out as the target takes them
   * @param notes for each of the sampler's {@link Sampler#columns}, laid out in the same way
   */
  record Draw(double[] positions, double[] notes) {
    /**
     * Notes nothing.
     *
     * @param positions laid out as the target takes them
     */
    public Draw(double[] positions) {
      this(positions, new double[0]);
    }
  }
}
