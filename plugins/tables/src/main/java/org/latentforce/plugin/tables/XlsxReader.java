package org.latentforce.plugin.tables;

import java.util.HexFormat;
import java.util.List;
import java.util.function.Function;
import org.latentforce.spi.TableReader;

/** Claims workbooks, and loads Apache POI only when there is one to read. */
final class XlsxReader implements TableReader {
  private static final String ZIP = "504b0304";
  private static final String COMPOUND_FILE = "d0cf11e0";

  @Override
  public Claim claim(Source source) {
    return List.of(ZIP, COMPOUND_FILE).contains(magic(source)) ? Claim.LIKELY : Claim.NONE;
  }

  @Override
  public List<Grid> grids(Source source) {
    if (magic(source).equals(COMPOUND_FILE)) {
      throw new Unreadable(
          0,
          "this is an old .xls workbook, or one with a password. Save it as .xlsx without a password, or as CSV.");
    }
    return Loaded.WORKBOOKS.apply(source);
  }

  private static String magic(Source source) {
    byte[] bytes = source.bytes();
    return HexFormat.of().formatHex(bytes, 0, Math.min(bytes.length, ZIP.length() / 2));
  }

  private static final class Loaded {
    static final Function<Source, List<Grid>> WORKBOOKS = PoiLoader.workbooks();
  }
}
