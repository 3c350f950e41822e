package org.latentforce.internal.cli;

import java.util.function.LongSupplier;
import org.latentforce.Progress;
import org.latentforce.internal.model.table.Digits;

/**
 * Shows how far a command has come: as a bar on a terminal, and elsewhere as a line for each task
 * and one more now and then. The progressbar library, with JLine, takes 0.16 s of CPU to start.
 */
final class ProgressDisplay {
  static final String GROUPS = "Fitting groups";

  private static final long SECOND = 1_000_000_000;
  private static final long REDRAW = SECOND / 10;
  private static final long RELOG = 30 * SECOND;
  private static final int WIDEST_BAR = 30;

  /** What the text beside the bar may need. */
  private static final int TEXT_COLUMNS = 56;

  private final Console console;
  private final boolean quiet;
  private final LongSupplier clock;
  private String task = "";
  private long shown;

  // The rate is measured from the older of two marks. They move up as the task doubles in age, so
  // that the slow steps before the JIT compiler has finished are forgotten.
  private long began;
  private Mark older = new Mark(0, 0);
  private Mark newer = older;

  private record Mark(long time, int done) {}

  /** The clock counts nanoseconds. */
  ProgressDisplay(Console console, boolean quiet, LongSupplier clock) {
    this.console = console;
    this.quiet = quiet;
    this.clock = clock;
  }

  void show(Progress progress) {
    progress.reason().ifPresent(this::explain);
    String name =
        switch (progress.phase()) {
          case STARTING -> "Finding a start";
          case TRAINING -> "Training";
          case SAMPLING -> "Sampling";
          case DRAWING -> "Drawing";
          case CHECKING -> "Checking";
          case WRITING -> "Writing";
          case GROUPS -> GROUPS;
          case PREDICTING -> "Predicting";
          case SIMULATING -> "Simulating";
          case SCORING -> "Scoring";
          case COMPARING -> "Comparing";
        };
    show(name, progress.done(), progress.total(), progress.elbo());
  }

  private synchronized void explain(String reason) {
    if (!quiet) {
      console.note(reason);
      task = "";
    }
  }

  /** Reports on a task. One with a total of 1 has no bar. */
  synchronized void show(String name, int done, int total, double elbo) {
    if (quiet) {
      return;
    }
    long now = clock.getAsLong();
    boolean fresh = !name.equals(task);
    boolean terminal = console.columns() > 0;
    if (fresh) {
      task = name;
      began = now;
      newer = new Mark(now, done);
      older = newer;
    } else if (now - shown < (terminal ? REDRAW : RELOG)) {
      return;
    } else if (now - began > 2 * (newer.time - began)) {
      older = newer;
      newer = new Mark(now, done);
    }
    shown = now;
    if (total <= 1 || (fresh && !terminal)) {
      emit(name + "...");
      return;
    }
    String text = name + (terminal ? bar(done, total) : ": ") + done + "/" + total;
    if (done > older.done && total > done) {
      double each = (double) (now - older.time) / (done - older.done) / SECOND;
      text += ", " + duration((long) Math.ceil(each * (total - done))) + " left";
    }
    emit(Double.isFinite(elbo) ? text + ", ELBO " + Digits.significant(elbo, 5) : text);
  }

  private void emit(String text) {
    if (console.columns() > 0) {
      console.status(text);
    } else {
      console.note(text);
    }
  }

  private String bar(int done, int total) {
    int width = Math.min(WIDEST_BAR, console.columns() - TEXT_COLUMNS);
    int filled = (int) ((long) width * Math.min(done, total) / total);
    return width < 5 ? " " : " [" + "#".repeat(filled) + "-".repeat(width - filled) + "] ";
  }

  private static String duration(long seconds) {
    if (seconds < 100) {
      return seconds + " s";
    }
    long minutes = (seconds + 30) / 60;
    return minutes < 100 ? minutes + " min" : minutes / 60 + " h " + minutes % 60 + " min";
  }
}
