package org.latentforce.plugin.check;

import java.util.List;
import org.latentforce.spi.Check;
import org.latentforce.spi.Factory;
import org.latentforce.spi.Plugin;

/** Offers the checks that hold for draws of any kind. */
public final class CheckPlugin implements Plugin {
  /** Called by the service loader. */
  public CheckPlugin() {}

  @Override
  public int requiredLevel() {
    return 3;
  }

  @Override
  public List<Factory<Check>> checks() {
    return List.of(
        Factory.of(
            "finite_values",
            "Whether every reported quantity is finite in every draw.",
            List.of(),
            given -> new FiniteValues()));
  }
}
