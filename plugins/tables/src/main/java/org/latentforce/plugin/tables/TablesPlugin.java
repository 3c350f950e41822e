package org.latentforce.plugin.tables;

import java.util.List;
import org.latentforce.spi.Factory;
import org.latentforce.spi.Plugin;
import org.latentforce.spi.TableReader;

/** Offers the table readers {@code delimited} and {@code xlsx}. */
public final class TablesPlugin implements Plugin {
  /** For the service loader. */
  public TablesPlugin() {}

  @Override
  public int requiredLevel() {
    return 3;
  }

  @Override
  public List<Factory<TableReader>> tableReaders() {
    return List.of(
        Factory.of(
            "delimited",
            "Text with commas, semicolons, tabs, bars or spaces between its cells.",
            List.of(),
            args -> new DelimitedReader()),
        Factory.of(
            "xlsx", "The sheets of an Excel workbook.", List.of(), args -> new XlsxReader()));
  }
}
