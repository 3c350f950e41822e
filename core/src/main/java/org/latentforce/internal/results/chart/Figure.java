package org.latentforce.internal.results.chart;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Charts of one size, drawn once. They can be had as one SVG document, in a grid under a legend, or
 * as separate elements that a page can reflow. It is immutable.
 */
public final class Figure {
  private static final int LEGEND_ROW = 20;
  private static final int KEY = 24;

  private final String title;
  private final int columns;
  private final int width;
  private final int height;
  private final List<String> names = new ArrayList<>();
  private final List<String> panels = new ArrayList<>();

  /** The first mark with each label. */
  private final Map<String, Mark> legend = new LinkedHashMap<>();

  /**
   * Draws charts. Sizes are those of one chart, in pixels: 720 by 240 suits a time series.
   *
   * @param title the document's name, for screen readers; it is not drawn
   */
  public Figure(String title, List<Chart> charts, int columns, int width, int height) {
    if (columns < 1 || width < 160 || height < 110) {
      throw new IllegalArgumentException("a figure needs a column, of at least 160 by 110 pixels");
    }
    this.title = title;
    this.columns = Math.max(1, Math.min(columns, charts.size()));
    this.width = width;
    this.height = height;
    for (Chart chart : charts) {
      names.add(chart.title().isEmpty() ? title : chart.title());
      panels.add(chart.draw(width, height));
      for (Mark mark : chart.marks()) {
        if (!mark.style().label().isEmpty()) {
          legend.putIfAbsent(mark.style().label(), mark);
        }
      }
    }
  }

  /** The whole figure as a standalone document, on white. */
  public String svg() {
    int wide = columns * width;
    Svg body = new Svg();
    double left = 12;
    int top = legend.isEmpty() ? 0 : LEGEND_ROW;
    for (Mark mark : legend.values()) {
      String label = Text.fit(mark.style().label(), Svg.FONT, wide - 24 - KEY);
      if (left > 12 && left + entryWidth(label) > wide) {
        left = 12;
        top += LEGEND_ROW;
      }
      entry(body, mark, label, left, top - 7);
      left += entryWidth(label) + 8;
    }
    for (int i = 0; i < panels.size(); i++) {
      int row = i / columns;
      body.raw("\n<g transform=\"translate(").number(i % columns * width).raw(" ");
      body.number(top + row * height).raw(")\">").raw(panels.get(i)).raw("</g>");
    }
    int tall = top + Math.max(1, (panels.size() + columns - 1) / columns) * height;
    Svg svg = open(" xmlns=\"http://www.w3.org/2000/svg\" role=\"img\"", wide, tall);
    svg.raw("<title>").raw(Text.escape(title)).raw("</title>");
    svg.raw("<rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>");
    return svg.raw(body.toString()).raw("\n</svg>\n").toString();
  }

  /** Each chart as an element for an HTML page. */
  public List<String> panels() {
    List<String> elements = new ArrayList<>();
    for (int i = 0; i < panels.size(); i++) {
      Svg svg = open(described(names.get(i)), width, height);
      elements.add(svg.raw(panels.get(i)).raw("</svg>").toString());
    }
    return elements;
  }

  /** Each entry of the legend as an element for an HTML page. */
  public List<String> legend() {
    List<String> elements = new ArrayList<>();
    for (Mark mark : legend.values()) {
      String label = Text.fit(mark.style().label(), Svg.FONT, 260);
      Svg svg = open(described(mark.style().label()), entryWidth(label), LEGEND_ROW);
      entry(svg, mark, label, 1, LEGEND_ROW / 2.0);
      elements.add(svg.raw("</svg>").toString());
    }
    return elements;
  }

  private static double entryWidth(String label) {
    return Math.ceil(KEY + Text.width(label, Svg.FONT) + 4);
  }

  private static void entry(Svg svg, Mark mark, String label, double left, double middle) {
    mark.key(svg, left, middle);
    svg.text(left + KEY, middle + 4, "", label);
  }

  private static String described(String name) {
    return " role=\"img\" aria-label=\"" + Text.escape(name) + "\"";
  }

  private static Svg open(String attributes, double wide, double tall) {
    Svg svg = new Svg().raw("<svg").raw(attributes);
    svg.attribute("width", wide).attribute("height", tall);
    svg.raw(" viewBox=\"0 0 ").number(wide).raw(" ").number(tall).raw("\"");
    svg.raw(" font-family=\"Helvetica, Arial, sans-serif\"").attribute("font-size", Svg.FONT);
    return svg.raw(" fill=\"#333\" stroke-linejoin=\"round\">");
  }
}
