package org.latentforce.internal.analysis.criticism;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.latentforce.internal.engine.statistics.Circle;
import org.latentforce.internal.model.symbolic.Angle;
import org.latentforce.internal.model.symbolic.SymbolicModel;
import org.latentforce.internal.model.symbolic.SymbolicModel.Parameter;

/**
 * An angle among the coordinates of some draws. Two fits may report it in different turns.
 *
 * @param gains what a turn adds to each coordinate
 */
record Winding(int angle, Circle circle, double[] gains) {

  /** Those of a model. An angle of each series is a path, and so has one at every node. */
  static List<Winding> of(SymbolicModel model, Coordinates coordinates) {
    List<String> names = new ArrayList<>();
    Arrays.stream(coordinates.scalars()).forEach(i -> names.add(model.scalars().get(i).name()));
    for (int k = 0; k < coordinates.nodes().length; k++) {
      Arrays.stream(coordinates.paths()).forEach(i -> names.add(model.paths().get(i).name()));
    }
    int shared = coordinates.scalars().length;
    IntUnaryOperator node = j -> (j - shared) / coordinates.paths().length;
    List<Winding> all = new ArrayList<>();
    for (Parameter each : model.allParameters()) {
      for (int at = 0; at < names.size(); at++) {
        if (each.prior() instanceof Angle angle && names.get(at).equals(each.name())) {
          int own = at;
          double[] gains = new double[names.size()];
          Arrays.setAll(
              gains,
              j ->
                  own < shared || (j >= shared && node.applyAsInt(j) == node.applyAsInt(own))
                      ? angle.gains().getOrDefault(names.get(j), 0.0)
                      : 0);
          all.add(new Winding(own, new Circle(angle.turn()), gains));
        }
      }
    }
    return all;
  }

  /** Moves each of some points by whole turns, into the turn around their mean direction. */
  void gather(double[][] points) {
    double centre = circle.mean(Arrays.stream(points).mapToDouble(point -> point[angle]).toArray());
    for (double[] point : points) {
      double turns = Math.rint((point[angle] - centre) / circle.period());
      Arrays.setAll(point, j -> point[j] - turns * gains[j]);
    }
  }
}
