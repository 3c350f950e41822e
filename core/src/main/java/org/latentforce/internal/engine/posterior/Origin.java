package org.latentforce.internal.engine.posterior;

import java.util.List;
import java.util.Map;

/**
 * What a source says of its draws, for people and for other programs.
 *
 * @param method as a model file writes it
 * @param words follow "draws from", as in "4 NUTS chains"
 * @param chains how many equal runs the draws make, one after another; 1 if they are independent
 * @param exact whether they aim at the posterior itself, and not at an approximation of it
 * @param columns the names of what is noted of each draw. Those that end in two underscores have
 *     Stan's meaning, and go into its files
 * @param settings the sampler's, by Stan's names
 */
public record Origin(
    String method,
    String words,
    int chains,
    boolean exact,
    List<String> columns,
    Map<String, String> settings) {
  /** The column of each draw's log posterior density, up to a constant. */
  public static final String LOG_DENSITY = "lp__";

  /**
   * The column of the log importance weight of each draw's first attempt, if it has one. It is −∞
   * if that had no probability, and NaN if it strayed.
   */
  public static final String LOG_WEIGHT = "log_weight";

  /** Its method's name in sentences. */
  public String sampler() {
    return sampler(method);
  }

  /** A method's name in sentences. */
  public static String sampler(String method) {
    return method.equals("nuts") ? "NUTS" : method;
  }

  /** The settings by which Stan labels draws that none of its samplers made. */
  public static final Map<String, String> NO_STAN_SAMPLER = Map.of("algorithm", "fixed_param");
}
