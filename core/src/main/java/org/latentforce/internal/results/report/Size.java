package org.latentforce.internal.results.report;

import java.util.List;
import org.latentforce.internal.results.chart.Chart;
import org.latentforce.internal.results.chart.Figure;

/** How much of the page's width a panel takes. */
enum Size {
  WHOLE(1, 260, "desk"),
  HALF(2, 220, "halves"),
  THIRD(3, 200, "thirds"),
  /** A third of the width, and about as high. */
  MAP(3, 280, "thirds"),
  QUARTER(4, 150, "quarters"),

  /** What stands in for a whole panel on a narrow screen, where its text would be too small. */
  PHONE(2, 240, "phone");

  private static final int PAGE_WIDTH = 840;

  private final int columns;
  private final int height;
  private final String style;

  Size(int columns, int height, String style) {
    this.columns = columns;
    this.height = height;
    this.style = style;
  }

  /** The size for some number of panels that do not run over time. */
  static Size square(int panels) {
    return panels <= 2 || panels == 4 ? HALF : THIRD;
  }

  Figure draw(String title, List<Chart> charts) {
    return new Figure(title, charts, columns, this == PHONE ? 360 : PAGE_WIDTH / columns, height);
  }

  /** The class of the grid in the style sheet. */
  String style() {
    return style;
  }
}
