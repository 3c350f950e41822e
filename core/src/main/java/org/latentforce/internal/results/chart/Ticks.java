package org.latentforce.internal.results.chart;

import java.util.List;

/**
 * The labelled places on an axis.
 *
 * @param suffix what the labels leave out, to follow the axis's own label
 */
record Ticks(List<Tick> all, String suffix) {
  record Tick(double pixel, String label) {}

  static Ticks none() {
    return new Ticks(List.of(), "");
  }

  /** Whether every label has room beside the next. */
  boolean fit(boolean horizontal) {
    for (int i = 1; i < all.size(); i++) {
      Tick before = all.get(i - 1);
      Tick tick = all.get(i);
      double needed =
          horizontal ? Math.max(26, Text.width(before.label + tick.label, Svg.FONT) / 2 + 12) : 20;
      if (Math.abs(tick.pixel - before.pixel) < needed) {
        return false;
      }
    }
    return true;
  }

  double widest() {
    double widest = 0;
    for (Tick tick : all) {
      widest = Math.max(widest, Text.width(tick.label, Svg.FONT));
    }
    return widest;
  }
}
