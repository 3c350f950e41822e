package org.latentforce.internal.data;

import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.latentforce.internal.model.SymbolicModel;
import org.latentforce.internal.table.Cells;
import org.latentforce.internal.table.Remarks;
import org.latentforce.internal.table.Table;
import org.latentforce.internal.table.TextTable;

/**
 * What became of each row of a table that is not blank.
 *
 * @param observed the rows with a value of an observation
 * @param acting the others, at which an event happens
 * @param known the others, which give only inputs
 * @param skips the rest, by their reason
 * @param unselected the first few values, such as {@code what = mas}, that keep a row from every
 *     observation and event
 */
public record Census(
    int observed, int acting, int known, List<Remarks.Skip> skips, List<String> unselected) {
  private static final int MOST_UNSELECTED = 5;

  static Census of(SymbolicModel model, Rows rows) {
    Table table = rows.table();
    BitSet selected = new BitSet();
    BitSet observed = new BitSet();
    BitSet acting = new BitSet();
    BitSet known = new BitSet();
    for (int i = 0; i < model.observations().size(); i++) {
      selected.or(rows.observed(i).rows());
      observed.or(rows.observed(i).filled());
    }
    IntStream.range(0, model.actions().size()).forEach(i -> acting.or(rows.acting(i).rows()));
    IntStream.range(0, model.inputs().size()).forEach(i -> known.or(rows.input(i).filled()));
    acting.andNot(observed);
    known.andNot(observed);
    known.andNot(acting);
    Map<String, Remarks.Skip> skips = new LinkedHashMap<>();
    table.remarks().skips().forEach(skip -> skips.put(skip.reason(), skip));
    for (int row = 0; row < table.rows(); row++) {
      if (!observed.get(row) && !acting.get(row) && !known.get(row)) {
        String reason =
            selected.get(row) ? "with no value in the model's columns" : "selected by no where";
        skips.merge(reason, new Remarks.Skip(reason, 1, table.line(row)), Remarks.Skip::plus);
      }
    }
    return new Census(
        observed.cardinality(),
        acting.cardinality(),
        known.cardinality(),
        List.copyOf(skips.values()),
        IntStream.range(0, table.rows())
            .filter(row -> !selected.get(row) && !acting.get(row))
            .mapToObj(row -> selectors(model, table, row))
            .distinct()
            .limit(MOST_UNSELECTED + 1)
            .toList());
  }

  private static String selectors(SymbolicModel model, Table table, int row) {
    return model.observations().stream()
        .flatMap(each -> each.where().columns().stream())
        .distinct()
        .flatMap(
            name ->
                table.find(name).stream()
                    .mapToObj(column -> name + " = " + Cells.quote(table.text(row, column))))
        .collect(Collectors.joining(" and "));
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
    Stream<String> reasons =
        skips.stream()
            .map(
                skip ->
                    "%s %s, %s line %s"
                        .formatted(
                            skip.count(),
                            skip.reason(),
                            skip.count() > 1 ? "from" : "on",
                            skip.firstLine()));
    List<String> counts =
        List.of(
            TextTable.count(used + skipped, "row") + " read",
            used + " used" + details(uses),
            skipped + " skipped" + details(reasons));
    String others =
        unselected.stream()
            .limit(MOST_UNSELECTED)
            .collect(
                Collectors.joining(
                    ", ",
                    "no observation selects ",
                    unselected.size() > MOST_UNSELECTED ? " and more" : ""));
    return unselected.isEmpty()
        ? counts
        : Stream.concat(counts.stream(), Stream.of(others)).toList();
  }

  private static String details(Stream<String> parts) {
    String all = parts.collect(Collectors.joining("; "));
    return all.isEmpty() ? "" : " (" + all + ")";
  }
}
