package org.latentforce.internal.results.chart;

/** An upright stroke between two limits at each place, as for error bars. */
record Intervals(double[] x, double[] lower, double[] upper, Style style) implements Mark {
  @Override
  public void extend(Extent across, Extent up) {
    across.add(x);
    up.add(lower);
    up.add(upper);
  }

  @Override
  public void draw(Svg svg, Scale across, Scale up) {
    svg.squareStroke(style);
    for (int i = 0; i < x.length; i++) {
      if (across.places(x[i]) && !Double.isNaN(lower[i]) && !Double.isNaN(upper[i])) {
        svg.to('M', across.pixel(x[i]), up.pixel(lower[i])).to('V', up.pixel(upper[i]));
      }
    }
    svg.end();
  }

  @Override
  public void key(Svg svg, double left, double middle) {
    svg.squareStroke(style).to('M', left + 9, middle - 7).to('v', 14).end();
  }
}
