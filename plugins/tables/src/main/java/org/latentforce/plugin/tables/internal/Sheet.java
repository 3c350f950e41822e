package org.latentforce.plugin.tables.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Predicate;
import org.apache.poi.openxml4j.opc.PackagePart;
import org.jspecify.annotations.Nullable;
import org.latentforce.spi.TableReader.Grid;
import org.latentforce.spi.TableReader.Row;

/** One sheet of a workbook, which is streamed each time that it is read. */
final class Sheet implements Grid {
  private final String name;
  private final boolean hidden;
  private final PackagePart part;
  private final Workbooks.Shared shared;
  private @Nullable MergedRanges merged;

  Sheet(String name, boolean hidden, PackagePart part, Workbooks.Shared shared) {
    this.name = name;
    this.hidden = hidden;
    this.part = part;
    this.shared = shared;
  }

  @Override
  public Optional<String> sheet() {
    return Optional.of(name);
  }

  @Override
  public boolean isHidden() {
    return hidden;
  }

  @Override
  public void read(Predicate<Row> rows) {
    // What the taker of the rows throws is no sign of damage.
    List<RuntimeException> thrown = new ArrayList<>();
    Predicate<Row> taker =
        row -> {
          try {
            return rows.test(row);
          } catch (RuntimeException e) {
            thrown.add(e);
            return false;
          }
        };
    Workbooks.guarded(() -> stream(taker));
    if (!thrown.isEmpty()) {
      throw thrown.get(0);
    }
  }

  /** Returns whether it came to the end. */
  private boolean stream(Predicate<Row> rows) throws Exception {
    if (merged == null) {
      // They are listed after the cells.
      MergedRanges found = new MergedRanges();
      PlainXml.parse(part, found);
      merged = found;
    }
    try {
      PlainXml.parse(part, new SheetRows(shared, merged.filling(rows)).handler());
      return true;
    } catch (CancellationException e) {
      return false;
    }
  }
}
