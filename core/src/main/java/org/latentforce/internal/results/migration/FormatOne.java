package org.latentforce.internal.results.migration;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.zip.ZipException;
import org.latentforce.error.InferenceException;
import org.latentforce.error.InputException;
import org.latentforce.internal.engine.approximation.Approximation;
import org.latentforce.internal.engine.checks.ChainHealth;
import org.latentforce.internal.engine.checks.Diagnosis;
import org.latentforce.internal.engine.checks.Fitted;
import org.latentforce.internal.engine.checks.Measurement;
import org.latentforce.internal.engine.loop.Result;
import org.latentforce.internal.engine.posterior.Origin;
import org.latentforce.internal.engine.posterior.Posterior;
import org.latentforce.internal.engine.refinement.Appraisal;
import org.latentforce.internal.engine.sampling.ChainRecord;
import org.latentforce.internal.engine.sampling.FitState;
import org.latentforce.internal.engine.sampling.IndependentDraws;
import org.latentforce.internal.engine.sampling.Trained;
import org.latentforce.internal.engine.search.Start;
import org.latentforce.internal.engine.statistics.Psis;
import org.latentforce.internal.engine.study.Study;
import org.latentforce.internal.engine.training.Training;
import org.latentforce.internal.model.stepper.PathLayout;
import org.latentforce.internal.model.system.Workers;
import org.latentforce.internal.results.archive.ArchiveReader;
import org.latentforce.internal.results.archive.SavedDiagnosis;
import org.latentforce.internal.results.archive.StateCodec;
import org.latentforce.internal.results.archive.TrainingCodec;

/**
 * Reads the files of format 1. They hold no results, only seeds and weights, so the draws are made
 * again as the file is opened. From then on the fit is like any other.
 */
public final class FormatOne {
  private static final String DIAGNOSTICS = "diagnostics.json";

  /**
   * The ELBO is a mean over the same draws, so only rounding may move it. A network's floats round
   * by up to about this many nats, and a chaotic path by a small share of the standard error.
   */
  private static final double ROUNDING = 1e-3;

  private static final double SHARE_OF_ERROR = 0.1;

  private FormatOne() {}

  /**
   * Reads what follows the table, unless it is a checkpoint.
   *
   * @param changed words the warning that a plugin has changed, from the sign of that
   */
  public static Optional<Result> read(
      ArchiveReader in, Study study, Workers workers, UnaryOperator<String> changed)
      throws IOException {
    Trained trained = StateCodec.check(state(in, study), study);
    Optional<String> json =
        in.isAt(DIAGNOSTICS) ? Optional.of(in.text(DIAGNOSTICS)) : Optional.empty();
    in.finish();
    if (json.isEmpty()) {
      return Optional.empty();
    }
    List<ChainRecord> chains = trained.state().chains();
    if (study.sampler().isPresent() == chains.isEmpty()
        || chains.stream().map(chain -> chain.positions().size()).distinct().count() > 1) {
      throw new ZipException("its chains are not those of a finished fit");
    }
    Posterior posterior;
    try {
      posterior =
          Posterior.of(
              study.draws(trained),
              study.origin(trained.state()),
              study.settings().keptBytes(),
              workers,
              done -> {});
    } catch (InferenceException e) {
      throw new InputException(changed.apply("its weights no longer give any draws"), e);
    }
    Diagnosis diagnosis =
        SavedDiagnosis.read(
            json.get(),
            chains.isEmpty()
                ? List.of()
                : ChainHealth.measure(
                        new Fitted(study, trained, posterior, Appraisal.NONE, workers))
                    .scalars(),
            trained.state().training().elbo());
    List<String> changes =
        givesItsElbo(posterior, trained, diagnosis.weights(), workers)
            ? List.of()
            : List.of(changed.apply("its draws no longer give its ELBO"));
    return Optional.of(new Result(study, posterior, diagnosis, () -> trained, changes));
  }

  private static FitState state(ArchiveReader in, Study study) throws IOException {
    PathLayout states = PathLayout.dense(1, study.plan().stepper().dimension());
    Approximation first = TrainingCodec.approximation(in, "start/", states);
    // Its search kept too little for today's checks. The saved diagnostics say what it found.
    in.longs("start/starts", 1);
    in.skip("rival/");
    Training training = TrainingCodec.training(in, "training/", states);
    return new FitState(
        Start.unsearched(first),
        List.of(training),
        new double[] {1},
        TrainedParts.chains(in, ""),
        null,
        TrainedParts.BLOCKS);
  }

  /** The format has no probes, but any change in the model's density shows in its ELBO. */
  private static boolean givesItsElbo(
      Posterior posterior, Trained trained, Measurement.Weights saved, Workers workers) {
    IndependentDraws draws =
        trained.independent(posterior.draws().frame().seeds(), posterior.count());
    double[] logWeights =
        posterior.noted(Origin.LOG_WEIGHT).orElseGet(() -> draws.logWeights(workers));
    double elbo = Measurement.Weights.of(logWeights, Psis.of(logWeights)).elbo();
    return Double.isNaN(saved.elbo())
        || Math.abs(elbo - saved.elbo()) <= ROUNDING + SHARE_OF_ERROR * saved.elboError();
  }
}
