package org.latentforce.internal.model.data;

import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.latentforce.internal.model.symbolic.SymbolicModel;
import org.latentforce.internal.model.table.Remarks;
import org.latentforce.internal.model.table.Table;
import org.latentforce.internal.model.table.TextTable;

/**
 * What became of each row of a table that is not blank.
 *
 * @param observed the rows with a value of an observation
 * @param acting the others, at which an event happens
 * @param known the others, which give only inputs
 * @param skips the rest, by their reason
 * @param unmeasured the cells of observed columns that are left out, as their rows are so marked
 */
public record Census(
    int observed, int acting, int known, List<Remarks.Skip> skips, List<Remarks.Skip> unmeasured) {
  private static final String UNMEASURED = "marked as no measurement by EVID or MDV";

  private static final String UNSELECTED = "selected by no where";

  static Census of(SymbolicModel model, Rows rows) {
    Table table = rows.table();
    BitSet selected = rows.selected();
    BitSet observed = rows.measured();
    BitSet acting = new BitSet();
    BitSet known = new BitSet();
    IntStream.range(0, model.actions().size()).forEach(i -> acting.or(rows.acting(i).rows()));
    rows.inputs().forEach(part -> known.or(part.filled()));
    acting.andNot(observed);
    known.andNot(observed);
    known.andNot(acting);
    Map<String, Remarks.Skip> skips = new LinkedHashMap<>();
    table.remarks().skips().forEach(skip -> skips.merge(skip.reason(), skip, Remarks.Skip::plus));
    for (int row = 0; row < table.rows(); row++) {
      if (!observed.get(row) && !acting.get(row) && !known.get(row)) {
        count(skips, reason(selected, row), table, row);
      }
    }
    List<Remarks.Skip> unmeasured = Stream.ofNullable(skips.remove(UNMEASURED)).toList();
    return new Census(
        observed.cardinality(),
        acting.cardinality(),
        known.cardinality(),
        List.copyOf(skips.values()),
        unmeasured);
  }

  /** What an extract of some rows must remember of the others, and of the cells that it empties. */
  static List<Remarks.Skip> skipped(Rows rows, BitSet kept) {
    Table table = rows.table();
    BitSet selected = rows.selected();
    Map<String, Remarks.Skip> skips = new LinkedHashMap<>();
    for (int row = kept.nextClearBit(0); row < table.rows(); row = kept.nextClearBit(row + 1)) {
      count(skips, reason(selected, row), table, row);
    }
    rows.unmeasured().stream().forEach(row -> count(skips, UNMEASURED, table, row));
    return List.copyOf(skips.values());
  }

  /**
   * Whether the table that some fitted rows came from had any that no observation selects a value
   * of.
   */
  static boolean leftRowsOut(SymbolicModel model, Rows fitted) {
    Census census = of(model, fitted);
    return census.known > 0
        || census.skips.stream().anyMatch(skip -> skip.reason().startsWith(UNSELECTED));
  }

  private static String reason(BitSet selected, int row) {
    return selected.get(row) ? "with no value in the model's columns" : UNSELECTED;
  }

  private static void count(Map<String, Remarks.Skip> skips, String reason, Table table, int row) {
    skips.merge(reason, new Remarks.Skip(reason, 1, table.line(row)), Remarks.Skip::plus);
  }

  /** Such as "12 rows read", "10 used (8 with observations, 2 with events)" and "2 skipped (…)". */
  public List<String> words() {
    int used = observed + acting + known;
    int skipped = skips.stream().mapToInt(Remarks.Skip::count).sum();
    Stream<String> uses =
        Stream.of(
                observed + " with observations",
                acting + " with events",
                known + " with inputs alone")
            .filter(text -> !text.startsWith("0"));
    return Stream.concat(
            Stream.of(
                TextTable.count(used + skipped, "row") + " read",
                used + " used" + details(uses),
                skipped
                    + " skipped"
                    + details(skips.stream().map(skip -> skip.count() + where(skip)))),
            unmeasured.stream()
                .map(skip -> TextTable.count(skip.count(), "value") + " left out," + where(skip)))
        .toList();
  }

  private static String where(Remarks.Skip skip) {
    return " %s, %s line %s"
        .formatted(skip.reason(), skip.count() > 1 ? "from" : "on", skip.firstLine());
  }

  private static String details(Stream<String> parts) {
    String all = parts.collect(Collectors.joining("; "));
    return all.isEmpty() ? "" : " (" + all + ")";
  }
}
