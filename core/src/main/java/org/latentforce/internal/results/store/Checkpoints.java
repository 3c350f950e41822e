package org.latentforce.internal.results.store;

import com.google.common.base.Suppliers;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.latentforce.error.InputException;
import org.latentforce.internal.compiler.kernel.Backend;
import org.latentforce.internal.engine.approximation.SamplePass;
import org.latentforce.internal.engine.loop.Fitter;
import org.latentforce.internal.engine.loop.Monitor;
import org.latentforce.internal.engine.loop.Result;
import org.latentforce.internal.engine.sampling.FitState;
import org.latentforce.internal.engine.sampling.NoiseStream;
import org.latentforce.internal.engine.study.Study;
import org.latentforce.internal.model.language.ModelSource;
import org.latentforce.internal.model.symbolic.Edition;
import org.latentforce.internal.model.system.Workers;
import org.latentforce.internal.results.archive.ArchiveReader;
import org.latentforce.internal.results.archive.ArchiveWriter;
import org.latentforce.internal.results.archive.StateCodec;

/**
 * Saves one fit's state every few seconds and when it is cancelled, and passes its progress on. A
 * checkpoint that cannot be written costs a warning, and never the fit.
 */
public final class Checkpoints implements Monitor {
  private static final Duration USUAL_PAUSE = Duration.ofSeconds(5);

  /** A pause lasts at least this many times as long as the save before it. */
  private static final int PAUSE_PER_SAVE = 20;

  /** The folder of the point at which a checkpoint's formulas are probed. */
  static final String PROBED = "probed/";

  private static final String CURE = "Leave out --resume to start afresh.";

  private final Path file;
  private Study study;
  private final Monitor follower;
  private final Consumer<String> warnings;
  private final long pause;
  private Supplier<Recipe> recipe;
  private long due;
  private boolean warned;
  private Probes.@Nullable Point centre;

  /**
   * Follows a fit of a study.
   *
   * @param file such as {@link OutputFolder#checkpoint}
   * @param follower is told of the progress
   */
  public Checkpoints(Path file, Study study, Monitor follower, Consumer<String> warnings) {
    this(file, study, follower, warnings, USUAL_PAUSE);
  }

  Checkpoints(Path file, Study study, Monitor follower, Consumer<String> warnings, Duration pause) {
    this.file = file;
    this.study = study;
    this.follower = follower;
    this.warnings = warnings;
    this.pause = pause.toNanos();
    recipe = Suppliers.memoize(() -> Recipe.of(study));
    due = System.nanoTime() + this.pause;
  }

  /** Runs the fit under this monitor: from a state that was {@link #read}, or else afresh. */
  public Result fit(Fitter fitter, Workers workers, Optional<FitState> earlier) {
    return earlier.isPresent()
        ? fitter.resume(study, earlier.get(), workers, this)
        : fitter.fit(study, workers, this);
  }

  /**
   * The saved state, if this release left one. From then on the study is under that state's scheme
   * and bases.
   *
   * @throws InputException if it is damaged, or is of another model, table or settings
   */
  public Optional<FitState> read() {
    if (!Files.isRegularFile(file)) {
      return Optional.empty();
    }
    try (InputStream stream = Files.newInputStream(file)) {
      return SavedFit.unpack(stream, file.toString(), CURE, this::read);
    } catch (IOException e) {
      throw new InputException(file + ": cannot read the checkpoint (" + e + "). " + CURE, e);
    }
  }

  /** Saves a state now, such as a finished one whose results are not yet in place. */
  public void save(FitState state) {
    long began = System.nanoTime();
    try {
      Files.createDirectories(Objects.requireNonNull(file.toAbsolutePath().getParent()));
      DurableFiles.replace(
          file,
          stream -> {
            ArchiveWriter out = new ArchiveWriter(stream);
            recipe.get().write(out);
            Probes.Point point = centre(state);
            out.doubles(PROBED + "parameters", point.parameters());
            out.doubles(PROBED + "path", point.path());
            Witness.of(study, List.of(point)).write(out);
            StateCodec.write(out, state);
            out.finish();
          });
    } catch (IOException e) {
      if (!warned) {
        warned = true;
        warnings.accept(
            file
                + ": cannot save a checkpoint ("
                + e.getMessage()
                + "). Check the free space and the permissions.");
      }
    }
    long ended = System.nanoTime();
    due = ended + Math.max(pause, PAUSE_PER_SAVE * (ended - began));
  }

  @Override
  public void progress(Phase phase, int done, int total, double elbo) {
    follower.progress(phase, done, total, elbo);
  }

  @Override
  public void restart(Study refined) {
    study = refined;
    recipe = Suppliers.memoize(() -> Recipe.of(refined));
    centre = null;
    follower.restart(refined);
  }

  @Override
  public void explain(String reason) {
    follower.explain(reason);
  }

  @Override
  public void checkpoint(Supplier<FitState> state, boolean stopping) {
    if (stopping || System.nanoTime() - due >= 0) {
      save(state.get());
    }
    follower.checkpoint(state, stopping);
  }

  private Optional<FitState> read(ArchiveReader in) throws IOException {
    Recipe saved = Recipe.read(in, file.toString());
    if (saved.format() < Recipe.FORMAT || saved.edition() != Edition.LATEST) {
      return afresh();
    }
    Optional<String> difference = saved.difference(recipe.get());
    if (difference.isPresent()) {
      throw new InputException(
          file
              + ": the checkpoint was made "
              + difference.get()
              + ". Repeat the earlier run exactly, or leave out --resume to start afresh.");
    }
    boolean derives = saved.files().keySet().stream().anyMatch(ModelSource::isDerived);
    Study resumed = (derives ? study.withFiles(saved.files()) : study).under(saved.scheme());
    refuseIfChanged(in, saved, resumed);
    if (StateCodec.version(in) != StateCodec.VERSION) {
      return afresh();
    }
    FitState checked =
        StateCodec.check(StateCodec.read(in, resumed, List.of(NoiseStream.CURRENT)), resumed)
            .state();
    in.finish();
    restart(resumed);
    return Optional.of(checked);
  }

  private Optional<FitState> afresh() {
    warnings.accept(file + ": this checkpoint is of another release, so the fit starts afresh.");
    return Optional.empty();
  }

  /** The centre of the start, which no later state of the fit changes. */
  private Probes.Point centre(FitState state) {
    if (centre == null) {
      SamplePass pass =
          new SamplePass(study.family(), state.start().approximation(), 1, Backend.LOOPS);
      pass.forward();
      int nodes = study.dataset().mesh().nodes();
      double[] path = new double[nodes * study.plan().stepper().dimension()];
      pass.path().states().copyLane(0, 0, nodes, path, 0);
      centre =
          new Probes.Point(
              Arrays.copyOf(pass.path().scalars().values(), study.model().parameters().size()),
              path);
    }
    return centre;
  }

  private void refuseIfChanged(ArchiveReader in, Recipe saved, Study resumed) throws IOException {
    Probes.Point point =
        new Probes.Point(
            in.doubles(PROBED + "parameters", study.model().parameters().size()),
            in.doubles(
                PROBED + "path",
                resumed.dataset().mesh().nodes() * resumed.plan().stepper().dimension()));
    List<Probes.Part> changed = Witness.read(in).changed(Probes.of(resumed, List.of(point)));
    if (!changed.isEmpty()) {
      throw new InputException(
          "%s: the formulas of %s have changed since the checkpoint was made. Put the earlier plugin back, or leave out --resume to start afresh."
              .formatted(file, new Suspects(study, saved.choices()).among(Probes.makers(changed))));
    }
  }
}
