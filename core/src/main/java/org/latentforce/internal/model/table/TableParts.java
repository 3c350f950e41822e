package org.latentforce.internal.model.table;

import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Cuts tables into parts, whose rows keep their places. */
public final class TableParts {
  private TableParts() {}

  /**
   * Some of the cells, with no doubts left. The others in their rows and columns are empty.
   *
   * @param cells for each column to keep, the rows whose cells it keeps
   * @param skips what there is to say of the rest
   */
  public static Table extract(
      Table table, BitSet rows, Map<Integer, BitSet> cells, List<Remarks.Skip> skips) {
    List<Column> kept = new ArrayList<>();
    cells.forEach(
        (index, own) -> {
          Column column = table.columns().get(index);
          kept.add(
              own.cardinality() == table.rows()
                  ? new Column(
                      column.name(), column.characters(), column.ends(), column.style(), false)
                  : column.rewritten(rows.stream(), row -> own.get(row) ? column.text(row) : ""));
        });
    int[] numbers = rows.stream().toArray();
    Remarks remarks = table.remarks();
    return new Table(
        table.source(),
        kept,
        table.places().select(numbers),
        new Remarks(
            Stream.concat(remarks.skips().stream(), skips.stream()).toList(),
            remarks.warnings(),
            List.of(),
            remarks.group()),
        Set.of(),
        new Table.Within(numbers, Ints.toArray(cells.keySet())));
  }

  /** The same as {@link Table#select}, for rows that stand for the whole and keep its remarks. */
  public static Table reordered(Table table, int[] rows) {
    return remarked(table.select(rows), table.remarks());
  }

  /** The rows that share each value of a column, in first-seen order. No cell may be empty. */
  public static Map<String, Table> groups(Table table, int column) {
    Map<String, IntStream.Builder> members = new LinkedHashMap<>();
    for (int row = 0; row < table.rows(); row++) {
      members.computeIfAbsent(table.name(row, column), key -> IntStream.builder()).add(row);
    }
    Map<String, Table> groups = new LinkedHashMap<>();
    members.forEach(
        (name, rows) -> {
          Table own = table.select(rows.build().toArray());
          groups.put(
              name,
              remarked(own, own.remarks().of(new Remarks.Group(table.names().get(column), name))));
        });
    return groups;
  }

  private static Table remarked(Table part, Remarks remarks) {
    return new Table(part.source(), part.columns(), part.places(), remarks, part.allowed(), null);
  }
}
