package org.latentforce.plugin.sampling;

/**
 * The settings of a chain.
 *
 * @param warmup how many transitions adapt the sampler, before those that count as draws
 * @param targetAcceptance the mean acceptance that the step size aims for; raise it to cure
 *     divergences
 * @param maxDepth the most doublings of a trajectory
 * @param scaledCoordinates how many leading coordinates have their scale adapted
 */
record Tuning(int warmup, double targetAcceptance, int maxDepth, int scaledCoordinates) {}
