package org.latentforce.internal.inference;

import java.util.OptionalDouble;
import java.util.OptionalInt;

/**
 * The settings of training. What is empty takes a default that suits the problem.
 *
 * @param iterations the most steps
 * @param alwaysFlow whether to train the path flow even where the guide alone fits
 */
public record TrainingSettings(
    int iterations, OptionalInt samples, OptionalDouble learningRate, boolean alwaysFlow) {}
