package org.latentforce.internal.model.table;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.latentforce.error.InputException;
import org.latentforce.spi.TableReader.Mark;

/** Reads a matrix from a file in any form that a table may have. */
public final class NumberGrid {
  /** A comment, but not a spreadsheet's #DIV/0!. */
  private static final Pattern COMMENT = Pattern.compile("[#%](?![A-Z][A-Z/0]+([!?,;\\s]|$))|```");

  private final OfferedGrid offer;
  private final List<Line> lines = new ArrayList<>();
  private long entries;
  private long numbers;

  private NumberGrid(OfferedGrid offer) {
    this.offer = offer;
    offer.read(this::take);
  }

  /**
   * What the model says of a matrix.
   *
   * @param header whether the first row names the columns, or null to detect it
   * @param index whether the first column names the rows, or null to detect it
   * @param square whether it is used where a single column would not do
   */
  public record Known(
      Form form, @Nullable Boolean header, @Nullable Boolean index, boolean square) {}

  /** Reads a file's content, which messages will call {@code source}. */
  public static double[][] read(String source, byte[] content, Known known, Readers readers) {
    record Fault(InputException error, long numbers) {}
    List<Block> fitting = new ArrayList<>();
    List<Fault> faults = new ArrayList<>();
    for (OfferedGrid offer :
        new OpenFile(source, content, known.form(), Form.UNKNOWN).grids(readers)) {
      NumberGrid grid;
      try {
        grid = new NumberGrid(offer);
      } catch (InputException e) {
        faults.add(new Fault(e, Long.MAX_VALUE));
        continue;
      }
      try {
        Block block = Block.under(offer, grid.lines, Boolean.TRUE.equals(known.header()));
        if (fitting.stream().noneMatch(other -> other.cells().equals(block.cells()))) {
          fitting.add(block);
        }
      } catch (InputException e) {
        faults.add(new Fault(e, grid.numbers));
      }
    }
    Fault likeliest =
        faults.stream()
            .max(Comparator.comparingLong(Fault::numbers))
            .orElse(new Fault(Block.empty(source), 0));
    // A sheet that is full of numbers may be the one that was meant, although it has a fault.
    if (fitting.isEmpty()
        || (fitting.get(0).offer().delimiter() == null
            && likeliest.numbers() > fitting.get(0).size())) {
      throw likeliest.error();
    }
    if (known.square() && fitting.stream().anyMatch(Block::isSquare)) {
      fitting.removeIf(block -> block.width() == 1 && !block.isSquare());
    }
    if (fitting.size() > 1) {
      throw ambiguous(source, fitting);
    }
    return values(fitting.get(0).withoutLabels(known.header(), known.index()), known.form());
  }

  private boolean take(Line line) {
    if (line.cell(0).startsWith("%%MatrixMarket")) {
      throw new InputException(
          offer.file()
              + ": this is a Matrix Market file, which lists entries. Write the whole matrix, with a row on each line.");
    }
    if (!COMMENT.matcher(line.cell(0)).lookingAt()) {
      entries += line.length();
      Limits.checkEntries(offer.file(), entries);
      numbers += line.cells().stream().filter(Block::isNumber).count();
      lines.add(line);
    }
    return true;
  }

  private static InputException ambiguous(String source, List<Block> fitting) {
    Block first = fitting.get(0);
    if (first.offer().delimiter() == null) {
      return new InputException(
          "%s: the matrix could be on any of the sheets %s. Choose one with data.sheet."
              .formatted(source, OfferedGrid.sheets(fitting.stream().map(Block::offer).toList())));
    }
    return new InputException(
        "%s:%s: a comma here may separate two numbers, or lie within one. Set data.delimiter to \",\" for two columns, or to \";\" for one."
            .formatted(source, first.rows().get(0).number()));
  }

  /** All the cells together show their decimal mark, as those of one column do in a table. */
  private static double[][] values(Block block, Form form) {
    Column.Builder typed = new Column.Builder();
    for (Line line : block.rows()) {
      for (int i = block.start(); i < line.length(); i++) {
        typed.add(line.has(i, Mark.NUMBER) ? "" : line.cell(i));
      }
    }
    Column all =
        typed.build("", form.decimal() == null ? null : new NumberStyle(form.decimal(), true));
    boolean semicolons = Objects.equals(block.offer().delimiter(), ';');
    NumberStyle style = DecimalMarks.detected(List.of(all), semicolons, null).get(0).style();
    double[][] values = new double[block.rows().size()][block.width()];
    for (int row = 0; row < values.length; row++) {
      Line line = block.rows().get(row);
      for (int column = 0; column < block.width(); column++) {
        int at = block.start() + column;
        String number =
            (line.has(at, Mark.NUMBER) ? NumberStyle.PLAIN : style).canonical(line.cell(at));
        if (number == null) {
          throw block.error(
              line,
              "a mark in %s may stand for decimals or thousands. Set data.decimal to \".\" or \",\", and use that decimal mark throughout."
                  .formatted(Cells.quote(line.cell(at))));
        }
        values[row][column] = Double.parseDouble(number);
        if (Double.isInfinite(values[row][column])) {
          throw block.error(line, Cells.quote(line.cell(at)) + " is too large. Use larger units.");
        }
      }
    }
    return values;
  }
}
