package org.latentforce.internal.model.table;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** Puts one table under another. */
public final class Stacking {
  private static final String JOINED = " and later rows";

  private Stacking() {}

  /** The rows of both, with the columns of both. One that either lacks is empty there. */
  public static Table of(Table first, Table more) {
    List<Column> joined = new ArrayList<>();
    BitSet shared = new BitSet();
    for (Column column : first.columns()) {
      int other = column.name().isEmpty() ? -1 : more.indexOf(column.name());
      joined.add(
          column.followedBy(other < 0 ? Column.empty("", more.rows()) : more.columns().get(other)));
      shared.set(other + 1);
    }
    for (int other = 0; other < more.columns().size(); other++) {
      Column column = more.columns().get(other);
      if (!shared.get(other + 1)) {
        joined.add(
            Column.empty(column.name(), first.rows())
                .with(column.style(), false)
                .followedBy(column));
      }
    }
    Limits.check(more.source(), first.rows() + more.rows(), joined.size());
    return new Table(
        first.source().endsWith(JOINED) ? first.source() : first.source() + JOINED,
        joined,
        first.places().followedBy(more.places()),
        first.remarks().followedBy(more.remarks(), more.source()),
        more.allowed(),
        null);
  }
}
