package org.latentforce.internal.benchmark.known;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The posterior of one quantity, as weighted points that each stand for the cell around them. */
public record Marginal(double[] values, double[] weights) {
  static final String COLUMNS = "mean,sd,q5,q50,q95";

  /** Its cells of a table with those columns. */
  public String row() {
    double total = Arrays.stream(weights).sum();
    double mean =
        IntStream.range(0, values.length).mapToDouble(i -> weights[i] * values[i]).sum() / total;
    double squares =
        IntStream.range(0, values.length)
            .mapToDouble(i -> weights[i] * Math.pow(values[i] - mean, 2))
            .sum();
    int[] order =
        IntStream.range(0, values.length)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> values[i]))
            .mapToInt(i -> i)
            .toArray();
    return DoubleStream.concat(
            DoubleStream.of(mean, Math.sqrt(squares / total)),
            DoubleStream.of(0.05, 0.5, 0.95).map(share -> quantile(order, share * total)))
        .mapToObj(Double::toString)
        .collect(Collectors.joining(","));
  }

  private double quantile(int[] order, double mass) {
    double left = mass;
    int at = 0;
    while (at < order.length - 1 && left > weights[order[at]]) {
      left -= weights[order[at++]];
    }
    double low = (values[order[Math.max(0, at - 1)]] + values[order[at]]) / 2;
    double high = (values[order[Math.min(order.length - 1, at + 1)]] + values[order[at]]) / 2;
    return low + (high - low) * left / weights[order[at]];
  }
}
