package org.latentforce.internal.store;

import java.io.IOException;
import java.util.List;
import java.util.zip.ZipException;
import org.latentforce.error.InferenceException;
import org.latentforce.error.InputException;
import org.latentforce.internal.approximation.Approximation;
import org.latentforce.internal.diagnostics.ChainHealth;
import org.latentforce.internal.diagnostics.Diagnosis;
import org.latentforce.internal.diagnostics.Importance;
import org.latentforce.internal.fit.Engine;
import org.latentforce.internal.fit.Result;
import org.latentforce.internal.fit.Sample;
import org.latentforce.internal.fit.Study;
import org.latentforce.internal.inference.Start;
import org.latentforce.internal.inference.Training;
import org.latentforce.internal.language.InferenceSettings;
import org.latentforce.internal.posterior.Origin;
import org.latentforce.internal.posterior.Posterior;
import org.latentforce.internal.sampling.ChainRecord;
import org.latentforce.internal.sampling.FitState;
import org.latentforce.internal.sampling.IndependentDraws;
import org.latentforce.internal.sampling.Trained;
import org.latentforce.internal.statistics.Psis;
import org.latentforce.internal.stepper.PathLayout;
import org.latentforce.internal.system.Workers;

/**
 * All that the files of format 1 need. They hold no results, only seeds and weights, so the draws
 * are made again as the file is opened. From then on the fit is like any other.
 *
 * <p>That takes the entries that {@link #state} reads, and what gives them their meaning: the
 * random streams, the parameters' standard coordinates, the guide and its reference, the flow's
 * features, and the rule by which a failed draw is drawn again. Whoever changes one of those keeps
 * its old form here. The fixtures of format 1 show whether that is needed.
 */
final class FormatOne {
  private static final String DIAGNOSTICS = "diagnostics.json";

  /**
   * The ELBO is a mean over the same draws, so only rounding may move it. A network's floats round
   * by up to about this many nats, and a chaotic path by a small share of the standard error.
   */
  private static final double ROUNDING = 1e-3;

  private static final double SHARE_OF_ERROR = 0.1;

  private FormatOne() {}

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
        TrainingCodec.chains(in, ""),
        null);
  }

  static SavedFit read(
      ArchiveReader in, Recipe recipe, Engine engine, Workers workers, String place)
      throws IOException {
    List<Choices.Used> missing = recipe.choices().missing(engine.registry());
    if (!missing.isEmpty()) {
      throw new InputException(missing.get(0).absence(place));
    }
    Study study = recipe.study(engine.registry(), place);
    Trained trained = StateCodec.check(state(in, study), study);
    if (!in.isAt(DIAGNOSTICS)) {
      in.finish();
      throw SavedFit.unfinished(place);
    }
    String json = in.text(DIAGNOSTICS);
    in.finish();
    List<ChainRecord> chains = trained.state().chains();
    boolean sampled = study.settings().method() == InferenceSettings.Method.NUTS;
    if (sampled == chains.isEmpty()
        || chains.stream().map(chain -> chain.positions().size()).distinct().count() > 1) {
      throw new ZipException("its chains are not those of a finished fit");
    }

    Sample sample = engine.fitter().draws(study, trained);
    Suspects suspects = new Suspects(study, recipe.choices());
    Posterior posterior;
    try {
      posterior =
          Posterior.of(
              sample.draws(), sample.origin(), study.settings().keptBytes(), workers, done -> {});
    } catch (InferenceException e) {
      throw new InputException(
          suspects.warning(place, "its weights no longer give any draws", use -> true), e);
    }
    Diagnosis diagnosis =
        new Diagnosis(
            json,
            sampled
                ? ChainHealth.measure(posterior, workers, study.settings().maxDepth()).scalars()
                : List.of(),
            trained.state().training().elbo());
    List<String> changes =
        givesItsElbo(posterior, trained, diagnosis, workers)
            ? List.of()
            : List.of(suspects.warning(place, "its draws no longer give its ELBO", use -> true));
    return SavedFit.migrated(
        new Result(study, posterior, diagnosis, () -> trained, changes), recipe);
  }

  /** The format has no probes, but any change in the model's density shows in its ELBO. */
  private static boolean givesItsElbo(
      Posterior posterior, Trained trained, Diagnosis saved, Workers workers) {
    IndependentDraws draws =
        trained.independent(posterior.draws().frame().seeds(), posterior.count());
    double[] logWeights =
        posterior.noted(Origin.LOG_WEIGHT).orElseGet(() -> draws.logWeights(workers));
    double elbo = Importance.of(logWeights, Psis.of(logWeights)).elbo();
    return !saved.has("elbo")
        || Math.abs(elbo - saved.number("elbo"))
            <= ROUNDING + SHARE_OF_ERROR * saved.number("elbo_se");
  }
}
