package org.latentforce.internal.cli;

import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Path;
import org.latentforce.internal.compiler.kernel.WarmUp;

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
      // An equation that is not linear, and a likelihood that is not normal, take other parts of
      // the engine.
      {
        "fit",
        model,
        "--out",
        out,
        "--draws=128",
        "--set=inference.effort=0",
        "--set=inference.starts=1",
        "--set=states.x.derivative=u - decay * sin(x)",
        "--set=observations.y=student_t(4, x, noise)"
      },
      {"predict", out, "--horizon=1", "--out", out},
      {"criticise", out, "--against=laplace", "--draws=20"},
      {"simulate", model}
    };
    WarmUp.run();
    for (String[] command : commands) {
      int status = Lfm.run(console, command);
      if (status != 0) {
        return status;
      }
    }
    return 0;
  }
}
