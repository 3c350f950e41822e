package org.latentforce.testkit;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.latentforce.spi.TableReader;
import org.latentforce.spi.TableReader.Cell;
import org.latentforce.spi.TableReader.Grid;
import org.latentforce.spi.TableReader.Row;

/** What every {@link TableReader} must do. */
public abstract class TableReaderContract {
  /** It has a gap, a repeated row, every digit of a double, and text that needs escaping. */
  private static final List<List<String>> TABLE =
      List.of(
          List.of("time", "site", "größe"),
          List.of("0", "north, \"upper\" <b>", "0.30000000000000004"),
          List.of("1.5", "", "-2"),
          List.of("1.5", "", "-2"),
          List.of("3", "東京", "1234.25"));

  private static final int LIMIT = 1 << 24;

  /** For subclasses. */
  protected TableReaderContract() {}

  /** {@return the reader to test} */
  protected abstract TableReader reader();

  /**
   * {@return a file in the reader's format} Text is in UTF-8, with commas if it has delimiters.
   *
   * @param rows the header, and then the rows, all of one length. An empty cell is a gap
   */
  protected abstract byte[] write(List<List<String>> rows);

  /** {@return the file's name} Override it for a reader that goes by the name's ending. */
  protected String fileName() {
    return "table";
  }

  @Test
  void claimsItsOwnFilesAndNoOthers() {
    assertThat(reader().claim(source(write(TABLE))))
        .as("its claim to its own file")
        .isNotEqualTo(TableReader.Claim.NONE);
    for (String other : List.of("", "t,y\n0,1\n")) {
      assertThat(reader().claim(new Sample("data.csv", other.getBytes(UTF_8))))
          .as("its claim to a CSV file")
          .isLessThanOrEqualTo(TableReader.Claim.FALLBACK);
    }
  }

  @Test
  void givesEveryCellInItsPlace() {
    byte[] file = write(TABLE);
    byte[] before = file.clone();
    List<Row> rows = all(first(file));
    assertThat(texts(rows)).as("the cells of its first grid").isEqualTo(TABLE);
    assertThat(rows.stream().map(Row::number))
        .as("the numbers of the rows")
        .isSorted()
        .doesNotHaveDuplicates()
        .allMatch(number -> number > 0, "counted from one");
    assertThat(file).as("the file's bytes afterwards").isEqualTo(before);
  }

  @Test
  void stopsWhenToldAndStartsAgain() {
    Grid grid = first(write(TABLE));
    List<Row> taken = new ArrayList<>();
    grid.read(row -> taken.add(row) && taken.size() < 2);
    assertThat(taken).as("the rows that it gave until it was told to stop").hasSize(2);
    assertThat(texts(all(grid))).as("the rows of a second reading").isEqualTo(TABLE);
  }

  @Test
  void letsTheEnginesRefusalsPass() {
    RuntimeException refusal = new IllegalStateException("too many rows");
    Grid grid = first(write(TABLE));
    Throwable thrown =
        catchThrowable(
            () ->
                grid.read(
                    row -> {
                      throw refusal;
                    }));
    assertThat(thrown).as("what comes out when the taker of the rows throws").isSameAs(refusal);
  }

  @Test
  void aFileThatIsCutShortIsReadOrRefused() {
    byte[] whole = write(TABLE);
    // Some dozens of places, whatever the file's length.
    for (int length = 0; length < whole.length; length += 1 + whole.length / 50) {
      Sample cut = source(Arrays.copyOf(whole, length));
      Throwable thrown =
          catchThrowable(
              () -> {
                if (reader().claim(cut) != TableReader.Claim.NONE) {
                  reader().grids(cut).forEach(TableReaderContract::all);
                }
              });
      if (thrown != null) {
        assertThat(thrown)
            .as("what it throws for the first %s bytes", length)
            .isInstanceOf(TableReader.Unreadable.class);
      }
    }
  }

  private Grid first(byte[] file) {
    List<Grid> grids = reader().grids(source(file));
    assertThat(grids).as("the grids of its own file").isNotEmpty();
    return grids.get(0);
  }

  private static List<Row> all(Grid grid) {
    List<Row> rows = new ArrayList<>();
    grid.read(rows::add);
    return rows.stream()
        .filter(row -> row.cells().stream().anyMatch(cell -> !cell.text().isEmpty()))
        .toList();
  }

  private static List<List<String>> texts(List<Row> rows) {
    return rows.stream().map(row -> row.cells().stream().map(Cell::text).toList()).toList();
  }

  private Sample source(byte[] file) {
    return new Sample(fileName(), file);
  }

  private record Sample(String name, byte[] bytes) implements TableReader.Source {
    @Override
    public String text() {
      return new String(bytes, UTF_8).replace("\r\n", "\n");
    }

    @Override
    public List<Character> delimiters() {
      return List.of(',');
    }

    @Override
    public int limit() {
      return LIMIT;
    }
  }
}
