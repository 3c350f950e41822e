package org.latentforce.internal.model.table;

import java.nio.file.Path;
import org.latentforce.internal.wiring.Discovery;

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
