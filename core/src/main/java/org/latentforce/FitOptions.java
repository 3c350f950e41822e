package org.latentforce;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.latentforce.error.InputException;
import org.latentforce.internal.engine.loop.Monitor;
import org.latentforce.internal.results.store.OutputFolder;

/**
 * How a fit, a prediction, a simulation or a criticism is followed and cancelled, and where it
 * writes its files. Only {@link #withReplace} changes a result: the method, the seed and the draws
 * are the model's {@code inference} keys.
 */
public final class FitOptions {
  private final Consumer<Progress> listener;
  private final BooleanSupplier cancelled;
  private final Consumer<String> warnings;
  private final @Nullable Path output;
  private final boolean resume;
  private final boolean overwrite;
  private final boolean replace;

  private FitOptions(
      Consumer<Progress> listener,
      BooleanSupplier cancelled,
      Consumer<String> warnings,
      @Nullable Path output,
      boolean resume,
      boolean overwrite,
      boolean replace) {
    this.listener = Objects.requireNonNull(listener);
    this.cancelled = Objects.requireNonNull(cancelled);
    this.warnings = Objects.requireNonNull(warnings);
    this.output = output;
    this.resume = resume;
    this.overwrite = overwrite;
    this.replace = replace;
  }

  /** {@return options with no listener and no files, under which only an interrupt cancels} */
  public static FitOptions defaults() {
    return new FitOptions(progress -> {}, () -> false, warning -> {}, null, false, false, false);
  }

  /**
   * Sets the listener, which is called at every step and so should be quick.
   *
   * @param listener is called on the thread that asked for the work; for groups, on several at once
   * @return new options
   */
  public FitOptions withListener(Consumer<Progress> listener) {
    return new FitOptions(listener, cancelled, warnings, output, resume, overwrite, replace);
  }

  /**
   * Sets a way to cancel.
   *
   * @param cancelled is asked often, from any thread. Once it is true, the work soon throws {@link
   *     java.util.concurrent.CancellationException}
   * @return new options
   */
  public FitOptions withCancellation(BooleanSupplier cancelled) {
    return new FitOptions(listener, cancelled, warnings, output, resume, overwrite, replace);
  }

  /**
   * Sets what is told of the warnings that arise on the way: doubts about the model or the data,
   * before the work begins, and a checkpoint or a report that could not be written.
   *
   * @param warnings may be called from any thread
   * @return new options
   */
  public FitOptions withWarnings(Consumer<String> warnings) {
    return new FitOptions(listener, cancelled, warnings, output, resume, overwrite, replace);
  }

  /**
   * Has the work write the files that its command would write for {@code --out}. A fit also keeps
   * checkpoints there. Someone else's file in the way is refused before the work begins, and
   * earlier results are replaced only once all new files are complete.
   *
   * @param folder is made if need be
   * @return new options
   */
  public FitOptions withOutput(Path folder) {
    return new FitOptions(
        listener, cancelled, warnings, Objects.requireNonNull(folder), resume, overwrite, replace);
  }

  /**
   * Has a fit continue from the checkpoint in its {@linkplain #withOutput folder}, if there is one.
   * It then ends as an unbroken fit would.
   *
   * @param resume false starts afresh
   * @return new options
   */
  public FitOptions withResume(boolean resume) {
    return new FitOptions(listener, cancelled, warnings, output, resume, overwrite, replace);
  }

  /**
   * Lets a fit or a comparison replace an updated fit in its {@linkplain #withOutput folder},
   * although it lacks some of that one's rows. This is {@code --overwrite}.
   *
   * @param overwrite false refuses that, before the work begins
   * @return new options
   */
  public FitOptions withOverwrite(boolean overwrite) {
    return new FitOptions(listener, cancelled, warnings, output, resume, overwrite, replace);
  }

  /**
   * Lets the values of an {@linkplain Fit#update(Data, FitOptions) update} replace those that the
   * fit has for the same time. This is {@code lfm update --replace}.
   *
   * @param replace false refuses such values
   * @return new options
   */
  public FitOptions withReplace(boolean replace) {
    return new FitOptions(listener, cancelled, warnings, output, resume, overwrite, replace);
  }

  /** {@return whether the {@linkplain #withOutput folder} now holds a checkpoint} */
  public boolean hasCheckpoint() {
    return output != null && OutputFolder.hasCheckpoint(output);
  }

  boolean isCancelled() {
    return cancelled.getAsBoolean();
  }

  Consumer<String> warnings() {
    return warnings;
  }

  Optional<Path> output() {
    if (resume && output == null) {
      throw new InputException(
          "there is no folder to resume from. Name it with FitOptions.withOutput.");
    }
    return Optional.ofNullable(output);
  }

  boolean resumes() {
    return resume;
  }

  boolean overwrites() {
    return overwrite;
  }

  boolean replaces() {
    return replace;
  }

  /** Does some work and, if there is a folder, puts a command's files of its result there. */
  <T> T writing(
      String command, List<String> names, Supplier<T> work, BiConsumer<T, OutputFolder> files) {
    if (output == null) {
      return work.get();
    }
    try (OutputFolder folder = OutputFolder.open(output, command)) {
      folder.reserve(names);
      T result = work.get();
      files.accept(result, folder);
      folder.commit(command);
      return result;
    }
  }

  Monitor monitor(@Nullable String group) {
    return new Monitor() {
      private @Nullable String reason;

      @Override
      public void explain(String text) {
        reason = reason == null ? text : reason + " " + text;
      }

      @Override
      public void progress(Phase phase, int done, int total, double elbo) {
        String given = reason;
        reason = null;
        listener.accept(
            new Progress(group, Progress.Phase.valueOf(phase.name()), done, total, elbo, given));
      }
    };
  }
}
