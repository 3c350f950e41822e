package org.latentforce.internal.engine.search;

/**
 * A sign of posterior mass away from the main peak, which any right set of draws must reach.
 *
 * @param site the coordinate that sets it apart most
 * @param border a value of that coordinate, halfway from the main peak
 * @param above whether the mass lies above the border
 * @param share a rough estimate of its share of the posterior
 */
public record Marker(Site site, double border, boolean above, double share) {
  public static Marker towards(Site site, double border, double far, double share) {
    return new Marker(site, border, far > border, share);
  }
}
