package org.latentforce.internal.model.data;

import com.google.common.collect.ImmutableListMultimap;
import com.google.common.collect.ListMultimap;
import com.google.common.primitives.ImmutableIntArray;
import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.latentforce.error.InputException;
import org.latentforce.internal.model.symbolic.Selection;
import org.latentforce.internal.model.symbolic.SymbolicModel;
import org.latentforce.internal.model.symbolic.SymbolicModel.Observation;
import org.latentforce.internal.model.table.AbsentColumns;
import org.latentforce.internal.model.table.Cells;
import org.latentforce.internal.model.table.Digits;
import org.latentforce.internal.model.table.Table;

/**
 * Finds the rows of a table that a selection takes. A cell matches a value that is the same text or
 * the same number.
 */
public final class Matches {
  private static final int MOST_SHOWN = 8;

  private final Table table;

  /**
   * For each column that was asked about, the rows of each text under its spelling and its number.
   */
  private final Map<Integer, ListMultimap<Object, ImmutableIntArray>> labels =
      new ConcurrentHashMap<>();

  Matches(Table table) {
    this.table = table;
  }

  Table table() {
    return table;
  }

  /**
   * Refuses an observation or an input that selects no row of a table, as a misspelt value would.
   * Such an event is doubted.
   */
  public static void require(SymbolicModel model, DataSettings settings, Table table) {
    Matches matches = new Matches(table);
    for (Selection where :
        Stream.concat(
                model.inputs().stream().map(SymbolicModel.Input::where),
                model.observations().stream().map(Observation::where))
            .filter(where -> !where.isAll())
            .toList()) {
      where.terms().forEach(term -> table.column(term.column(), term.place()));
      if (matches.rows(where).isEmpty()) {
        throw new InputException(matches.absence(where));
      }
    }
    EventDoubts.unused(
        model, table.padded(model.eventColumns()), settings.rules().allowing(table.allowed()));
  }

  /** The rows that match every term whose column the table has. */
  BitSet rows(Selection where) {
    BitSet rows = new BitSet();
    rows.set(0, table.rows());
    for (Selection.Term term : where.terms()) {
      table.find(term.column()).ifPresent(column -> rows.and(rows(term, column)));
    }
    return rows;
  }

  /** The rows whose label in a column is one that some selection names. */
  BitSet named(SymbolicModel model, int column) {
    List<String> values =
        model.selections().stream()
            .flatMap(where -> where.terms().stream())
            .filter(term -> table.indexOf(term.column()) == column)
            .flatMap(term -> term.values().stream())
            .distinct()
            .toList();
    return rows(new Selection.Term("", values, "", ""), column);
  }

  BitSet rows(Selection.Term term, int column) {
    ListMultimap<Object, ImmutableIntArray> index = labels.computeIfAbsent(column, this::index);
    BitSet rows = new BitSet();
    term.values().stream()
        .flatMap(value -> keys(value, Digits.parse(value.strip())))
        .flatMap(key -> index.get(key).stream())
        .forEach(some -> some.forEach(rows::set));
    return rows;
  }

  private ListMultimap<Object, ImmutableIntArray> index(int column) {
    Map<String, ImmutableIntArray.Builder> byText = new HashMap<>();
    for (int row = 0; row < table.rows(); row++) {
      byText.computeIfAbsent(table.text(row, column), text -> ImmutableIntArray.builder()).add(row);
    }
    ImmutableListMultimap.Builder<Object, ImmutableIntArray> index =
        ImmutableListMultimap.builder();
    byText.forEach(
        (text, found) -> {
          ImmutableIntArray rows = found.build();
          keys(text, table.decimal(rows.get(0), column)).forEach(key -> index.put(key, rows));
        });
    return index.build();
  }

  private static Stream<Object> keys(String text, Optional<BigDecimal> number) {
    return Stream.concat(
        Stream.of(spelling(text)), number.map(BigDecimal::stripTrailingZeros).stream());
  }

  /** Programs write truth values in any case. */
  static String spelling(String text) {
    String plain = Normalizer.normalize(text.strip(), Normalizer.Form.NFC);
    return plain.equalsIgnoreCase("true") || plain.equalsIgnoreCase("false")
        ? plain.toLowerCase(Locale.ROOT)
        : plain;
  }

  /** Says that a selection takes no row, and what there is. */
  String absence(Selection where) {
    for (Selection.Term term : where.terms()) {
      int column = table.column(term.column(), term.place());
      if (rows(term, column).isEmpty()) {
        List<String> labels =
            IntStream.range(0, table.rows())
                .mapToObj(row -> table.text(row, column))
                .distinct()
                .toList();
        List<String> values = labels.stream().map(Cells::quote).toList();
        return "%s: no row of %s has %s, which %s asks for. %s a value that the column has: %s%s.%s"
            .formatted(
                term.place(),
                table.source(),
                term.text(),
                term.key(),
                (Labels.suggest(term.values().get(0), labels, "") + " Use").strip(),
                String.join(", ", values.subList(0, Math.min(MOST_SHOWN, values.size()))),
                values.size() > MOST_SHOWN ? " and more" : "",
                AbsentColumns.encoding(values));
      }
    }
    Selection.Term first = where.terms().get(0);
    return "%s: no row of %s has all of %s, which %s asks for. Remove or change one of them."
        .formatted(first.place(), table.source(), where.text(), first.key());
  }
}
