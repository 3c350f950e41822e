package org.latentforce.internal.results.chart;

/** Ticks that stand on the lower axis, at some places in rising order. */
record Rug(double[] places, Style style) implements Mark {
  /** In pixels. */
  private static final double HEIGHT = 10;

  @Override
  public void extend(Extent across, Extent up) {}

  @Override
  public void draw(Svg svg, Scale across, Scale up) {
    long last = Long.MIN_VALUE;
    for (double place : places) {
      long pixel = Math.round(across.pixel(place));
      if (across.places(place) && pixel != last) {
        tick(svg, across.pixel(place), up.length());
        last = pixel;
      }
    }
  }

  @Override
  public void key(Svg svg, double left, double middle) {
    tick(svg, left + 9, middle + HEIGHT / 2);
  }

  private void tick(Svg svg, double x, double foot) {
    svg.stroke(style).to('M', x, foot).to('v', -HEIGHT).end();
  }
}
