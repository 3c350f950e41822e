package org.latentforce.internal.model.system;

import java.util.Map;
import org.latentforce.spi.Real;

/**
 * A plane among the states, such as x = 0 or N − S − I = 0.
 *
 * @param gap is linear in the states, and zero on the plane
 * @param slopes its slope by each state that it uses, by that state's place
 */
record Wall(Real gap, Map<Integer, Real> slopes) {}
