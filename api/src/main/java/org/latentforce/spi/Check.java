package org.latentforce.spi;

import java.util.List;

/**
 * A test of a fit's draws. Every check that is installed sees every fit, beside the engine's own,
 * and again after each remedy. It can make a fit unreliable, but cannot clear one.
 */
@FunctionalInterface
public interface Check {
  /**
   * {@return what it finds, which is nothing for a fit that it has nothing to say of}
   *
   * @param fit is good only during this call
   */
  List<Finding> inspect(Inspection fit);
}
