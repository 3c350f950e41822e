package org.latentforce.internal.results.chart;

/**
 * The area between two lines, reduced to its envelope in each column of pixels. It is broken at
 * NaN, and an infinite limit runs off the edge.
 */
record Band(double[] x, double[] lower, double[] upper, Style style) implements Mark {
  @Override
  public void extend(Extent across, Extent up) {
    across.add(x);
    up.add(lower);
    up.add(upper);
  }

  @Override
  public void draw(Svg svg, Scale across, Scale up) {
    svg.fill(style);
    double[] pixels = new double[x.length];
    double[] floors = new double[x.length];
    int size = 0;
    for (int i = 0; i < x.length; ) {
      if (!across.places(x[i]) || Double.isNaN(lower[i]) || Double.isNaN(upper[i])) {
        close(svg, pixels, floors, size);
        size = 0;
        i++;
        continue;
      }
      double pixel = across.pixel(x[i]);
      double least = lower[i];
      double greatest = upper[i];
      int first = i;
      for (i++; i < x.length && (int) across.pixel(x[i]) == (int) pixel; i++) {
        least = lower[i] < least ? lower[i] : least;
        greatest = upper[i] > greatest ? upper[i] : greatest;
      }
      // Two values at one place are a jump, whose sides an envelope would slant.
      boolean jumps =
          i - first == 2 && x[first] == x[first + 1] && !Double.isNaN(lower[i - 1] + upper[i - 1]);
      for (int at = first; at < (jumps ? i : first + 1); at++) {
        svg.to(size == 0 ? 'M' : 'L', pixel, up.pixel(jumps ? upper[at] : greatest));
        pixels[size] = pixel;
        floors[size++] = up.pixel(jumps ? lower[at] : least);
      }
    }
    close(svg, pixels, floors, size);
    svg.end();
  }

  @Override
  public void key(Svg svg, double left, double middle) {
    Bars.swatch(svg, style, left, middle);
  }

  /** Returns along the lower edge. A piece of one column is given a width, so that it shows. */
  private static void close(Svg svg, double[] pixels, double[] floors, int size) {
    if (size == 1) {
      svg.to('h', 2).to('V', floors[0]);
    }
    for (int i = size - 1; i >= 0; i--) {
      svg.to('L', pixels[i], floors[i]);
    }
    svg.raw(size > 0 ? "Z" : "");
  }
}
