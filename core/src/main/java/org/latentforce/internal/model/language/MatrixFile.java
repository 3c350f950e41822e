package org.latentforce.internal.model.language;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.latentforce.error.InputException;
import org.latentforce.internal.model.data.DataFiles;
import org.latentforce.internal.model.data.DataSettings;
import org.latentforce.internal.model.language.tree.Entry;
import org.latentforce.internal.model.symbolic.Edition;
import org.latentforce.internal.model.table.NumberGrid;
import org.latentforce.internal.model.table.Readers;

/** Reads the file that a matrix's block names, in the form that the block states. */
final class MatrixFile {
  private static final String FILE = "file";
  private static final String HEADER = "header";
  private static final String INDEX = "index";
  private static final List<String> KEYS =
      List.of(FILE, "sheet", "delimiter", "decimal", "encoding", HEADER, INDEX);

  /** A key as the readers' messages spell it, which is a table's. */
  private static final Pattern KEY =
      Pattern.compile("(?<= )data(?=\\.(" + String.join("|", KEYS) + ")\\b)");

  private MatrixFile() {}

  static double[][] read(Entry block, boolean square, Context context) {
    Entry file = block.allowing(KEYS).require(FILE, "Name its file, as in file = k.csv.");
    byte[] content = context.file(file.text(), file);
    if (context.rules().edition().isBefore(Edition.THIRD)) {
      return saved(content);
    }
    DataSettings stated = DataSettings.NONE;
    for (DataSettings.Key key : DataSettings.Key.values()) {
      Entry given = block.find(key.path().substring(key.path().indexOf('.') + 1)).orElse(null);
      stated = given == null ? stated : stated.with(key, given.text(), given.place());
    }
    NumberGrid.Known known =
        new NumberGrid.Known(
            DataFiles.form(stated), flag(block, HEADER), flag(block, INDEX), square);
    try {
      return NumberGrid.read(file.text(), content, known, Readers.of(context.registry()));
    } catch (InputException e) {
      throw new InputException(
          KEY.matcher(String.valueOf(e.getMessage())).replaceAll(found -> block.key()), e);
    }
  }

  private static @Nullable Boolean flag(Entry block, String key) {
    return block.find(key).map(Entry::flag).orElse(null);
  }

  /**
   * The numbers that earlier editions took from a file, which was checked when its fit was made.
   * Every line was a row, and a comma was decimal only beside a semicolon or a tab.
   */
  private static double[][] saved(byte[] content) {
    return new String(content, StandardCharsets.UTF_8)
        .replaceAll("[\uFEFF\"]", "")
        .replace('−', '-')
        .lines()
        .map(String::strip)
        .filter(line -> !line.matches("[#%].*|[,;\\s]*"))
        .map(
            line ->
                line.split(
                    line.matches(".*[;\\t].*") ? "[;\\t]" : line.contains(",") ? "," : "\\s+"))
        .map(
            cells ->
                Stream.of(cells)
                    .mapToDouble(cell -> Double.parseDouble(cell.strip().replace(',', '.')))
                    .toArray())
        .toArray(double[][]::new);
  }
}
