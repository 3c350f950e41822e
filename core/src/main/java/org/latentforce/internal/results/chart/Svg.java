package org.latentforce.internal.results.chart;

/** A buffer of SVG markup. Coordinates are written to a tenth of a pixel. */
final class Svg {
  static final double FONT = 11;
  static final double TITLE_FONT = 12.5;

  private final StringBuilder out = new StringBuilder(4096);

  Svg raw(String markup) {
    out.append(markup);
    return this;
  }

  Svg number(double value) {
    int tenths = (int) (Math.abs(value) * 10 + 0.5);
    if (value < 0 && tenths > 0) {
      out.append('-');
    }
    out.append(tenths / 10);
    if (tenths % 10 != 0) {
      out.append('.').append((char) ('0' + tenths % 10));
    }
    return this;
  }

  Svg attribute(String name, double value) {
    return raw(" ").raw(name).raw("=\"").number(value).raw("\"");
  }

  /** One command of a path, with a point. */
  Svg to(char command, double x, double y) {
    out.append(command);
    number(x).out.append(' ');
    return number(y);
  }

  /** One command of a path, with a single coordinate. */
  Svg to(char command, double value) {
    out.append(command);
    return number(value);
  }

  /** Opens a path that is filled, ready for its commands. */
  Svg fill(Style style) {
    return raw("<path fill=\"").raw(style.colour().code()).commands(style);
  }

  /** Opens a path that is stroked, ready for its commands. */
  Svg stroke(Style style) {
    return stroke(style, " stroke-linecap=\"round\"");
  }

  /** The same, for strokes that must end exactly at their points. */
  Svg squareStroke(Style style) {
    return stroke(style, "");
  }

  private Svg stroke(Style style, String ends) {
    raw("<path fill=\"none\"").attribute("stroke-width", style.size());
    raw(style.dashed() ? " stroke-dasharray=\"5 4\"" : ends);
    return raw(" stroke=\"").raw(style.colour().code()).commands(style);
  }

  /** Closes a path. */
  void end() {
    raw("\"/>");
  }

  /** One line of text, with any further attributes, each after a space. */
  void text(double x, double y, String attributes, String text) {
    raw("<text").attribute("x", x).attribute("y", y).raw(attributes).raw(">");
    raw(Text.escape(text)).raw("</text>");
  }

  private Svg commands(Style style) {
    if (style.opacity() < 1) {
      int percent = (int) (style.opacity() * 100);
      out.append(percent < 10 ? "\" opacity=\".0" : "\" opacity=\".").append(percent);
    }
    return raw("\" d=\"");
  }

  @Override
  public String toString() {
    return out.toString();
  }
}
