package org.latentforce.internal.results.chart;

/** Bars that stand side by side on zero, with one more edge than heights. */
record Bars(double[] edges, double[] heights, Style style) implements Mark {
  @Override
  public void extend(Extent across, Extent up) {
    across.add(edges);
    up.add(heights);
    up.add(0);
  }

  @Override
  public void draw(Svg svg, Scale across, Scale up) {
    double floor = up.pixel(0);
    svg.fill(style);
    if (heights.length > 0 && across.places(edges[0])) {
      svg.to('M', across.pixel(edges[0]), floor);
      for (int i = 0; i < heights.length && across.places(edges[i + 1]); i++) {
        svg.to('V', Double.isNaN(heights[i]) ? floor : up.pixel(heights[i]));
        svg.to('H', across.pixel(edges[i + 1]));
      }
      svg.to('V', floor).raw("Z");
    }
    svg.end();
  }

  @Override
  public void key(Svg svg, double left, double middle) {
    swatch(svg, style, left, middle);
  }

  static void swatch(Svg svg, Style style, double left, double middle) {
    svg.fill(style).to('M', left, middle - 5).raw("h18v10h-18Z").end();
  }
}
