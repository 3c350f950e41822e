package org.latentforce.internal.language;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.latentforce.error.InputException;
import org.latentforce.internal.language.tree.Entry;
import org.latentforce.internal.table.Digits;
import org.latentforce.spi.Real;

/** Reads a matrix of numbers, with a row on each line and no header. */
final class MatrixFile {
  /** A comment, but not a spreadsheet's #DIV/0!, or else a row of empty cells. */
  private static final Pattern IDLE =
      Pattern.compile("[#%](?![A-Z][A-Z/0]+([!?,;\\t]|$)).*|[,;\\s]*");

  /** Its comma may mark decimals or thousands. */
  private static final Pattern AMBIGUOUS = Pattern.compile("[+-]?[1-9]\\d{0,2},\\d{3}");

  private MatrixFile() {}

  /**
   * Cells lie between semicolons or tabs, which allow a decimal comma; or else between commas or
   * spaces.
   */
  static List<List<Real>> read(String name, byte[] content) {
    List<List<Real>> rows = new ArrayList<>();
    List<String> lines =
        new String(content, StandardCharsets.UTF_8)
            .replaceAll("\uFEFF", "")
            .replace('−', '-')
            .lines()
            .map(String::strip)
            .toList();
    for (int i = 0; i < lines.size(); i++) {
      String line = lines.get(i);
      if (IDLE.matcher(line).matches()) {
        continue;
      }
      String place = name + ":" + (i + 1);
      String delimiter = line.matches(".*[;\\t].*") ? "[;\\t]" : line.contains(",") ? "," : "\\s+";
      rows.add(
          Stream.of(line.split(delimiter))
              .map(cell -> number(cell.strip().replaceAll("^\"(.*)\"$", "$1"), place))
              .toList());
      if (rows.get(rows.size() - 1).size() != rows.get(0).size()) {
        throw new InputException(
            "%s: this row has %s numbers, and the first has %s. Give every row the same number."
                .formatted(place, rows.get(rows.size() - 1).size(), rows.get(0).size()));
      }
    }
    if (rows.isEmpty()) {
      throw new InputException(name + ": the matrix has no rows. Write one on each line.");
    }
    return rows;
  }

  private static Real number(String cell, String place) {
    if (AMBIGUOUS.matcher(cell).matches()) {
      throw new InputException(
          "%s: the comma in %s may mark decimals or thousands. Write a point, or leave it out."
              .formatted(place, Entry.quote(cell)));
    }
    return Digits.parse(cell.replace(',', '.'))
        .map(value -> Real.of(value.doubleValue()))
        .orElseThrow(
            () ->
                new InputException(
                    "%s: %s is not a number. A matrix's file holds numbers alone, in UTF-8, with no header and no names of rows."
                        .formatted(place, Entry.quote(cell))));
  }
}
