package org.latentforce.plugin.dl4j;

import java.util.Arrays;
import java.util.Objects;
import org.deeplearning4j.nn.graph.ComputationGraph;
import org.jspecify.annotations.Nullable;
import org.latentforce.spi.Conditioner;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.factory.Nd4j;

/** Runs a graph of its own on a block of lanes. Subclasses say how their graph holds things. */
abstract class GraphPass implements Conditioner.Pass {
  static {
    // The engine has a thread for each core, and native threads that spin beside them only slow it.
    // An ND4J that shares the SPI's class loader may serve the host program too, and is left alone.
    if (!Objects.equals(Nd4j.class.getClassLoader(), Conditioner.class.getClassLoader())) {
      Borrowed.run(GraphPass::useOneNativeThread);
    }
  }

  final ComputationGraph graph;
  final Windows windows;
  final int lanes;
  final int positions;
  private final float[] rows;

  GraphPass(ComputationGraph graph, Windows windows, int lanes) {
    this.graph = graph;
    this.windows = windows;
    this.lanes = lanes;
    positions = windows.grid().positions();
    rows = new float[Math.multiplyExact(lanes * positions, windows.columns())];
  }

  private static void useOneNativeThread() {
    Nd4j.factory().blas().setMaxThreads(1);
    Nd4j.getEnvironment().setMaxThreads(1);
    Nd4j.getEnvironment().setMaxMasterThreads(1);
  }

  /** Copies the weights into the graph. */
  abstract void setWeights(double[] weights, int offset);

  /** Returns a shift and a scale for each row. */
  abstract float[] outputs(Sweep sweep, float[] rows);

  /** Turns a gradient by the sweep's outputs into one by its rows. */
  abstract float[] pullBack(Sweep sweep, float[] byOutputs);

  /** Adds the gradient by the weights that were last set, after {@link #pullBack}. */
  abstract void addWeightGradient(Sweep sweep, double[] laneWeights, double[] weightGradient);

  /** An array of some shape, whose last index runs fastest through the entries. */
  static INDArray array(float[] entries, long... shape) {
    return Nd4j.createFromArray(entries).reshape('c', shape);
  }

  /** Fills an array from consecutive weights. */
  static void assign(INDArray target, double[] weights, int at) {
    float[] entries = new float[Math.toIntExact(target.length())];
    for (int i = 0; i < entries.length; i++) {
      entries[i] = (float) weights[at + i];
    }
    try (INDArray source = Nd4j.createFromArray(entries)) {
      target.assign(source.reshape('c', target.shape()));
    }
  }

  /** Adds an array's entries to consecutive sums. */
  static void add(INDArray source, double[] sums, int at) {
    float[] entries = Sweep.floats(source);
    for (int i = 0; i < entries.length; i++) {
      sums[at + i] += entries[i];
    }
  }

  @Override
  public final void load(double[] weights, int offset) {
    Borrowed.run(() -> setWeights(weights, offset));
  }

  /** The outputs for any rows. */
  final float[] evaluate(float[] inputs) {
    try (Sweep sweep = new Sweep(graph)) {
      return outputs(sweep, inputs);
    }
  }

  @Override
  public final void forward(float[] parameters, float[] values, float[] shift, float[] scale) {
    for (int lane = 0; lane < lanes; lane++) {
      windows.gather(parameters, values, lane, lanes, rows);
    }
    float[] outputs = Borrowed.get(() -> evaluate(rows));
    for (int i = 0; i < lanes * positions; i++) {
      shift[i] = outputs[2 * row(i)];
      scale[i] = outputs[2 * row(i) + 1];
    }
  }

  private int row(int output) {
    return output % lanes * positions + output / lanes;
  }

  @Override
  public final void backward(
      float[] parameters,
      float[] values,
      float[] shiftGradient,
      float[] scaleGradient,
      double[] laneWeights,
      float[] valueGradient,
      double[] parameterGradient,
      double @Nullable [] weightGradient) {
    float[] byOutputs = new float[2 * lanes * positions];
    for (int i = 0; i < lanes * positions; i++) {
      if (laneWeights[i % lanes] != 0) {
        byOutputs[2 * row(i)] = shiftGradient[i];
        byOutputs[2 * row(i) + 1] = scaleGradient[i];
      }
    }
    int size = positions * windows.columns();
    for (int lane = 0; lane < lanes; lane++) {
      if (laneWeights[lane] == 0) {
        // Zero times NaN would spoil the sums over lanes.
        Arrays.fill(rows, lane * size, (lane + 1) * size, 0);
      }
    }
    float[] byRows = Borrowed.get(() -> differentiate(byOutputs, laneWeights, weightGradient));
    for (int lane = 0; lane < lanes; lane++) {
      windows.scatter(byRows, lane, lanes, valueGradient, parameterGradient);
    }
  }

  /** Goes forward again first, since a sweep's activations end with it. */
  final float[] differentiate(
      float[] byOutputs, double[] laneWeights, double @Nullable [] weightGradient) {
    try (Sweep sweep = new Sweep(graph)) {
      outputs(sweep, rows);
      float[] byRows = pullBack(sweep, byOutputs);
      if (weightGradient != null) {
        addWeightGradient(sweep, laneWeights, weightGradient);
      }
      return byRows;
    }
  }
}
