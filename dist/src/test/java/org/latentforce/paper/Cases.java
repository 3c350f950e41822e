package org.latentforce.paper;

import java.nio.file.Path;
import org.latentforce.internal.engine.loop.Monitor;
import org.latentforce.internal.engine.loop.Result;
import org.latentforce.internal.engine.loop.SmallFits;
import org.latentforce.internal.model.language.ModelSource;
import org.latentforce.internal.model.table.Table;

/** The examples. */
final class Cases {
  private Cases() {}

  static Path example(String name) {
    return Path.of(System.getProperty("latentforce.root"), "examples", name);
  }

  /** Fits a folder's model, with keys and values of the inference in turn. */
  static Result fit(Path folder, String... settings) {
    ModelSource source = ModelSource.read(folder.resolve("model.conf"));
    for (int i = 0; i < settings.length; i += 2) {
      source = source.with("inference." + settings[i], settings[i + 1]);
    }
    Table table = SmallFits.ENGINE.readTable(source, null);
    return SmallFits.ENGINE
        .fitter()
        .fit(SmallFits.ENGINE.compile(source, table).bind(table), SmallFits.THREE, Monitor.NONE);
  }
}
