package org.latentforce.plugin.dl4j;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import org.deeplearning4j.nn.conf.ComputationGraphConfiguration.GraphBuilder;
import org.deeplearning4j.nn.conf.NeuralNetConfiguration;
import org.deeplearning4j.nn.conf.graph.ElementWiseVertex;
import org.deeplearning4j.nn.conf.graph.SubsetVertex;
import org.deeplearning4j.nn.conf.layers.ActivationLayer;
import org.deeplearning4j.nn.conf.layers.DenseLayer;
import org.deeplearning4j.nn.conf.layers.misc.ElementWiseMultiplicationLayer;
import org.deeplearning4j.nn.graph.ComputationGraph;
import org.latentforce.spi.Conditioner;
import org.latentforce.spi.Trainable;
import org.nd4j.linalg.activations.Activation;
import org.nd4j.linalg.api.buffer.DataType;

/**
 * Algorithm 1 of Ward et al. as dense layers over windows, which Deeplearning4j runs faster than
 * its convolutions. The weights are laid out and drawn as the {@code convolution} conditioner's
 * are.
 */
final class PublishedNetwork implements Trainable<Conditioner.Pass> {
  /**
   * One of a layer's arrays, among the weights.
   *
   * @param layer the layer's name in the graph
   * @param array the array's name in the layer
   * @param at where it starts
   * @param size its number of entries
   * @param inputs it starts uniform within ±1/√inputs; a gain has none, and starts at one
   */
  record Block(String layer, String array, int at, int size, int inputs) {}

  /**
   * Where a normalised layer's weights are.
   *
   * @param layer the name of the dense layer whose outputs are normalised
   * @param bias where the biases start; the gains follow
   * @param mean where the running means start, among the statistics; the variances follow
   */
  record Normaliser(String layer, int bias, int mean) {}

  private static final String OUTPUT = "output";

  final Windows windows;
  final int width;
  final List<Block> blocks = new ArrayList<>();
  final List<Normaliser> normalisers = new ArrayList<>();
  private final int depth;
  private final boolean normalise;

  PublishedNetwork(Windows windows, int width, int depth, boolean normalise) {
    this.windows = windows;
    this.width = width;
    this.depth = depth;
    this.normalise = normalise;
    reserveDense("first", windows.local(), width);
    if (windows.grid().parameters() > 0) {
      reserveDense("encoder", windows.grid().parameters(), width);
      reserve("code", "W", width * width, width);
    }
    for (int layer = 0; layer < depth; layer++) {
      if (normalise) {
        reserve("hidden" + layer, "W", width * width, width);
        normalisers.add(new Normaliser("hidden" + layer, trained(), 2 * layer * width));
        reserve("normalised" + layer, "b", width, width);
        reserve("normalised" + layer, "W", width, 0);
      } else {
        reserveDense("hidden" + layer, width, width);
      }
    }
    reserveDense(OUTPUT, width, 2);
  }

  private void reserveDense(String layer, int inputs, int outputs) {
    reserve(layer, "W", inputs * outputs, inputs);
    reserve(layer, "b", outputs, inputs);
  }

  private void reserve(String layer, String array, int size, int inputs) {
    blocks.add(new Block(layer, array, trained(), size, inputs));
  }

  /** The number of weights before the statistics. */
  int trained() {
    return blocks.stream().mapToInt(Block::size).sum();
  }

  @Override
  public int statistics() {
    return 2 * width * normalisers.size();
  }

  @Override
  public double[] initialWeights(RandomGenerator random) {
    double[] weights = new double[trained() + statistics()];
    for (Block block : blocks) {
      if (block.inputs == 0) {
        Arrays.fill(weights, block.at, block.at + block.size, 1);
      } else if (!(windows.grid().guided() && block.layer.equals(OUTPUT))) {
        for (int i = 0; i < block.size; i++) {
          weights[block.at + i] = (2 * random.nextDouble() - 1) / Math.sqrt(block.inputs);
        }
      }
    }
    for (Normaliser normaliser : normalisers) {
      int variance = trained() + normaliser.mean + width;
      Arrays.fill(weights, variance, variance + width, 1);
    }
    return weights;
  }

  @Override
  public Conditioner.Pass newPass(int lanes) {
    return Borrowed.get(() -> new PublishedPass(this, graph(), lanes));
  }

  private ComputationGraph graph() {
    GraphBuilder builder =
        new NeuralNetConfiguration.Builder().dataType(DataType.FLOAT).graphBuilder();
    builder.addInputs("rows");
    builder.addLayer("elu", new ActivationLayer(Activation.ELU), addFirstLayer(builder));
    String previous = "elu";
    for (int layer = 0; layer < depth; layer++) {
      Activation activation = normalise ? Activation.IDENTITY : Activation.ELU;
      builder.addLayer("hidden" + layer, dense(width, width, !normalise, activation), previous);
      previous = "hidden" + layer;
      if (normalise) {
        var affine = new ElementWiseMultiplicationLayer.Builder().nIn(width).nOut(width);
        builder.addLayer("normalised" + layer, affine.activation(Activation.ELU).build(), previous);
        previous = "normalised" + layer;
      }
    }
    builder.addLayer(OUTPUT, dense(width, 2, true, Activation.IDENTITY), previous);
    ComputationGraph graph = new ComputationGraph(builder.setOutputs(OUTPUT).build());
    graph.init();
    graph.initGradientsView();
    return graph;
  }

  /** Returns the name of the vertex that holds the first layer before its ELU. */
  private String addFirstLayer(GraphBuilder builder) {
    int parameters = windows.grid().parameters();
    builder.addVertex("local", new SubsetVertex(0, windows.local() - 1), "rows");
    builder.addLayer("first", dense(windows.local(), width, true, Activation.IDENTITY), "local");
    if (parameters == 0) {
      return "first";
    }
    builder.addVertex("theta", new SubsetVertex(windows.local(), windows.columns() - 1), "rows");
    builder.addLayer("encoder", dense(parameters, width, true, Activation.ELU), "theta");
    builder.addLayer("code", dense(width, width, false, Activation.IDENTITY), "encoder");
    builder.addVertex("sum", new ElementWiseVertex(ElementWiseVertex.Op.Add), "first", "code");
    return "sum";
  }

  private static DenseLayer dense(int inputs, int outputs, boolean bias, Activation activation) {
    return new DenseLayer.Builder()
        .nIn(inputs)
        .nOut(outputs)
        .hasBias(bias)
        .activation(activation)
        .build();
  }
}
