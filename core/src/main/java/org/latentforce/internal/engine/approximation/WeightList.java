package org.latentforce.internal.engine.approximation;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.random.RandomGenerator;
import org.latentforce.spi.Real;
import org.latentforce.spi.Weights;

/** The weights that a symbolic component declares. */
final class WeightList implements Weights {
  private final RandomGenerator random;
  private final List<Real> symbols = new ArrayList<>();
  private final List<Double> initial = new ArrayList<>();
  private final BitSet direct = new BitSet();

  WeightList(RandomGenerator random) {
    this.random = random;
  }

  @Override
  public Real direct(double value) {
    direct.set(symbols.size());
    return network(value);
  }

  @Override
  public Real network(double value) {
    initial.add(value);
    symbols.add(Real.variable());
    return symbols.get(symbols.size() - 1);
  }

  @Override
  public RandomGenerator random() {
    return random;
  }

  List<Real> symbols() {
    return symbols;
  }

  double[] initial() {
    return initial.stream().mapToDouble(Double::doubleValue).toArray();
  }

  boolean isDirect(int index) {
    return direct.get(index);
  }
}
