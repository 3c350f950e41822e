/** The default path flow. */
module org.latentforce.plugin.iaf {
  requires transitive org.latentforce.spi;
  requires java.management;
  requires jdk.management;
  requires org.jspecify;

  exports org.latentforce.plugin.iaf;

  provides org.latentforce.spi.Plugin with
      org.latentforce.plugin.iaf.LocalIafPlugin;
}
