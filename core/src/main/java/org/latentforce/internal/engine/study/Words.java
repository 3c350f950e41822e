package org.latentforce.internal.engine.study;

import java.util.List;
import java.util.Locale;
import org.latentforce.internal.model.data.Dataset;
import org.latentforce.internal.model.table.Digits;

/** Times and figures, as warnings write them. */
public final class Words {
  private Words() {}

  /** Such as {@code year = 1901}, with the series if there are several. */
  public static String time(Dataset dataset, int node) {
    String time = dataset.timeName() + " = " + dataset.label(node);
    return dataset.hasSeries()
        ? time + " in series " + dataset.seriesNames().get(dataset.series(node))
        : time;
  }

  public static String figure(double value, int digits) {
    return Double.isFinite(value) ? Digits.significant(value, digits) : "unbounded";
  }

  public static String fixed(double value, int decimals) {
    return Double.isFinite(value)
        ? String.format(Locale.ROOT, "%." + decimals + "f", value)
        : "unbounded";
  }

  public static String percent(double share) {
    return Digits.significant(100 * share, 2) + "%";
  }

  /** A clause, with a capital and a full stop. */
  public static String sentence(String clause) {
    return Character.toUpperCase(clause.charAt(0)) + clause.substring(1) + ".";
  }

  /** Such as {@code a, b and c}. */
  public static String list(List<String> items) {
    int last = items.size() - 1;
    return last == 0
        ? items.get(0)
        : String.join(", ", items.subList(0, last)) + " and " + items.get(last);
  }
}
