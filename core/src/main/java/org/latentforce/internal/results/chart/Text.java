package org.latentforce.internal.results.chart;

/** Text for SVG and HTML. No font is opened, so widths are generous estimates. */
public final class Text {
  private static final String SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹";
  private static final int REPLACEMENT = 0xfffd;
  private static final int CONTROL_PICTURES = 0x2400;

  private Text() {}

  /**
   * Text that stays text in an element or a quoted attribute. Control characters, which XML
   * forbids, become their visible pictures, and so do not vanish; tabs and line feeds are kept.
   */
  public static String escape(String text) {
    StringBuilder out = new StringBuilder(text.length() + 16);
    for (int i = 0; i < text.length(); ) {
      int c = text.codePointAt(i);
      i += Character.charCount(c);
      switch (c) {
        case '&' -> out.append("&amp;");
        case '<' -> out.append("&lt;");
        case '>' -> out.append("&gt;");
        case '"' -> out.append("&quot;");
        case '\'' -> out.append("&#39;");
        case '\n', '\t' -> out.append((char) c);
        default ->
            out.appendCodePoint(c < ' ' ? CONTROL_PICTURES + c : unsafe(c) ? REPLACEMENT : c);
      }
    }
    return out.toString();
  }

  /** Sets a number such as {@code -2.5e-7} as in print: {@code −2.5×10⁻⁷}. */
  public static String typeset(String number) {
    int e = number.indexOf('e');
    if (e < 0) {
      return number.replace('-', '−').replace("Inf", "∞");
    }
    return number.substring(0, e).replace('-', '−')
        + "×"
        + powerOfTen(Integer.parseInt(number.substring(e + 1)));
  }

  static String powerOfTen(int exponent) {
    StringBuilder out = new StringBuilder(exponent < 0 ? "10⁻" : "10");
    String digits = Integer.toString(Math.abs(exponent));
    for (int i = 0; i < digits.length(); i++) {
      out.append(SUPERSCRIPTS.charAt(digits.charAt(i) - '0'));
    }
    return out.toString();
  }

  /** The width of one line in a common sans-serif font of some size. */
  static double width(String text, double size) {
    double ems = 0;
    for (int i = 0; i < text.length(); i++) {
      ems += ems(text.charAt(i));
    }
    return ems * size;
  }

  /** The text, with its middle left out if it is too wide: names often differ only at the end. */
  static String fit(String text, double size, double room) {
    if (width(text, size) <= room) {
      return text;
    }
    int head = 0;
    int tail = text.length();
    for (double left = room / size - 1; tail - head > 2; ) {
      int next = text.offsetByCodePoints(head, 1);
      int previous = text.offsetByCodePoints(tail, -1);
      left -= width(text.substring(head, next), 1) + width(text.substring(previous, tail), 1);
      if (left < 0) {
        break;
      }
      head = next;
      tail = previous;
    }
    return text.substring(0, head) + "…" + text.substring(tail);
  }

  private static double ems(char c) {
    if (" .,:;'|!()[]ijlft".indexOf(c) >= 0) {
      return 0.36;
    }
    if (c > 0x2e7f || "mwMW@%".indexOf(c) >= 0) {
      return 1;
    }
    return "−×+=<>".indexOf(c) >= 0 ? 0.84 : c >= 'A' && c <= 'Z' ? 0.72 : 0.64;
  }

  /** Other controls, lone surrogates, non-characters, and marks that reverse what follows them. */
  private static boolean unsafe(int c) {
    return (c >= 0x7f && c <= 0x9f)
        || (c >= 0x202a && c <= 0x202e)
        || (c >= 0x2066 && c <= 0x2069)
        || (c >= 0xd800 && c <= 0xdfff)
        || c == 0xfffe
        || c == 0xffff;
  }
}
