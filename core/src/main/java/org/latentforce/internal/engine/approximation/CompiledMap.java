package org.latentforce.internal.engine.approximation;

import java.util.ArrayList;
import java.util.List;
import org.latentforce.error.InputException;
import org.latentforce.internal.compiler.kernel.Port;
import org.latentforce.internal.compiler.kernel.Program;
import org.latentforce.internal.compiler.kernel.RegisterLayout;
import org.latentforce.spi.Matrix;
import org.latentforce.spi.Real;
import org.latentforce.spi.Transformed;

/** An invertible map that a plugin wrote as formulas, compiled with its gradients. */
final class CompiledMap {
  final RegisterLayout layout;
  final Port inputs;
  final Port weights;
  final Port outputs;
  final Port logDeterminant;
  final Port outputGradient;
  final Port inputGradient;
  final Port weightGradient;
  final Program forward;

  /** Differentiates outputGradient · outputs + logDeterminant by the inputs. */
  final Program reverse;

  /** The same by the weights, as well. */
  final Program reverseWithWeights;

  /**
   * @param layout already has ports for any other variables in the formulas
   * @param size how many outputs the map must have
   */
  CompiledMap(
      RegisterLayout layout, List<Real> variables, WeightList declared, Transformed map, int size) {
    requireSize(map, size);
    this.layout = layout;
    inputs = layout.port(variables);
    weights = layout.port(declared.symbols());
    outputs = layout.port(size);
    logDeterminant = layout.port(1);
    outputGradient = layout.port(size);
    inputGradient = layout.port(inputs.size());
    weightGradient = layout.port(weights.size());
    forward =
        layout
            .assignments()
            .set(outputs, map.values())
            .set(logDeterminant, List.of(map.logDeterminant()))
            .compile();
    List<Real> all = new ArrayList<>(variables);
    all.addAll(declared.symbols());
    List<Real> gradient =
        layout
            .tracer()
            .gradient(
                Matrix.dot(outputGradient.symbols(), map.values()).plus(map.logDeterminant()), all);
    RegisterLayout.Assignments assignments =
        layout.assignments().set(inputGradient, gradient.subList(0, inputs.size()));
    reverse = assignments.compile();
    reverseWithWeights =
        assignments.set(weightGradient, gradient.subList(inputs.size(), all.size())).compile();
  }

  static void requireSize(Transformed map, int size) {
    if (map.values().size() != size) {
      throw new InputException(
          "a plugin's map gave "
              + map.values().size()
              + " values for "
              + size
              + " inputs. Choose another inference.posterior or inference.flow.");
    }
  }
}
