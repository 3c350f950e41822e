package org.latentforce.internal.engine.posterior;

/**
 * The joint states that outlive a sweep over some draws. Nobody changes its arrays.
 *
 * @param ends for every draw, the joint state at the last node of each series in turn
 * @param numbers the draws whose whole paths are kept, in order, which begin with the first
 * @param paths for each of those, the joint state at each node in turn
 */
public record Kept(double[][] ends, int[] numbers, double[][] paths) {}
