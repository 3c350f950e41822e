package org.latentforce.internal.model.language;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.latentforce.internal.model.language.tree.Entry;
import org.latentforce.internal.model.symbolic.Selection;

/** Reads the entries that name a table's columns, and select its rows. */
final class ColumnNames {
  static final String WHERE = "where";

  private ColumnNames() {}

  /** A column's name without its backticks. */
  static String plain(String column) {
    return column.length() > 2 && column.startsWith("`") && column.endsWith("`")
        ? column.substring(1, column.length() - 1)
        : column;
  }

  /** The rows that an object's {@code where} selects, or else all. */
  static Selection where(Entry owner, Context context, boolean ofEvent) {
    Optional<Entry> where = owner.isBlock() ? owner.find(WHERE) : Optional.empty();
    if (where.isEmpty()) {
      return Selection.ALL;
    }
    if (!where.get().isBlock() || where.get().children().isEmpty()) {
      throw where
          .get()
          .fault(
              "names no column",
              "Give each column its value, as in where { EVID = 1, CMT = [gut, blood] }.");
    }
    List<Selection.Term> terms = new ArrayList<>();
    for (Entry term : where.get().children()) {
      if (term.items().isEmpty()) {
        throw term.fault("is an empty list", "Give it a number, text, or a list of those.");
      }
      terms.add(
          new Selection.Term(
              context.column(plain(term.name()), term, ofEvent),
              term.items().stream().map(Entry::text).toList(),
              where.get().key(),
              term.place()));
    }
    return new Selection(List.copyOf(terms));
  }
}
