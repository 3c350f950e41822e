package org.latentforce;

import java.util.Map;
import org.latentforce.internal.model.data.Dataset;
import org.latentforce.internal.model.symbolic.SymbolicModel;

/** One value of every parameter, with the paths that go with it. */
public final class Realisation {
  private final SymbolicModel model;
  private final Dataset dataset;
  private final double[] scalars;
  private final double[][] paths;

  Realisation(SymbolicModel model, Dataset dataset, double[] scalars, double[][] paths) {
    this.model = model;
    this.dataset = dataset;
    this.scalars = scalars;
    this.paths = paths;
  }

  /**
   * Gives a parameter.
   *
   * @param name one of the {@link Outline#parameters}
   * @return its value
   */
  public double parameter(String name) {
    return scalars[Names.index(Names.of(model.scalars()), name, "parameter")];
  }

  /**
   * Gives a parameter of each series.
   *
   * @param name one of the {@link Outline#seriesParameters}
   * @return its value, by the name of the series
   */
  public Map<String, Double> seriesParameter(String name) {
    double[] path = paths[Names.perSeries(model, name)];
    return Names.bySeries(
        dataset, series -> path[dataset.mesh().point(dataset.mesh().lastNode(series))]);
  }

  /**
   * Gives a path.
   *
   * @param name one of the {@link Outline#paths}
   * @return its value at each of the {@link #times}
   */
  public double[] path(String name) {
    return paths[Names.index(Names.of(model.curves()), name, "path")].clone();
  }

  /** {@return the nodes of the mesh, by series and time} */
  public Times times() {
    return Times.of(dataset);
  }
}
