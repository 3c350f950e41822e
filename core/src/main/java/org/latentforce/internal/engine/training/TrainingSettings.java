package org.latentforce.internal.engine.training;

import java.util.OptionalDouble;
import java.util.OptionalInt;

/**
 * The settings of training. What is empty takes a default that suits the problem.
 *
 * @param iterations the most steps
 * @param alwaysFlow whether the path flow is trained even if the guide fits
 * @param mostGap in nats. Training that stays further from the posterior only finds the parameters'
 *     scales, and takes no path flow
 */
public record TrainingSettings(
    int iterations,
    OptionalInt samples,
    OptionalDouble learningRate,
    boolean alwaysFlow,
    double mostGap) {}
