package org.latentforce.plugin.tables;

import java.util.List;
import org.latentforce.spi.TableReader;

/** Reads CSV and its relatives. */
final class DelimitedReader implements TableReader {
  @Override
  public Claim claim(Source source) {
    return Claim.FALLBACK;
  }

  @Override
  public List<Grid> grids(Source source) {
    String text = source.text() + "\n" + DelimitedGrid.END;
    return source.delimiters().stream()
        .<Grid>map(delimiter -> new DelimitedGrid(text, delimiter))
        .toList();
  }
}
