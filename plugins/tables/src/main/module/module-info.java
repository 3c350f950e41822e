/** The readers of delimited text and of workbooks. */
module org.latentforce.plugin.tables {
  requires transitive org.latentforce.spi;
  requires de.siegmar.fastcsv;
  requires org.jspecify;

  // For the copy of Apache POI that the jar holds.
  requires java.desktop;
  requires java.logging;
  requires java.xml;

  exports org.latentforce.plugin.tables;

  provides org.latentforce.spi.Plugin with
      org.latentforce.plugin.tables.TablesPlugin;
}
