package org.latentforce.internal.results.chart;

/**
 * How a mark is drawn.
 *
 * @param size a line's width or a point's diameter, in pixels
 * @param fitted whether the axes grow to hold the mark; if not, it is cut at their edges
 * @param label its entry in the legend; empty for none
 */
public record Style(
    Colour colour, double size, double opacity, boolean dashed, boolean fitted, String label) {
  /** A solid line. */
  public static Style line(Colour colour) {
    return new Style(colour, 1.6, 1, false, true, "");
  }

  /** A pale fill, for bands and bars. */
  public static Style fill(Colour colour) {
    return new Style(colour, 0, 0.22, false, true, "");
  }

  /** Solid points. */
  public static Style points(Colour colour) {
    return new Style(colour, 4.5, 1, false, true, "");
  }

  public Style size(double pixels) {
    return new Style(colour, pixels, opacity, dashed, fitted, label);
  }

  public Style opacity(double fraction) {
    return new Style(colour, size, fraction, dashed, fitted, label);
  }

  public Style withDashes() {
    return new Style(colour, size, opacity, true, fitted, label);
  }

  /** The same style, for a mark that leaves the axes as they are. */
  public Style unfitted() {
    return new Style(colour, size, opacity, dashed, false, label);
  }

  public Style label(String text) {
    return new Style(colour, size, opacity, dashed, fitted, text);
  }
}
