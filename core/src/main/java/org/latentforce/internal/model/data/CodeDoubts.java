package org.latentforce.internal.model.data;

import com.google.common.collect.Lists;
import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.latentforce.internal.model.table.Digits;

/** The doubts about values that would be used, but may be codes for missing ones. */
final class CodeDoubts {
  /** What loggers and archives write for a missing value, such as -99.99 and 6999. */
  private static final Pattern NINES = Pattern.compile("(-?99|-?\\d?999)9*(\\.9+)?");

  /** And the ends of their whole numbers. */
  private static final double[] ENDS = {-127, -32768, -32767, 32767, 32768, 65535};

  /** Fewer distinct values say little of where the rest may lie. */
  private static final int FEWEST_OTHERS = 5;

  /** In spreads of the others. */
  private static final int OUT_OF_PROPORTION = 10;

  /** A baseline, such as 100% before a fast decay, recurs too, and may be so far. */
  private static final int BASELINE = 100;

  /** What a simulation writes for any value that is too large for a number. */
  private static final double BEYOND_RANGE = 1 / Double.MIN_NORMAL;

  private CodeDoubts() {}

  static void check(Rows rows) {
    rows.observations().forEach(part -> codes(rows, part));
    rows.observations().forEach(part -> ownCodes(rows, part));
    rows.inputs().forEach(part -> codes(rows, part));
  }

  /**
   * Such a value is a code if it is the only one below 0, or further from the others than they
   * spread, with any value that a series was heading for among them.
   */
  private static void codes(Rows rows, Rows.Part part) {
    Numbers values = part.values();
    BitSet found = new BitSet();
    DoubleSummaryStatistics others = new DoubleSummaryStatistics();
    part.filled().stream()
        .forEach(
            row -> {
              if (isCode(values.at(row))) {
                found.set(row);
              } else {
                others.accept(values.at(row));
              }
            });
    if (found.isEmpty() || others.getCount() == 0) {
      return;
    }
    Map<Integer, Double> expected = headings(rows, values, others.getMax());
    double spread = others.getMax() - others.getMin();
    found.stream()
        // 99 is often a reading, as a percentage is.
        .filter(
            row ->
                (int) values.at(row) != 99 || (spread > 0 && 2 * others.getMax() < values.at(row)))
        .filter(
            row ->
                (values.at(row) < 0 && others.getMin() >= 0)
                    || values.at(row) < others.getMin() - spread
                    || values.at(row) > expected.getOrDefault(row, others.getMax()) + spread)
        .forEach(row -> code(rows, part, row));
  }

  /**
   * A code of the writer's own is a whole number below 0 among values that are not, if it is far
   * from them or recurs among decimals. Or it is out of all proportion to them once a series has
   * begun, and is 0 or recurs. A 0 need only be far from them if it strikes at random.
   */
  private static void ownCodes(Rows rows, Rows.Part part) {
    Numbers values = part.values();
    double[] all = values.stream().toArray();
    for (double end : all.length == 0 ? all : new double[] {Doubles.min(all), Doubles.max(all)}) {
      double[] others = Arrays.stream(all).filter(value -> value != end).toArray();
      if (end == BEYOND_RANGE
          || Arrays.stream(others).distinct().limit(FEWEST_OTHERS).count() < FEWEST_OTHERS) {
        continue;
      }
      double least = Doubles.min(others);
      double most = Doubles.max(others);
      double spreads = Math.max(least - end, end - most) / (most - least);
      boolean recurs = all.length > others.length + 1;
      boolean alone = end < 0 && least >= 0 && end == Math.rint(end);
      boolean decimals =
          alone && Arrays.stream(others).anyMatch(value -> value != Math.rint(value));
      if ((alone && spreads > 1) || (recurs && (decimals || (end != 0 && spreads > BASELINE)))) {
        part.filled().stream()
            .filter(row -> values.at(row) == end)
            .forEach(row -> code(rows, part, row));
      } else if (2 * others.length > all.length) {
        boolean gross = (recurs || end == 0) && spreads > OUT_OF_PROPORTION;
        for (String series :
            gross || (end == 0 && spreads > 1) ? rows.series() : List.<String>of()) {
          List<Integer> begun =
              filled(rows, series, values).stream()
                  .dropWhile(row -> values.at(row) == end)
                  .toList();
          List<Integer> places =
              IntStream.range(0, begun.size())
                  .filter(i -> values.at(begun.get(i)) == end)
                  .boxed()
                  .toList();
          if (gross || !keepTime(places)) {
            places.forEach(i -> code(rows, part, begun.get(i)));
          }
        }
      }
    }
  }

  /** Whether some places in a series come in runs or at a steady beat, as a machine's rests do. */
  private static boolean keepTime(List<Integer> places) {
    long runs =
        IntStream.range(1, places.size())
            .filter(i -> places.get(i) == places.get(i - 1) + 1)
            .count();
    return 2 * runs >= places.size()
        || (places.size() > 2
            && Strands.step(places.stream().map(Integer::doubleValue).toList()).isPresent());
  }

  /** A series' rows that have a value, by time. */
  private static List<Integer> filled(Rows rows, String series, Numbers values) {
    return rows.of(series).stream().map(Rows.Row::index).filter(row -> values.has(row)).toList();
  }

  private static void code(Rows rows, Rows.Part part, int row) {
    rows.doubt(
        RowDoubt.MISSING_CODES,
        row,
        "%s is far from the other values, and looks like a code for a missing one. Leave such cells empty."
            .formatted(rows.cell(row, part.column())));
  }

  private static boolean isCode(double value) {
    return Doubles.contains(ENDS, value)
        || ((long) Math.abs(value) % 100 == 99 && NINES.matcher(Digits.exact(value)).matches());
  }

  /** For a row at an end of a series that grows to a peak beside it, where that growth leads. */
  private static Map<Integer, Double> headings(Rows rows, Numbers values, double peak) {
    Map<Integer, Double> expected = new HashMap<>();
    for (String series : rows.series()) {
      List<Integer> own = filled(rows, series, values);
      for (List<Integer> inwards :
          own.size() > 3 ? List.of(own, Lists.reverse(own)) : List.<List<Integer>>of()) {
        double near = values.at(inwards.get(2));
        double far = values.at(inwards.get(3));
        if (values.at(inwards.get(1)) == peak && 0 < far && far < near && near < peak) {
          expected.put(inwards.get(0), peak * Math.min(peak / near, near / far));
        }
      }
    }
    return expected;
  }
}
