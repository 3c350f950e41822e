package org.latentforce.plugin.tables.internal;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.apache.poi.ss.util.CellRangeAddress;
import org.latentforce.spi.TableReader.Cell;
import org.latentforce.spi.TableReader.Mark;
import org.latentforce.spi.TableReader.Row;
import org.xml.sax.Attributes;
import org.xml.sax.helpers.DefaultHandler;

/** Collects a sheet's merged ranges, of which the file gives only the first cells. */
final class MergedRanges extends DefaultHandler {
  private final List<CellRangeAddress> ranges = new ArrayList<>();

  /** A range that has begun, and what its other cells repeat. */
  private record Open(CellRangeAddress range, Cell cell) {}

  @Override
  public void startElement(String uri, String name, String qualified, Attributes attributes) {
    if (name.equals("mergeCell")) {
      ranges.add(CellRangeAddress.valueOf(attributes.getValue("ref")));
    }
  }

  @Override
  public void endDocument() {
    ranges.sort(Comparator.comparingInt(CellRangeAddress::getFirstRow));
  }

  /** Takes the rows in order, and passes them on with their merged cells filled. */
  Predicate<Row> filling(Predicate<Row> rows) {
    Deque<CellRangeAddress> waiting = new ArrayDeque<>(ranges);
    List<Open> open = new ArrayList<>();
    return row -> {
      int index = row.number() - 1;
      List<Cell> cells = row.cells();
      open.removeIf(each -> each.range().getLastRow() < index);
      while (!waiting.isEmpty() && waiting.element().getFirstRow() <= index) {
        CellRangeAddress range = waiting.remove();
        int column = range.getFirstColumn();
        if (range.getFirstRow() == index && column >= 0 && column < cells.size()) {
          Set<Mark> marks = EnumSet.of(Mark.MERGED);
          marks.addAll(cells.get(column).marks());
          open.add(new Open(range, new Cell(cells.get(column).text(), marks)));
        }
      }
      for (Open each : open) {
        int first = each.range().getFirstColumn() + (each.range().getFirstRow() == index ? 1 : 0);
        for (int column = first; column <= each.range().getLastColumn(); column++) {
          SheetRows.put(cells, column, each.cell());
        }
      }
      return rows.test(row);
    };
  }
}
