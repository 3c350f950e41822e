package org.latentforce.internal.results.chart;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.latentforce.internal.model.table.Digits;

/**
 * Bands of values between round numbers, each with a colour. Those on both sides of zero go from
 * blue through white to vermilion, and others from white to blue.
 *
 * @param step the width of a band
 * @param first the lowest band begins at this many steps
 */
public record Shades(BigDecimal step, long first, int count) {
  /** More than this many cannot be told apart in a legend. */
  private static final int MOST = 12;

  private static final int[] PALE = {0xf7, 0xf7, 0xf7};
  private static final int[] BLUE = {0x00, 0x4f, 0x8a};
  private static final int[] VERMILION = {0xb5, 0x3a, 0x00};

  /** Shades that hold some values. */
  public static Shades of(DoubleStream values) {
    DoubleSummaryStatistics range =
        values.filter(value -> Math.abs(value) < 1e300).summaryStatistics();
    if (range.getCount() == 0) {
      return new Shades(BigDecimal.ONE, 0, 1);
    }
    double size = Math.max(Math.abs(range.getMin()), Math.abs(range.getMax()));
    double least =
        Math.max((range.getMax() - range.getMin()) / (MOST - 1), size < 1e-290 ? 1 : 1e-9 * size);
    int power = (int) Math.floor(Math.log10(least));
    BigDecimal step =
        Stream.of("1", "2", "2.5", "5", "10")
            .map(digits -> new BigDecimal(digits).scaleByPowerOfTen(power))
            .filter(each -> each.doubleValue() >= least)
            .findFirst()
            .orElseThrow();
    long first = (long) Math.floor(range.getMin() / step.doubleValue());
    return new Shades(
        step, first, (int) ((long) Math.floor(range.getMax() / step.doubleValue()) - first + 1));
  }

  /** The marks of a heat map, whose values are {@code [column][row]}, between some edges. */
  List<Mark> marks(double[] across, double[] up, double[][] values) {
    int[][] shades =
        Stream.of(values)
            .map(
                column ->
                    Arrays.stream(column)
                        .mapToInt(
                            value ->
                                Double.isFinite(value)
                                    ? (int) (Math.floor(value / step.doubleValue()) - first)
                                    : -1)
                        .toArray())
            .toArray(int[][]::new);
    return IntStream.range(0, count)
        .<Mark>mapToObj(
            shade ->
                new Cells(
                    across,
                    up,
                    shades,
                    shade,
                    code(shade),
                    Style.fill(Colour.BLUE).label(edge(shade) + " to " + edge(shade + 1))))
        .toList();
  }

  private String edge(int shade) {
    return Text.typeset(
        Digits.significant(step.multiply(BigDecimal.valueOf(first + shade)).doubleValue(), 12));
  }

  private String code(int shade) {
    boolean signed = first < 0 && first + count > 0;
    double depth =
        signed ? (first + shade + 0.5) / Math.max(-first, first + count) : -(shade + 0.5) / count;
    int[] deep = depth < 0 ? BLUE : VERMILION;
    return IntStream.range(0, PALE.length)
        .mapToObj(
            i ->
                HexFormat.of()
                    .toHexDigits(
                        (byte) Math.round(PALE[i] + Math.abs(depth) * (deep[i] - PALE[i]))))
        .collect(Collectors.joining("", "#", ""));
  }
}
