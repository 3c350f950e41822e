package org.latentforce.internal.results.chart;

/** A straight line across the whole chart, level or upright. */
record Rule(double value, boolean level, Style style) implements Mark {
  @Override
  public void extend(Extent across, Extent up) {
    (level ? up : across).add(value);
  }

  @Override
  public void draw(Svg svg, Scale across, Scale up) {
    if (level && up.places(value)) {
      svg.stroke(style).to('M', 0, up.pixel(value)).to('h', across.length()).end();
    } else if (!level && across.places(value)) {
      svg.stroke(style).to('M', across.pixel(value), 0).to('v', up.length()).end();
    }
  }
}
