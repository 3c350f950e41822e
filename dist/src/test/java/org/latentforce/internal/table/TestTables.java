package org.latentforce.internal.table;

import org.latentforce.internal.registry.Discovery;
import java.nio.file.Path;

/** Reads tables with the readers on the class path. */
public final class TestTables {
  public static final Readers READERS = Readers.of(Discovery.onClassPath());

  private TestTables() {}

  public static Table read(Path file, ReadOptions options) {
    return TableFiles.read(file, options, READERS);
  }

  public static Table read(String source, byte[] content, ReadOptions options) {
    return TableFiles.read(source, content, options, READERS);
  }
}
