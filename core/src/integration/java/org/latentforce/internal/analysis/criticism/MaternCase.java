package org.latentforce.internal.analysis.criticism;

import java.nio.file.Files;
import java.nio.file.Path;
import org.latentforce.internal.engine.loop.SmallFits;
import org.latentforce.internal.engine.study.Study;
import org.latentforce.internal.model.language.ModelSource;
import org.latentforce.internal.model.table.Table;

/** The reference case whose posterior is known, from the shared material. */
final class MaternCase {
  private MaternCase() {}

  static Path folder() {
    Path folder = Path.of(System.getProperty("latentforce.shared", ""), "cases", "matern");
    org.junit.jupiter.api.Assumptions.assumeTrue(
        Files.isDirectory(folder), "the reference cases are absent");
    return folder;
  }

  static Study study() {
    ModelSource source = ModelSource.read(folder().resolve("model.conf"));
    Table table = SmallFits.ENGINE.readTable(source, null);
    return SmallFits.ENGINE.compile(source, table).bind(table);
  }
}
