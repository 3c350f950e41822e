package org.latentforce.plugin.dl4j;

import org.deeplearning4j.nn.conf.ComputationGraphConfiguration;
import org.deeplearning4j.nn.conf.MultiLayerConfiguration;
import org.latentforce.spi.Conditioner;
import org.latentforce.spi.FlowGrid;

/**
 * Makes conditioners from Deeplearning4j configurations, as {@code dl4j_network} does from a file.
 *
 * <p>The network takes one sequence, of shape [samples, channels, positions]. A position's channels
 * are the entries at the {@code field} earlier positions, oldest first; its own entries, but for
 * the one being transformed; its features; and the standardised parameters. Each layer's {@code
 * nIn} is set to suit. The network gives a sequence as long, with two channels: the shift and the
 * scale.
 */
public final class Dl4jConditioners {
  /** A network is tried on this grid first, so that a fault is reported before any fit starts. */
  private record TrialGrid(int positions, int components, int parameters, int features)
      implements FlowGrid {
    @Override
    public double feature(int position, int index) {
      return 0;
    }

    @Override
    public boolean guided() {
      return false;
    }
  }

  private Dl4jConditioners() {}

  /**
   * {@return a conditioner with a graph's architecture}
   *
   * @param configuration a graph with one input and one output, which is copied
   * @param field how many earlier positions the input shows at each position, at least 1
   * @throws IllegalArgumentException if the network does not run, has the wrong shape, is random,
   *     mixes samples or looks ahead
   */
  public static Conditioner of(ComputationGraphConfiguration configuration, int field) {
    if (field < 1) {
      throw new IllegalArgumentException("the field is " + field + ". Make it at least 1.");
    }
    ComputationGraphConfiguration copy = Borrowed.get(configuration::clone);
    Conditioner conditioner =
        (grid, component) ->
            Borrowed.get(() -> UserNetwork.checked(copy, new Windows(grid, component, field)));
    conditioner.create(new TrialGrid(48, 2, 1, 1), 0);
    return conditioner;
  }

  /**
   * {@return a conditioner with a layered network's architecture}
   *
   * @param configuration the layers, which are copied
   * @param field how many earlier positions the input shows at each position, at least 1
   * @throws IllegalArgumentException if the network does not run, has the wrong shape, is random,
   *     mixes samples or looks ahead
   */
  public static Conditioner of(MultiLayerConfiguration configuration, int field) {
    return of(Borrowed.get(() -> Configurations.asGraph(configuration)), field);
  }
}
