package org.latentforce.internal.model.symbolic;

import com.google.common.collect.ImmutableMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.latentforce.spi.Matrix;
import org.latentforce.spi.Real;

/**
 * What Wiener processes add to one state.
 *
 * @param terms the Itô coefficient of each process, by its name, in the order written
 */
public record Noise(Map<String, Real> terms, Bounding bounding) {
  /** Stands for the name of the process that is a state's alone. */
  public static final String OWN = "";

  public static final Noise NONE = new Noise(Map.of(), Bounding.NONE);

  /** At which zeros of its coefficients a step is held back. */
  public enum Bounding {
    /** At none, as in fits from before the third edition. */
    NONE,
    /** At those beyond which a coefficient has no value. Other steps keep their density. */
    ROOTS,
    ALL
  }

  public Noise {
    terms = ImmutableMap.copyOf(terms);
  }

  /** The coefficient of one process that would move the state as much as some others do. */
  public static Real size(List<Real> all) {
    return all.size() == 1 ? all.get(0) : Matrix.dot(all, all).sqrt();
  }

  /** The same, with the variances of some more coefficients added to its own process. */
  public Noise widened(Real first, Real second) {
    List<Real> parts = List.of(terms.getOrDefault(OWN, Real.ZERO), first, second);
    Map<String, Real> wider = new LinkedHashMap<>(terms);
    wider.put(OWN, size(parts));
    return new Noise(wider, bounding);
  }
}
