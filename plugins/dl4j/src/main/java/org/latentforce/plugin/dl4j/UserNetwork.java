package org.latentforce.plugin.dl4j;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.deeplearning4j.nn.conf.ComputationGraphConfiguration;
import org.deeplearning4j.nn.graph.ComputationGraph;
import org.deeplearning4j.nn.graph.vertex.GraphVertex;
import org.deeplearning4j.nn.graph.vertex.VertexIndices;
import org.latentforce.spi.Conditioner;
import org.latentforce.spi.Trainable;

/** A user's network on one grid. Its weights are the graph's, in Deeplearning4j's order. */
final class UserNetwork implements Trainable<Conditioner.Pass> {
  private final ComputationGraphConfiguration configuration;
  private final Windows windows;

  private UserNetwork(ComputationGraphConfiguration configuration, Windows windows) {
    this.configuration =
        Configurations.fitted(configuration, windows.columns(), windows.grid().positions());
    this.windows = windows;
  }

  /** The network, once it has shown that it can serve on this grid. */
  static Trainable<Conditioner.Pass> checked(
      ComputationGraphConfiguration configuration, Windows windows) {
    try {
      Configurations.requireOneSequenceEachWay(configuration);
      UserNetwork network = new UserNetwork(configuration, windows);
      Probe.check(new SequencePass(network.graph(0), windows, Probe.LANES));
      return network;
    } catch (UnfitNetworkException e) {
      throw e;
    } catch (RuntimeException e) {
      throw new UnfitNetworkException(
          "Deeplearning4j cannot run the network ("
              + Configurations.reason(e)
              + "). It must take a sequence of shape [samples, channels, positions].",
          e);
    }
  }

  private ComputationGraph graph(long seed) {
    ComputationGraphConfiguration copy = configuration.clone();
    copy.getDefaultConfiguration().setSeed(seed);
    ComputationGraph graph = new ComputationGraph(copy);
    graph.init();
    graph.initGradientsView();
    return graph;
  }

  /** The layers draw their weights as they are configured to, from a seed that is drawn here. */
  @Override
  public double[] initialWeights(RandomGenerator random) {
    return Borrowed.get(
        () -> {
          ComputationGraph graph = graph(random.nextLong(1, Long.MAX_VALUE));
          if (windows.grid().guided()) {
            silence(graph, graph.getVertex(configuration.getNetworkOutputs().get(0)));
          }
          double[] weights = new double[Math.toIntExact(graph.numParams())];
          GraphPass.add(graph.params(), weights, 0);
          return weights;
        });
  }

  /** Zeroes the last weights on each path to a vertex. */
  private static void silence(ComputationGraph graph, GraphVertex vertex) {
    if (vertex.hasLayer() && vertex.getLayer().numParams() > 0) {
      vertex.getLayer().params().assign(0);
    } else if (!vertex.isInputVertex()) {
      Arrays.stream(vertex.getInputVertices())
          .map(VertexIndices::getVertexIndex)
          .forEach(index -> silence(graph, graph.getVertices()[index]));
    }
  }

  @Override
  public Conditioner.Pass newPass(int lanes) {
    return Borrowed.get(() -> new SequencePass(graph(0), windows, lanes));
  }
}
