package org.latentforce.internal.results.chart;

/** Something that is drawn against two axes. */
interface Mark {
  Style style();

  /** Widens the axes to hold the mark. */
  void extend(Extent across, Extent up);

  void draw(Svg svg, Scale across, Scale up);

  /** Draws a sample for the legend, 18 pixels wide, from its left end and about its middle. */
  default void key(Svg svg, double left, double middle) {
    svg.stroke(style().size(Math.max(style().size(), 1))).to('M', left, middle).to('h', 18).end();
  }
}
