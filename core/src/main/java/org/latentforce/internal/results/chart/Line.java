package org.latentforce.internal.results.chart;

/**
 * A line through points, broken where one has no place. Of each run of points in one column of
 * pixels only the lowest and the highest are drawn, so a spike survives however long the line is.
 */
record Line(double[] x, double[] y, Style style) implements Mark {
  @Override
  public void extend(Extent across, Extent up) {
    across.add(x);
    up.add(y);
  }

  @Override
  public void draw(Svg svg, Scale across, Scale up) {
    svg.stroke(style);
    boolean joined = false;
    for (int i = 0; i < x.length; ) {
      if (!across.places(x[i]) || !up.places(y[i])) {
        joined = false;
        i++;
        continue;
      }
      int column = (int) across.pixel(x[i]);
      int lowest = i;
      int highest = i;
      // A column's gaps are too narrow to see, and passing over them bounds the output.
      for (i++; i < x.length && (int) across.pixel(x[i]) == column; i++) {
        if (up.places(y[i])) {
          lowest = y[i] < y[lowest] ? i : lowest;
          highest = y[i] > y[highest] ? i : highest;
        }
      }
      int first = Math.min(lowest, highest);
      int second = Math.max(lowest, highest);
      svg.to(joined ? 'L' : 'M', across.pixel(x[first]), up.pixel(y[first]));
      if (second != first || !joined) {
        svg.to('L', across.pixel(x[second]), up.pixel(y[second]));
      }
      joined = true;
    }
    svg.end();
  }
}
