package org.latentforce.internal.model.symbolic;

import java.util.Map;
import org.latentforce.spi.Real;

/**
 * A parameter of which each series has its own value. It is a component of the joint state, which
 * is drawn at the series' first node and then stays as it is.
 *
 * @param parameter its prior may use shared parameters, earlier effects, and the inputs and the
 *     time
 * @param correlations of its normal score with those of earlier effects, by their names
 */
public record Effect(SymbolicModel.Parameter parameter, Map<String, Real> correlations) {
  public String name() {
    return parameter.name();
  }

  public Real symbol() {
    return parameter.symbol();
  }
}
