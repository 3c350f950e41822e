package org.latentforce.internal.engine.posterior;

import java.util.Arrays;

/**
 * The joint states that outlive a sweep over some draws. Nobody changes its arrays.
 *
 * @param ends for every draw, the joint state at the last node of each series in turn
 * @param numbers the draws whose whole paths are kept, in order, which begin with the first
 * @param paths for each of those, the joint state at each node in turn
 */
public record Kept(double[][] ends, int[] numbers, double[][] paths) {
  /** The same with no more than some of its whole paths, evenly spread. */
  Kept thinned(int most) {
    int[] chosen = Draws.evenly(numbers.length, most);
    return new Kept(
        ends,
        Arrays.stream(chosen).map(i -> numbers[i]).toArray(),
        Arrays.stream(chosen).mapToObj(i -> paths[i]).toArray(double[][]::new));
  }
}
