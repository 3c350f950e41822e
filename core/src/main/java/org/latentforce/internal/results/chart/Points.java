package org.latentforce.internal.results.chart;

import java.util.BitSet;

/** Round points. A crowd is drawn as the cells that it covers, so an outlier is never lost. */
record Points(double[] x, double[] y, Style style) implements Mark {
  private static final int CROWD = 2000;
  private static final double CELL = 1.5;

  @Override
  public void extend(Extent across, Extent up) {
    across.add(x);
    up.add(y);
  }

  @Override
  public void draw(Svg svg, Scale across, Scale up) {
    svg.stroke(style);
    // Each column ends in a spare cell, so that no run of cells passes into the next column.
    int rows = (int) (up.length() / CELL) + 2;
    BitSet covered = new BitSet();
    for (int i = 0; i < x.length; i++) {
      double left = across.pixel(x[i]);
      double top = up.pixel(y[i]);
      if (left >= 0 && left <= across.length() && top >= 0 && top <= up.length()) {
        if (x.length <= CROWD) {
          svg.to('M', left, top).raw("h.01");
        } else {
          int column = (int) (left / CELL);
          covered.set(column * rows + (int) (top / CELL));
        }
      }
    }
    for (int cell = covered.nextSetBit(0); cell >= 0; ) {
      int after = covered.nextClearBit(cell);
      int column = cell / rows;
      svg.to('M', (column + 0.5) * CELL, (cell % rows + 0.5) * CELL);
      svg.to('v', Math.max(0.1, (after - cell - 1) * CELL));
      cell = covered.nextSetBit(after);
    }
    svg.end();
  }

  @Override
  public void key(Svg svg, double left, double middle) {
    svg.stroke(style.size(Math.max(style.size(), 4))).to('M', left + 9, middle).raw("h.01").end();
  }
}
