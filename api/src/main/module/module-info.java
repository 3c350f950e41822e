/** What a plugin implements. */
module org.latentforce.spi {
  requires transitive org.jspecify;

  exports org.latentforce.spi;
}
