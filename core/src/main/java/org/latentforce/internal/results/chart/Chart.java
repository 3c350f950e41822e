package org.latentforce.internal.results.chart;

import java.util.ArrayList;
import java.util.List;
import org.latentforce.internal.results.chart.Ticks.Tick;

/**
 * One panel: marks against two axes, drawn in the order in which they are added. Values may be NaN
 * or infinite. Arrays are not copied, so they must not change before the chart is drawn.
 */
public final class Chart {
  private static final String CENTRED = " text-anchor=\"middle\"";
  private static final int RIGHT = 12;

  private final String title;
  private final Axis across;
  private final Axis up;
  private final List<Mark> marks = new ArrayList<>();
  private String note = "";
  private double[] spanned = {};

  /** A chart without marks. The title may be empty. */
  public Chart(String title, Axis across, Axis up) {
    this.title = title;
    this.across = across;
    this.up = up;
  }

  /** Sets a few quiet words opposite the title. */
  public Chart note(String text) {
    note = text;
    return this;
  }

  /** Has the level axis hold two values, whatever the marks do, so that charts can match. */
  public Chart spanning(double from, double to) {
    spanned = new double[] {from, to};
    return this;
  }

  public Chart line(double[] x, double[] y, Style style) {
    return add(new Line(x, y, style));
  }

  /** The area between two lines, whose x must rise. */
  public Chart band(double[] x, double[] lower, double[] upper, Style style) {
    return add(new Band(x, lower, upper, style));
  }

  public Chart points(double[] x, double[] y, Style style) {
    return add(new Points(x, y, style));
  }

  /** An upright stroke at each x, in the style of a line. */
  public Chart intervals(double[] x, double[] lower, double[] upper, Style style) {
    return add(new Intervals(x, lower, upper, style));
  }

  /** Bars side by side, such as a {@link Histogram}'s, with one more edge than heights. */
  public Chart bars(double[] edges, double[] heights, Style style) {
    return add(new Bars(edges, heights, style));
  }

  /** A heat map of values, as {@code [column][row]}, between rising edges along each axis. */
  public Chart heat(double[] xEdges, double[] yEdges, double[][] values, Shades shades) {
    marks.addAll(shades.marks(xEdges, yEdges, values));
    return this;
  }

  /** A level line across the chart. */
  public Chart level(double y, Style style) {
    return add(new Rule(y, true, style));
  }

  /** An upright line across the chart. */
  public Chart upright(double x, Style style) {
    return add(new Rule(x, false, style));
  }

  /** Marks some places, in rising order, along the foot of the chart. */
  public Chart rug(double[] places, Style style) {
    return places.length == 0 ? this : add(new Rug(places, style));
  }

  String title() {
    return title;
  }

  List<Mark> marks() {
    return marks;
  }

  /** The chart's elements, in a box whose corner is the origin. */
  String draw(int width, int height) {
    Extent xs = new Extent(across);
    Extent ys = new Extent(up);
    xs.add(spanned);
    for (Mark mark : marks) {
      if (mark.style().fitted()) {
        mark.extend(xs, ys);
      }
    }
    int top = title.isEmpty() && note.isEmpty() ? 10 : 26;
    int tall = height - top - 40;
    Scale y = Scale.fit(up, ys, 0.05, tall, 0);
    Ticks yTicks = y.ticks(false);
    String yLabel = label(up, yTicks);
    // Most labels fit the least margin, so the panels of a figure line up.
    int labels = up.kind() == Axis.Kind.BARE ? RIGHT : (int) Math.max(44, yTicks.widest() + 10);
    int left = labels + (yLabel.isEmpty() ? 0 : 16);
    int wide = width - left - RIGHT;
    Scale x = Scale.fit(across, xs, 5.0 / wide, 0, wide);
    Ticks xTicks = x.ticks(true);

    Svg svg = new Svg();
    heading(svg, left, wide);
    svg.raw("<g transform=\"translate(").number(left).raw(" ").number(top).raw(")\">");
    frame(svg, xTicks, yTicks, wide, tall);
    for (Tick tick : xTicks.all()) {
      double half = Text.width(tick.label(), Svg.FONT) / 2;
      double centre = Math.max(half - left, Math.min(tick.pixel(), wide + RIGHT - half));
      svg.text(centre, tall + 17, CENTRED, tick.label());
    }
    svg.text(wide / 2.0, tall + 33, CENTRED, Text.fit(label(across, xTicks), Svg.FONT, wide + 20));
    if (!yLabel.isEmpty()) {
      String turned = CENTRED + " transform=\"rotate(-90)\"";
      svg.text(-tall / 2.0, 12 - left, turned, Text.fit(yLabel, Svg.FONT, tall + 2 * top));
    }
    if (xs.isEmpty() || ys.isEmpty()) {
      svg.text(wide / 2.0, tall / 2.0, CENTRED, "nothing to draw");
    }
    // An inner svg element cuts its marks at the edges, and unlike a clip path needs no identifier.
    svg.raw("<svg").attribute("width", wide).attribute("height", tall).raw(">");
    for (Mark mark : marks) {
      mark.draw(svg, x, y);
    }
    return svg.raw("</svg></g>").toString();
  }

  private void heading(Svg svg, int left, int wide) {
    String aside = Text.fit(note, Svg.FONT, wide * 0.6);
    if (!aside.isEmpty()) {
      svg.text(left + wide, 17, " text-anchor=\"end\" fill=\"#595959\"", aside);
    }
    if (!title.isEmpty()) {
      double room = wide - Text.width(aside, Svg.FONT) - (aside.isEmpty() ? 0 : 8);
      String bold = " font-size=\"" + Svg.TITLE_FONT + "\" font-weight=\"bold\" fill=\"#1a1a1a\"";
      svg.text(left, 17, bold, Text.fit(title, Svg.TITLE_FONT * 1.08, room));
    }
  }

  /** The grid, the axes with their ticks, and the upright axis's labels. */
  private void frame(Svg svg, Ticks xTicks, Ticks yTicks, int wide, int tall) {
    svg.raw("<path fill=\"none\" stroke=\"#ebebeb\" d=\"");
    for (Tick tick : yTicks.all()) {
      svg.to('M', 0, tick.pixel()).to('h', wide);
    }
    svg.end();
    svg.raw("<path fill=\"none\" stroke=\"#767676\" d=\"").to('M', 0, tall + 0.5).to('h', wide);
    if (up.kind() != Axis.Kind.BARE) {
      svg.to('M', -0.5, 0).to('v', tall + 1);
    }
    for (Tick tick : xTicks.all()) {
      svg.to('M', tick.pixel(), tall).to('v', 5);
    }
    for (Tick tick : yTicks.all()) {
      svg.to('M', 0, tick.pixel()).to('h', -4);
    }
    svg.end();
    for (Tick tick : yTicks.all()) {
      svg.text(-7, tick.pixel() + 4, " text-anchor=\"end\"", tick.label());
    }
  }

  private static String label(Axis axis, Ticks ticks) {
    boolean unnamed = axis.label().isEmpty() && !ticks.suffix().isEmpty();
    return (unnamed ? "value" : axis.label()) + ticks.suffix();
  }

  private Chart add(Mark mark) {
    marks.add(mark);
    return this;
  }
}
