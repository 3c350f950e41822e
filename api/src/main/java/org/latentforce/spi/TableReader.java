package org.latentforce.spi;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/**
 * Turns the files of one format into rows of cells. It needs {@link Plugin#SPI_LEVEL} 3.
 *
 * <p>A reader does not judge its rows. The engine unpacks gzip, chooses among the grids, finds the
 * header, passes over titles, units and comments, reads the numbers and applies its limits, alike
 * for every format. Matrices come through the same readers.
 */
public interface TableReader {
  /**
   * {@return how sure it is that a file has its format} The surest reader gets the file. Every
   * reader is asked about every file, so look only at the name or the first bytes.
   *
   * @param source the file
   */
  Claim claim(Source source);

  /**
   * {@return each grid that the file could mean, in order of preference} A workbook has one for
   * each sheet, and text has one for each delimiter.
   *
   * @param source a file that it has claimed
   * @throws Unreadable if the file is damaged or too large
   */
  List<Grid> grids(Source source);

  /** How sure a reader is of a file, from least to most. */
  enum Claim {
    /** The file has another format. */
    NONE,
    /** Nothing marks the format, so it takes what no other reader claims. */
    FALLBACK,
    /** The file has a container that the format shares with others, such as zip. */
    LIKELY,
    /** The file has the format's own mark. */
    CERTAIN
  }

  /** A file. Implemented by the engine. */
  interface Source {
    /** {@return the file's name, without its folder} */
    String name();

    /** {@return its content, which a reader must not change} */
    byte[] bytes();

    /** {@return its content as text, with line feeds for line ends} Never decode it yourself. */
    String text();

    /** {@return the delimiters to try, in order of preference} A space is any run of spaces. */
    List<Character> delimiters();

    /** {@return the most bytes that a reader may unpack into memory at once} */
    int limit();
  }

  /** One way to see a file as rows. */
  interface Grid {
    /**
     * Gives each row in order, for as long as it is wanted. It may be called again, and then starts
     * from the top. Blank rows may be left out.
     *
     * @param rows takes a row, and returns whether it wants more. Let what it throws pass
     * @throws Unreadable if the file is damaged
     */
    void read(Predicate<Row> rows);

    /** {@return its name, by which {@code data.sheet} chooses it, if the format has sheets} */
    default Optional<String> sheet() {
      return Optional.empty();
    }

    /** {@return whether it is hidden from a person who opens the file} */
    default boolean isHidden() {
      return false;
    }

    /**
     * {@return the character between its cells, if it is text} A stray one would move cells into
     * other columns, so the engine then holds each row's length against the header's.
     */
    default Optional<Character> delimiter() {
      return Optional.empty();
    }
  }

  /**
   * A row of a grid.
   *
   * @param number its line or its row in the sheet, from one, which messages name
   * @param cells from the first column, with an empty one for each gap
   * @param hidden whether it is hidden or filtered out
   */
  record Row(int number, List<Cell> cells, boolean hidden) {}

  /**
   * A cell of a row.
   *
   * @param text what it holds, with a date or a time in ISO form
   * @param marks what else the format knows of it
   */
  record Cell(String text, Set<Mark> marks) {
    /**
     * {@return a cell of which nothing more is known}
     *
     * @param text what it holds
     */
    public static Cell of(String text) {
      return new Cell(text, Set.of());
    }
  }

  /** What a format may know of a cell. */
  enum Mark {
    /** It is stored as a number, so its text has a decimal point and no separators. */
    NUMBER,
    /** It was written in quotes. */
    QUOTED,
    /** It repeats the first cell of a merged range. */
    MERGED,
    /** It is a formula that was never worked out. */
    UNCALCULATED
  }

  /** Refuses a file. The engine adds the file's name. */
  final class Unreadable extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    /** The row's number, or zero. */
    private final int row;

    /**
     * Refuses a file.
     *
     * @param row the number of the row that is at fault, or zero for the whole file
     * @param message the cause and the cure
     */
    public Unreadable(int row, String message) {
      super(message);
      this.row = row;
    }

    /** {@return the number of the row that is at fault, or zero for the whole file} */
    public int row() {
      return row;
    }
  }
}
