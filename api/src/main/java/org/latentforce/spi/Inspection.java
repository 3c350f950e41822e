package org.latentforce.spi;

import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A fit's draws, as a {@link Check} sees them. The arrays that it returns are copies. */
public interface Inspection {
  /** {@return whether the draws aim at the posterior itself, and not at an approximation of it} */
  boolean exact();

  /** {@return the number of draws} */
  int draws();

  /** {@return how many equal and independent runs the draws make, one after another} */
  int chains();

  /** {@return the names of the parameters, and of the definitions that depend on those alone} */
  List<String> scalars();

  /**
   * {@return every draw of a scalar}
   *
   * @param name one of the {@link #scalars}
   */
  double[] scalar(String name);

  /** {@return the names of the forces, the states and the definitions that vary in time} */
  List<String> paths();

  /** {@return the time of each point of a path, one series after another} */
  double[] times();

  /**
   * {@return the summary of all the draws at each point of a path}
   *
   * @param name one of the {@link #paths}
   */
  List<Marginal> path(String name);

  /**
   * {@return some draws of a whole path, by draw and then by point} Each is worked out anew.
   *
   * @param name one of the {@link #paths}
   * @param most how many are wanted
   */
  double[][] pathDraws(String name, int most);

  /**
   * {@return what was noted of every draw, if it was}
   *
   * @param column {@code lp__}, or one of the sampler's {@link Sampler#columns}
   */
  Optional<double[]> noted(String column);

  /** {@return the {@linkplain Sampler#settings settings of the sampler} that the model named} */
  Map<String, String> settings();

  /**
   * One quantity's posterior.
   *
   * @param mean its mean
   * @param sd its standard deviation
   * @param q5 its 5% quantile
   * @param q50 its median
   * @param q95 its 95% quantile
   */
  record Marginal(double mean, double sd, double q5, double q50, double q95) {}
}
