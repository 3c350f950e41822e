package org.latentforce.internal.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.latentforce.FitOptions;
import org.latentforce.Latentforce;

/**
 * What a command works with: the facade, with its plugins and threads, and a display of progress.
 */
final class Workbench implements AutoCloseable {
  private final Console console;
  private final boolean quiet;
  private final Latentforce latentforce;
  private final ProgressDisplay display;
  private final Set<String> warned = ConcurrentHashMap.newKeySet();

  Workbench(Console console, List<Path> pluginFolders, int threads, boolean quiet) {
    this.console = console;
    this.quiet = quiet;
    Latentforce.Builder builder = Latentforce.builder().threads(threads);
    pluginFolders.forEach(builder::pluginFolder);
    latentforce = builder.build();
    latentforce.warnings().forEach(console::warn);
    display = new ProgressDisplay(console, quiet, System::nanoTime);
  }

  Latentforce latentforce() {
    return latentforce;
  }

  ProgressDisplay display() {
    return display;
  }

  /** Options that show progress and warnings, that Ctrl-C cancels, and that write to any folder. */
  FitOptions options(@Nullable Path out) {
    FitOptions options =
        FitOptions.defaults()
            .withListener(display::show)
            .withCancellation(console::cancelled)
            .withWarnings(this::warn);
    return out == null ? options : options.withOutput(out);
  }

  /** Gives a warning, unless it has been given. */
  void warn(String text) {
    if (warned.add(text)) {
      console.warn(text);
    }
  }

  /** Tells the user something, unless they asked for quiet. */
  void inform(String text) {
    if (!quiet) {
      console.note(text);
    }
  }

  @Override
  public void close() {
    console.status("");
    latentforce.close();
  }
}
