package org.latentforce.internal.model.data;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.HashMultiset;
import com.google.common.collect.Iterables;
import com.google.common.collect.Maps;
import com.google.common.collect.Multimap;
import com.google.common.collect.Multiset;
import com.google.common.collect.Multisets;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.latentforce.internal.model.symbolic.Rules;
import org.latentforce.internal.model.table.Cells;
import org.latentforce.internal.model.table.Table;

/** The doubts about two series, or two groups, that may be one. */
public final class SeriesDoubts {
  private SeriesDoubts() {}

  /**
   * Doubts the names of the last of some tables.
   *
   * @param known those of the others, which come first, so that the doubt falls on the newer
   *     spelling
   */
  static void similar(List<Rows> tables, List<String> known) {
    Rows rows = tables.get(tables.size() - 1);
    if (rows.seriesColumn() < 0) {
      return;
    }
    Misreadings.among(rows.series(), known)
        .forEach(
            (name, other) ->
                doubt(
                    rows,
                    name,
                    other,
                    ", but they are the same bytes in two encodings. If they are one, set data.encoding or spell them alike."));
    Set<String> old = Set.copyOf(known);
    List<String> fresh =
        rows.series().stream()
            .filter(name -> !old.contains(name))
            .sorted(Comparator.comparingInt(name -> firstRow(rows, name)))
            .toList();
    Iterable<String> all = Iterables.concat(known, fresh);
    spellings(
        all,
        (name, other) -> {
          if (!old.contains(name) && (Labels.hasWord(name) || !runAlongside(tables, name, other))) {
            doubt(rows, name, other, ". If they are one, spell them alike.");
          }
        });
    slips(
        fresh,
        all,
        (name, other) -> {
          if ((old.contains(other) || completes(rows, name, other))
              && Collections.disjoint(cells(tables, name), cells(tables, other))) {
            doubt(rows, name, other, ". If they are one, spell them alike.");
          }
        });
  }

  /**
   * Whether a rare series is a stray row, or has just the times that another lacks: those of a
   * steady record, or of a third series.
   */
  private static boolean completes(Rows rows, String rare, String other) {
    List<Double> joined = times(rows, rare, other);
    return 2 * rows.of(rare).size() < rows.of(other).size()
        && (times(rows, rare).size() == 1
            || Strands.step(joined).isPresent()
            || rows.series().stream().anyMatch(third -> times(rows, third).equals(joined)));
  }

  private static List<Double> times(Rows rows, String... series) {
    return Stream.of(series)
        .flatMap(each -> rows.of(each).stream())
        .map(row -> row.position().doubleValue())
        .distinct()
        .sorted()
        .toList();
  }

  /**
   * Doubts two groups, each to be fitted alone, whose names differ only in their spelling, or by a
   * slip in a stray row.
   */
  public static void similarGroups(Map<String, Table> groups, Rules rules) {
    BiConsumer<String, String> doubt =
        (name, other) ->
            rules.doubt(
                RowDoubt.SIMILAR_LABELS,
                "%s: %s and %s would be two groups. If they are one, spell them alike."
                    .formatted(
                        Objects.requireNonNull(groups.get(name)).place(0),
                        Cells.quote(name),
                        Cells.quote(other)));
    spellings(
        groups.keySet(),
        (name, other) -> {
          if (Labels.hasWord(name) || !name.equalsIgnoreCase(other)) {
            doubt.accept(name, other);
          }
        });
    Set<String> strays = Maps.filterValues(groups, table -> table.rows() == 1).keySet();
    slips(
        strays,
        groups.keySet(),
        (name, other) -> {
          if (!strays.contains(other)) {
            doubt.accept(name, other);
          }
        });
  }

  /** Shows each of some names with each of all that is one slip away. */
  private static void slips(
      Iterable<String> some, Iterable<String> all, BiConsumer<String, String> slip) {
    Multimap<String, String> near = ArrayListMultimap.create();
    all.forEach(name -> Labels.stumps(name).forEach(stump -> near.put(stump, name)));
    for (String name : some) {
      Labels.stumps(name)
          .flatMap(stump -> near.get(stump).stream())
          .filter(other -> !other.equals(name) && Labels.isSlip(name, other))
          .forEach(other -> slip.accept(name, other));
    }
  }

  /** Shows each name with an earlier one of which it may be another spelling. */
  private static void spellings(Iterable<String> names, BiConsumer<String, String> alike) {
    Map<String, String> seen = new HashMap<>();
    for (String name : names) {
      for (String skeleton : Labels.skeletons(name)) {
        String other = seen.putIfAbsent(skeleton, name);
        if (other != null && !other.equals(name)) {
          alike.accept(name, other);
        }
      }
    }
  }

  private static void doubt(Rows rows, String name, String other, String cure) {
    rows.doubt(
        RowDoubt.SIMILAR_LABELS,
        firstRow(rows, name),
        "%s and %s would be two series%s".formatted(Cells.quote(name), Cells.quote(other), cure));
  }

  private static int firstRow(Rows rows, String series) {
    return rows.of(series).stream().mapToInt(Rows.Row::index).min().orElseThrow();
  }

  /**
   * Two spellings of one name divide its cells between them. Two series mostly have the same ones.
   */
  private static boolean runAlongside(List<Rows> tables, String one, String other) {
    Multiset<List<Object>> own = cells(tables, one);
    Multiset<List<Object>> others = cells(tables, other);
    int shared = Multisets.intersection(own, others).size();
    return shared > 1 && 2 * shared > Math.max(own.size(), others.size());
  }

  /** The times of a series' values, each with its observation. */
  private static Multiset<List<Object>> cells(List<Rows> tables, String series) {
    Multiset<List<Object>> cells = HashMultiset.create();
    for (Rows rows : tables) {
      for (int i = 0; i < rows.observations().size(); i++) {
        Rows.Part part = rows.observed(i);
        for (Rows.Row row : rows.of(series, i)) {
          if (rows.use() != Rows.Use.FIT || part.values().has(row.index())) {
            cells.add(List.of(i, row.position().stripTrailingZeros()));
          }
        }
      }
    }
    return cells;
  }
}
