package org.latentforce.internal.engine.sampling;

/**
 * A point far beyond an approximation's draws at which the posterior has more mass than it does.
 *
 * @param noise the parameters' noise there, under that mode's approximation
 */
public record TailPoint(int mode, double[] noise) {}
