package org.latentforce.internal.results.chart;

/**
 * One shade of a heat map: those of its cells that have that shade.
 *
 * @param shades {@code [column][row]}
 */
record Cells(double[] across, double[] up, int[][] shades, int shade, String code, Style style)
    implements Mark {
  @Override
  public void extend(Extent xs, Extent ys) {
    xs.add(across);
    ys.add(up);
  }

  @Override
  public void draw(Svg svg, Scale x, Scale y) {
    open(svg);
    for (int row = 0; row + 1 < up.length; row++) {
      for (int column = 0, end; column < shades.length; column = end) {
        end = column + 1;
        while (end < shades.length && shades[end][row] == shades[column][row]) {
          end++;
        }
        if (shades[column][row] == shade) {
          svg.to('M', x.pixel(across[column]), y.pixel(up[row]))
              .to('H', x.pixel(across[end]))
              .to('V', y.pixel(up[row + 1]))
              .to('H', x.pixel(across[column]))
              .raw("Z");
        }
      }
    }
    svg.end();
  }

  @Override
  public void key(Svg svg, double left, double middle) {
    open(svg).to('M', left, middle - 5).raw("h18v10h-18Z").end();
  }

  /** Smoothed edges would show as a grid between the cells. */
  private Svg open(Svg svg) {
    return svg.raw("<path shape-rendering=\"crispEdges\" fill=\"").raw(code).raw("\" d=\"");
  }
}
