package org.latentforce.spark;

import java.io.Serializable;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;
import org.latentforce.error.InputException;

/**
 * Refuses rows of one time whose order would matter and is not known. An event acts on the rows
 * after its own, but a shuffle, a join or a second file changes a DataFrame's order unseen.
 */
final class Ties implements Serializable {
  private static final long serialVersionUID = 1;

  /** Times that agree to these digits differ only by rounding, and are one node. */
  private static final MathContext ONE_NODE = new MathContext(15);

  private final String[] events;
  private final int[] place;
  private final int[] deciding;

  /**
   * Columns count in {@link Selection#cells}.
   *
   * @param events those that happen at rows
   * @param place the series, the time, and any column that states the order
   * @param deciding those that the model reads and does not observe. Rows that agree in them have
   *     the same events
   */
  Ties(List<String> events, int[] place, int[] deciding) {
    this.events = events.toArray(String[]::new);
    this.place = place;
    this.deciding = deciding;
  }

  void check(List<Row> rows) {
    Map<List<String>, Integer> firsts = new HashMap<>();
    for (int row = 0; events.length > 0 && row < rows.size(); row++) {
      Integer first = firsts.putIfAbsent(key(rows.get(row), place), row);
      if (first != null && !key(rows.get(first), deciding).equals(key(rows.get(row), deciding))) {
        throw new InputException(
            "data, rows %s and %s: they share a time, and nothing says which comes first, although the events %s act only on later rows. Number the rows as they are read, as monotonically_increasing_id() does, and name that column in withOrder."
                .formatted(first + 1, row + 1, Arrays.toString(events)));
      }
    }
  }

  private static List<String> key(Row row, int[] columns) {
    return Arrays.stream(columns).mapToObj(column -> spelling(row.get(column))).toList();
  }

  /** The same for 12 and 12.0. A whole number keeps all its digits. */
  private static String spelling(@Nullable Object cell) {
    String text = String.valueOf(cell).strip();
    try {
      BigDecimal number = new BigDecimal(text).stripTrailingZeros();
      return (number.scale() > 0 ? number.round(ONE_NODE).stripTrailingZeros() : number).toString();
    } catch (NumberFormatException e) {
      return text;
    }
  }
}
