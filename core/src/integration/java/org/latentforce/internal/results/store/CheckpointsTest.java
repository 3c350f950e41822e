package org.latentforce.internal.results.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.latentforce.internal.engine.loop.SmallFits.ENGINE;
import static org.latentforce.internal.engine.loop.SmallFits.fit;
import static org.latentforce.internal.results.store.Decay.bytes;
import static org.latentforce.internal.results.store.Decay.source;
import static org.latentforce.internal.results.store.Decay.study;
import static org.latentforce.internal.results.store.Decay.table;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.latentforce.error.InputException;
import org.latentforce.internal.engine.loop.Monitor;
import org.latentforce.internal.engine.loop.Result;
import org.latentforce.internal.engine.loop.SmallFits;
import org.latentforce.internal.engine.sampling.FitState;
import org.latentforce.internal.engine.study.Study;
import org.latentforce.internal.model.language.ModelSource;
import org.latentforce.internal.model.system.Workers;

class CheckpointsTest {
  @TempDir Path folder;
  private final List<String> warnings = new ArrayList<>();

  @Test
  void anInterruptInTrainingLeavesACheckpointThatEndsAsAnUnbrokenRun() {
    ModelSource source =
        source("inference.flow", "local_iaf(layers = 2, conditioner = convolution(width = 4))");
    interrupt(source, Monitor.Phase.TRAINING, 7);
    assertThat(checkpoints(study(source), Monitor.NONE).read().orElseThrow().training().steps())
        .isEqualTo(7);
    List<Integer> steps = new ArrayList<>();
    Result resumed = resume(checkpoints(study(source), at(Monitor.Phase.TRAINING, 0, steps::add)));
    assertThat(steps).startsWith(8);
    assertThat(bytes(resumed)).isEqualTo(bytes(fit(study(source))));
  }

  @Test
  void anInterruptInNutsLeavesACheckpointThatEndsAsAnUnbrokenRun() {
    interrupt(Decay.nuts(), Monitor.Phase.SAMPLING, 1);
    Study study = study(Decay.nuts());
    FitState state = checkpoints(study, Monitor.NONE).read().orElseThrow();
    assertThat(state.chains()).hasSize(2);
    assertThat(state.chains()).anyMatch(chain -> chain.positions().size() < 32);
    assertThat(bytes(resume(checkpoints(study, Monitor.NONE)))).isEqualTo(bytes(fit(study)));
  }

  @Test
  void aRunThatDiesLeavesItsLastRegularCheckpoint() {
    Study study = study(source());
    Monitor dying =
        at(
            Monitor.Phase.TRAINING,
            10,
            done -> {
              throw new IllegalStateException("killed");
            });
    assertThatThrownBy(
            () -> resume(new Checkpoints(file(), study, dying, warnings::add, Duration.ofDays(1))))
        .hasMessage("killed");
    assertThat(file()).doesNotExist();
    assertThatThrownBy(
            () -> resume(new Checkpoints(file(), study, dying, warnings::add, Duration.ZERO)))
        .hasMessage("killed");
    assertThat(file()).exists();
    assertThat(bytes(resume(checkpoints(study, Monitor.NONE)))).isEqualTo(bytes(fit(study)));
  }

  @Test
  void anotherRunsCheckpointIsRefusedWithTheCure() throws IOException {
    interrupt(source(), Monitor.Phase.TRAINING, 3);
    refused(study(source("inference.seed", "2")), "inference.seed = 1, and this run has 2");
    refused(study(source("parameters.rate", "lognormal(0, 0.4)")), "another model");
    refused(SmallFits.study(source(), table(2)), "other data");
    assertThatThrownBy(() -> SavedFit.read(file(), ENGINE.registry(), SmallFits.ONE))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("did not finish");
    Files.write(file(), Arrays.copyOf(Files.readAllBytes(file()), 3000));
    refused(study(source()), "truncated");
  }

  @Test
  void aCheckpointThatCannotBeWrittenCostsOneWarning() throws IOException {
    Path blocked = Files.createFile(folder.resolve("file")).resolve("fit.lfm");
    Checkpoints checkpoints =
        new Checkpoints(blocked, study(source()), Monitor.NONE, warnings::add, Duration.ZERO);
    checkpoints.save(resume(checkpoints).trained().state());
    assertThat(warnings).singleElement().asString().contains("cannot save a checkpoint");
  }

  private static Result resume(Checkpoints checkpoints) {
    return checkpoints.fit(ENGINE.fitter(), Workers.serial(), checkpoints.read());
  }

  private void refused(Study study, String cause) {
    assertThatThrownBy(checkpoints(study, Monitor.NONE)::read)
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(cause, "--resume");
  }

  private void interrupt(ModelSource source, Monitor.Phase phase, int after) {
    Monitor interrupting = at(phase, after, done -> Thread.currentThread().interrupt());
    Throwable thrown = catchThrowable(() -> resume(checkpoints(study(source), interrupting)));
    assertThat(Thread.interrupted()).isTrue();
    assertThat(thrown).isInstanceOf(CancellationException.class);
    assertThat(warnings).isEmpty();
  }

  private static Monitor at(Monitor.Phase wanted, int from, Consumer<Integer> action) {
    return new Monitor() {
      @Override
      public void progress(Phase phase, int done, int total, double elbo) {
        if (phase == wanted && done >= from) {
          action.accept(done);
        }
      }
    };
  }

  private Checkpoints checkpoints(Study study, Monitor follower) {
    return new Checkpoints(file(), study, follower, warnings::add);
  }

  private Path file() {
    return folder.resolve("checkpoints/fit.lfm");
  }
}
