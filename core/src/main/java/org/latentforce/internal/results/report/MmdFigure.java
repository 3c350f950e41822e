package org.latentforce.internal.results.report;

import java.util.Arrays;
import java.util.List;
import org.latentforce.internal.analysis.criticism.Discrepancy;
import org.latentforce.internal.results.chart.Axis;
import org.latentforce.internal.results.chart.Chart;
import org.latentforce.internal.results.chart.Colour;
import org.latentforce.internal.results.chart.Figure;
import org.latentforce.internal.results.chart.Style;

/** Draws the MMD test along training. */
public final class MmdFigure {
  /** Training that is shorter than this has a linear axis, on which its start can be shown. */
  private static final int LONG = 20;

  private MmdFigure() {}

  public static String svg(String title, List<Discrepancy.Point> points) {
    double[] steps = points.stream().mapToDouble(Discrepancy.Point::steps).toArray();
    double[] thresholds = points.stream().mapToDouble(point -> point.mmd().threshold()).toArray();
    // The estimate is unbiased, so it is often negative, which a logarithmic axis cannot show.
    double floor = Arrays.stream(thresholds).filter(value -> value > 0).min().orElse(1) / 10;
    double[] squares = points.stream().mapToDouble(point -> point.mmd().squared()).toArray();
    double[] shown = Arrays.stream(squares).map(value -> Math.max(value, floor)).toArray();
    String across = "training steps";
    Chart chart =
        new Chart(
                title,
                steps[steps.length - 1] < LONG ? Axis.linear(across) : Axis.log(across),
                Axis.log("MMD²"))
            .line(steps, thresholds, Style.line(Colour.BLACK).withDashes().label("95% threshold"))
            .line(steps, shown, Style.line(Colour.BLUE))
            .points(
                steps,
                Arrays.stream(squares).map(value -> value > floor ? value : Double.NaN).toArray(),
                Style.points(Colour.BLUE).size(6).label("MMD²"));
    if (Arrays.stream(squares).anyMatch(value -> value <= floor)) {
      chart.points(
          steps,
          Arrays.stream(squares).map(value -> value > floor ? Double.NaN : floor).toArray(),
          Style.points(Colour.SKY).size(6).label("this low or lower"));
    }
    return new Figure(title, List.of(chart), 1, 560, 320).svg();
  }
}
