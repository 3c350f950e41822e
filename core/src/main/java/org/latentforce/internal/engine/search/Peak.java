package org.latentforce.internal.engine.search;

/**
 * A peak of the posterior that one start found.
 *
 * @param logDensity the Laplace estimate of log p(parameters, data) there
 * @param standard the parameters' standard coordinates
 * @param path the most probable path; empty without the guide
 */
record Peak(double logDensity, double[] standard, double[] path) {}
