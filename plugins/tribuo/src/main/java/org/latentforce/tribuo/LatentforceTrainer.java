package org.latentforce.tribuo;

import com.oracle.labs.mlrg.olcut.config.Config;
import com.oracle.labs.mlrg.olcut.provenance.Provenance;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.logging.Logger;
import org.latentforce.Fit;
import org.latentforce.Latentforce;
import org.latentforce.Model;
import org.latentforce.error.InferenceException;
import org.latentforce.error.InputException;
import org.tribuo.Dataset;
import org.tribuo.Trainer;
import org.tribuo.provenance.ModelProvenance;
import org.tribuo.provenance.TrainerProvenance;
import org.tribuo.provenance.impl.TrainerProvenanceImpl;
import org.tribuo.regression.Regressor;

/**
 * Fits a latent force model to a Tribuo dataset, with the plugins on the class path. Threads may
 * share it.
 *
 * <p>Each example is a row. Its features are the model's time, inputs, covariates and series, by
 * name, and one that it lacks is zero. Its output's dimensions are the observed columns, by name
 * unless there is only one. NaN and the unknown output are missing values. Weights are ignored.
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
    Columns columns =
        new Columns(
            latentforce.outline(seeded), examples.getFeatureIDMap(), examples.getOutputIDInfo());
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
