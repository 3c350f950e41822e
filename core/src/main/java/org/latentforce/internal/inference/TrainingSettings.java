package org.latentforce.internal.inference;

import java.util.OptionalDouble;
import java.util.OptionalInt;

/**
 * The settings of training. What is empty takes a default that suits the problem.
 *
 * @param iterations the most steps
 */
public record TrainingSettings(
    int iterations, OptionalInt samples, OptionalDouble learningRate, Flow flow) {
  /** When the path flow is trained. */
  public enum Flow {
    NEVER,
    IF_NEEDED,
    ALWAYS
  }
}
