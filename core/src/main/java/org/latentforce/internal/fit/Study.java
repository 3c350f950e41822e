package org.latentforce.internal.fit;

import java.util.List;
import java.util.stream.Stream;
import org.latentforce.internal.approximation.Family;
import org.latentforce.internal.data.Dataset;
import org.latentforce.internal.language.Chosen;
import org.latentforce.internal.language.InferenceSettings;
import org.latentforce.internal.model.Scheme;
import org.latentforce.internal.model.SymbolicModel;
import org.latentforce.internal.path.Problem;
import org.latentforce.internal.posterior.Frame;
import org.latentforce.internal.system.Seeds;
import org.latentforce.spi.PathFlow;

/** A compiled model with its data: all that a fit needs. */
public record Study(Plan plan, Dataset dataset) {
  public SymbolicModel model() {
    return plan.model();
  }

  public InferenceSettings settings() {
    return plan.settings();
  }

  /** The same model and data under another scheme. */
  public Study under(Scheme scheme) {
    return plan.study(dataset.under(scheme));
  }

  public Seeds seeds() {
    return new Seeds(settings().seed());
  }

  /** What its draws are draws of. */
  public Frame frame() {
    return new Frame(plan.stepper(), dataset.mesh(), seeds().child("draws"));
  }

  /** What is allowed in the model or the data, but may not be what was meant. */
  public List<String> warnings() {
    return Stream.concat(plan.warnings().stream(), dataset.warnings().stream()).toList();
  }

  /** The variational family that the model's settings choose. */
  public Family family() {
    Chosen<PathFlow> flow = settings().flow();
    return new Family(
        new Problem(plan.compiled(), dataset.mesh()),
        settings().posterior().component(),
        flow == null ? null : flow.component(),
        seeds());
  }
}
