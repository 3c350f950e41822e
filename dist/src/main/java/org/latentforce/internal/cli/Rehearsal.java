package org.latentforce.internal.cli;

import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Path;

/** A short run of the usual commands, from which the script archives the classes that they load. */
final class Rehearsal {
  private Rehearsal() {}

  /** Works in an empty folder, and returns the first exit status that is not zero. */
  static int run(Path folder) {
    PrintWriter nowhere = new PrintWriter(Writer.nullWriter());
    Console console = new Console(nowhere, nowhere, 80, false, () -> false);
    String model = folder.resolve("model.conf").toString();
    String out = folder.resolve("out").toString();
    String[][] commands = {
      {"--help"},
      {"new", folder.toString()},
      {"check", model},
      {"fit", model, "--out", out, "--draws=128", "--set=inference.iterations=30"},
      // A likelihood that is not normal takes other parts of the engine.
      {
        "fit",
        model,
        "--out",
        out,
        "--draws=128",
        "--set=inference.effort=0",
        "--set=inference.starts=1",
        "--set=observations.y=student_t(4, x, noise)"
      }
    };
    for (String[] command : commands) {
      int status = Lfm.run(console, command);
      if (status != 0) {
        return status;
      }
    }
    return 0;
  }
}
