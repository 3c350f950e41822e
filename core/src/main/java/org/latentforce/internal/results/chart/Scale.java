package org.latentforce.internal.results.chart;

/** An axis laid along some pixels. */
final class Scale {
  /** Renderers lose precision, or time, on coordinates that are far outside the picture. */
  private static final double FARTHEST = 20_000;

  private final Axis axis;
  private final boolean log;
  private final double lower;
  private final double upper;
  private final double start;
  private final double end;

  private Scale(Axis axis, double lower, double upper, double start, double end) {
    this.axis = axis;
    this.log = axis.kind() == Axis.Kind.LOG;
    this.lower = lower;
    this.upper = upper;
    this.start = start;
    this.end = end;
  }

  /** A scale that holds an extent, with a fraction of it to spare at each end that is not fixed. */
  static Scale fit(Axis axis, Extent extent, double margin, double start, double end) {
    double fixedLower = extent.linear(axis.lower());
    double fixedUpper = extent.linear(axis.upper());
    double lower = Double.isFinite(fixedLower) ? fixedLower : extent.least();
    double upper = Double.isFinite(fixedUpper) ? fixedUpper : extent.greatest();
    double size = Math.max(Math.abs(lower), Math.abs(upper));
    double spare = margin * (upper - lower);
    if (upper - lower > Math.max(1e-14 * size, 1e-290)) {
      lower -= Double.isFinite(fixedLower) ? 0 : spare;
      upper += Double.isFinite(fixedUpper) ? 0 : spare;
      return new Scale(axis, lower, upper, start, end);
    }
    double half =
        switch (axis.kind()) {
          case CALENDAR -> Math.max(86_400, size * 1e-9);
          case LOG -> 1;
          case LINEAR, BARE -> size < 1e-290 ? 1 : size / 10;
        };
    return new Scale(axis, lower - half, lower + half, start, end);
  }

  /** Where a value falls. Infinities fall far outside, and only NaN falls nowhere. */
  double pixel(double value) {
    double pixel = place(!log ? value : value < 0 ? Double.NEGATIVE_INFINITY : Math.log10(value));
    return pixel > FARTHEST ? FARTHEST : pixel < -FARTHEST ? -FARTHEST : pixel;
  }

  /** Whether a value has a true place, inside the picture or not. */
  boolean places(double value) {
    return value < Double.POSITIVE_INFINITY && value > (log ? 0 : Double.NEGATIVE_INFINITY);
  }

  double length() {
    return Math.abs(end - start);
  }

  Ticks ticks(boolean horizontal) {
    return switch (axis.kind()) {
      case BARE -> Ticks.none();
      case LINEAR -> NumberTicks.linear(this, horizontal);
      case LOG -> NumberTicks.log(this, horizontal);
      case CALENDAR -> CalendarTicks.of(this, horizontal);
    };
  }

  Axis axis() {
    return axis;
  }

  /** The lower end; on a log axis, its logarithm. */
  double lower() {
    return lower;
  }

  /** The upper end; on a log axis, its logarithm. */
  double upper() {
    return upper;
  }

  private double place(double linear) {
    return start + (linear - lower) / (upper - lower) * (end - start);
  }
}
