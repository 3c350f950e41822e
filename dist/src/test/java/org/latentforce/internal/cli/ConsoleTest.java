package org.latentforce.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import org.junit.jupiter.api.Test;
import org.latentforce.error.InputException;

class ConsoleTest {
  private static final long SECOND = 1_000_000_000;

  private final StringWriter err = new StringWriter();
  private long now;

  private Console console(int columns, boolean traces) {
    return new Console(
        new PrintWriter(Writer.nullWriter()), new PrintWriter(err), columns, traces, () -> false);
  }

  /** Does 600 of 1,000 steps at ten a second, after a start that is ten times slower. */
  private void train(Console console) {
    ProgressDisplay progress = new ProgressDisplay(console, false, () -> now);
    for (int step = 0; step <= 600; step++) {
      progress.show("Training", step, 1000, -12.5);
      now += step < 5 ? SECOND : SECOND / 10;
    }
  }

  @Test
  void aTerminalGetsOneLineWithTheTimeLeft() {
    Console console = console(66, false);
    train(console);
    assertThat(err.toString())
        .doesNotContain("\n")
        .endsWith("\rTraining [######----] 600/1000, 40 s left, ELBO -12.5\r");
    console.warn("w");
    assertThat(err.toString()).containsPattern("\r {53}\rwarning: w\\R$");
  }

  @Test
  void aNarrowTerminalNeverWraps() {
    train(console(20, false));
    assertThat(err.toString().split("\r")).allMatch(line -> line.length() < 20);
  }

  @Test
  void aLogGetsAFewLines() {
    train(console(0, false));
    assertThat(err.toString()).startsWith("Training...").hasLineCount(3);
  }

  @Test
  void controlCharactersDoNotReachTheTerminal() {
    console(0, false).note("a\033[2Jb");
    assertThat(err.toString().strip()).isEqualTo("a?[2Jb");
  }

  @Test
  void aBugGetsOneLineUnlessATraceIsAskedFor() {
    RuntimeException bug = new IllegalStateException("first\nsecond");
    assertThat(Complaints.report(bug, console(0, false))).isEqualTo(1);
    assertThat(err.toString()).hasLineCount(1).contains("ConsoleTest", "first", "LFM_TRACE=1");
    Complaints.report(bug, console(0, true));
    assertThat(err.toString()).contains("\tat ");
  }

  @Test
  void exhaustionGetsACauseAndACure() {
    assertThat(Complaints.report(new OutOfMemoryError("Java heap space"), console(0, false)))
        .isEqualTo(1);
    assertThat(err.toString()).contains("out of memory", "-Xmx");
    Throwable full = new InputException("cannot write", new IOException("No space left on device"));
    assertThat(Complaints.report(full, console(0, false))).isEqualTo(1);
    assertThat(err.toString()).contains("disk is full", "--out");
  }
}
