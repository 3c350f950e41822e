package org.latentforce.tribuo;

import com.oracle.labs.mlrg.olcut.config.Config;
import com.oracle.labs.mlrg.olcut.provenance.Provenance;
import com.oracle.labs.mlrg.olcut.provenance.primitives.EnumProvenance;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.logging.Logger;
import org.latentforce.Fit;
import org.latentforce.Latentforce;
import org.latentforce.Model;
import org.latentforce.Outline;
import org.latentforce.error.InferenceException;
import org.latentforce.error.InputException;
import org.tribuo.Dataset;
import org.tribuo.Trainer;
import org.tribuo.evaluation.TrainTestSplitter.SplitDataSourceProvenance;
import org.tribuo.provenance.ModelProvenance;
import org.tribuo.provenance.TrainerProvenance;
import org.tribuo.provenance.impl.TrainerProvenanceImpl;
import org.tribuo.regression.Regressor;

/**
 * Fits a latent force model to a Tribuo dataset, with the plugins on the class path. Threads may
 * share it.
 *
 * <p>Each example is a row. Its features are the model's time, inputs, covariates and series, by
 * name, and {@link AbsentFeature} says what it means to lack one. Its output's dimensions are the
 * observed columns, by name unless there is only one. NaN and the unknown output are missing
 * values. Weights other than 1 are refused.
 *
 * <p>A {@link org.tribuo.dataset.DatasetView}, such as a fold of a cross-validation, hides only
 * outputs. The fit still has the times, series, inputs and events of the whole dataset, between any
 * {@code mesh.start} and {@code mesh.end}. For other splits, train on the held-out examples too,
 * with the unknown output.
 */
public final class LatentforceTrainer implements Trainer<Regressor> {
  private static final Logger LOGGER = Logger.getLogger(LatentforceTrainer.class.getName());

  @Config(mandatory = true, description = "The text of the model file.")
  private String model = "";

  @Config(description = "Gives each invocation a seed, which stands in for inference.seed.")
  private long seed = DEFAULT_SEED;

  @Config(description = "What it means that an example lacks a feature.")
  private AbsentFeature absentFeature = AbsentFeature.BY_SOURCE;

  private int invocations;

  /** For OLCUT. */
  private LatentforceTrainer() {}

  /**
   * Makes a trainer with Tribuo's default seed.
   *
   * @param model the model, whose {@code data.file} and {@code inference.seed} are ignored
   */
  public LatentforceTrainer(Model model) {
    this(model, DEFAULT_SEED);
  }

  /**
   * Makes a trainer.
   *
   * @param model the model, whose {@code data.file} and {@code inference.seed} are ignored
   * @param seed with the invocation count, it fixes the seed of each fit
   */
  public LatentforceTrainer(Model model, long seed) {
    this.model = model.text();
    this.seed = seed;
  }

  /**
   * Says what it means that an example lacks a feature, in training and in the models' predictions.
   *
   * @param meaning in place of {@link AbsentFeature#BY_SOURCE}
   * @return a new trainer, with the same model and seed
   */
  public LatentforceTrainer withAbsentFeature(AbsentFeature meaning) {
    LatentforceTrainer other = new LatentforceTrainer(Model.parse(model), seed);
    other.absentFeature = Objects.requireNonNull(meaning);
    return other;
  }

  /** The meaning that a trainer had. A provenance that states none has the default. */
  static AbsentFeature absentFeature(TrainerProvenance trainer) {
    return trainer.getConfiguredParameters().get("absentFeature")
            instanceof EnumProvenance<?> stated
        ? AbsentFeature.valueOf(stated.getValue().name())
        : AbsentFeature.BY_SOURCE;
  }

  /** Refuses a configured model that cannot be parsed. */
  @Override
  public void postConfig() {
    model = Model.parse(model).text();
  }

  @Override
  public LatentforceModel train(Dataset<Regressor> examples) {
    return train(examples, Map.of());
  }

  @Override
  public LatentforceModel train(
      Dataset<Regressor> examples, Map<String, Provenance> runProvenance) {
    return train(examples, runProvenance, INCREMENT_INVOCATION_COUNT);
  }

  /**
   * Fits the model, and logs any doubts about the fit as warnings.
   *
   * @param examples the rows
   * @param runProvenance is kept in the model's provenance
   * @param invocationCount the invocation to repeat, or {@link #INCREMENT_INVOCATION_COUNT}
   * @return the model
   * @throws InputException if the model or the examples are wrong
   * @throws InferenceException if no posterior is found
   */
  @Override
  public LatentforceModel train(
      Dataset<Regressor> examples, Map<String, Provenance> runProvenance, int invocationCount) {
    TrainerProvenance provenance;
    int invocation;
    synchronized (this) {
      if (invocationCount != INCREMENT_INVOCATION_COUNT) {
        setInvocationCount(invocationCount);
      }
      provenance = getProvenance();
      invocation = invocations++;
    }
    long own = new SplittableRandom(seed).longs().skip(invocation).findFirst().orElseThrow();
    Model seeded = Model.parse(model).with("inference.seed", own);
    Latentforce latentforce = LatentforceModel.engine();
    Outline outline = latentforce.outline(seeded);
    if (examples.getSourceProvenance() instanceof SplitDataSourceProvenance
        && !outline.rowEvents().isEmpty()) {
      throw new InputException(
          "TrainTestSplitter has shuffled the examples and taken some away, but the events %s need every row, in its order. Train on a DatasetView of the whole dataset."
              .formatted(outline.rowEvents()));
    }
    Columns columns =
        new Columns(
            outline,
            examples.getFeatureIDMap(),
            examples.getOutputIDInfo(),
            examples.getProvenance(),
            absentFeature);
    Fit fit = latentforce.fit(seeded, columns.training(Source.of(examples)));
    fit.diagnostics().warnings().forEach(LOGGER::warning);
    return new LatentforceModel(
        "latentforce",
        new ModelProvenance(
            LatentforceModel.class.getName(),
            OffsetDateTime.now(ZoneOffset.UTC),
            examples.getProvenance(),
            provenance,
            runProvenance),
        examples.getFeatureIDMap(),
        examples.getOutputIDInfo(),
        fit);
  }

  @Override
  public synchronized int getInvocationCount() {
    return invocations;
  }

  @Override
  public synchronized void setInvocationCount(int invocationCount) {
    if (invocationCount < 0) {
      throw new IllegalArgumentException(
          "the invocation count is " + invocationCount + ", and cannot be negative.");
    }
    invocations = invocationCount;
  }

  @Override
  public TrainerProvenance getProvenance() {
    return new TrainerProvenanceImpl(this);
  }

  @Override
  public String toString() {
    return "LatentforceTrainer(seed=" + seed + ",model=" + model + ")";
  }
}
