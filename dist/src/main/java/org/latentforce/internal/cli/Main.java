package org.latentforce.internal.cli;

import java.io.File;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.latentforce.internal.compiler.kernel.WarmUp;

/** The process: its streams, its signals and its exit status. */
public final class Main {
  /** How long a cancelled command has to save its work. */
  private static final long GRACE_SECONDS = 30;

  /** The commands that run the engine's vector loops. */
  private static final Set<String> COMPUTING =
      Set.of("fit", "update", "compare", "predict", "criticise", "simulate");

  private Main() {}

  public static void main(String[] args) {
    boolean vectors = VectorModule.load();
    String rehearsal = System.getProperty("latentforce.rehearsal");
    if (rehearsal != null) {
      System.exit(Rehearsal.run(Path.of(rehearsal)));
    }
    if (args.length > 0
        && COMPUTING.contains(args[0])
        && Runtime.getRuntime().availableProcessors() > 1) {
      Thread warming = new Thread(WarmUp::run, "lfm-warm-up");
      warming.setDaemon(true);
      warming.start();
    }
    AtomicBoolean cancelled = new AtomicBoolean();
    CountDownLatch finished = new CountDownLatch(1);
    Console console =
        new Console(
            writer(FileDescriptor.out),
            writer(FileDescriptor.err),
            Integer.getInteger("latentforce.columns", 0),
            !Objects.requireNonNullElse(System.getenv(Complaints.TRACE), "").isEmpty(),
            cancelled::get);
    if (!vectors) {
      console.warn("this Java has no Vector API, so fits are slower. A full JDK has it.");
    }
    // After a signal the JVM runs its hooks, and then exits with 128 plus the signal's number.
    Runtime.getRuntime()
        .addShutdownHook(
            new Thread(
                () -> {
                  cancelled.set(true);
                  try {
                    if (!finished.await(GRACE_SECONDS, TimeUnit.SECONDS)) {
                      console.note(
                          "Stopped without waiting any longer. The last checkpoint, if any, is intact.");
                    }
                  } catch (InterruptedException e) {
                    Thread.currentThread().interrupt();
                  }
                }));
    int status;
    try {
      status = Lfm.run(console, args);
    } finally {
      finished.countDown();
    }
    System.exit(status);
  }

  /** Text is UTF-8 whatever the locale, except on Windows, whose console has its own code page. */
  private static PrintWriter writer(FileDescriptor stream) {
    java.io.Console terminal = File.separatorChar == '\\' ? System.console() : null;
    return new PrintWriter(
        new FileOutputStream(stream),
        false,
        terminal == null ? StandardCharsets.UTF_8 : terminal.charset());
  }
}
