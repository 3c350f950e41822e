package org.latentforce.internal.engine.checks;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.latentforce.internal.engine.statistics.Chains;

/**
 * What a fit's checks reported when it was made, whatever a later release would say.
 *
 * @param remarks the warnings about the model and the data, which are no part of the verdict
 * @param elboTrace the ELBO at each training step. Nobody changes it
 * @param asSaved the text of diagnostics.json, if this was read from a saved fit
 */
public record Diagnosis(
    String method,
    Verdict verdict,
    List<String> remarks,
    List<Step> steps,
    List<Measurement> measurements,
    double[] elboTrace,
    @Nullable String asSaved) {
  /** One thing that was run. */
  public record Step(String name, String why, String outcome, long gradients) {}

  /** The measurements of one kind. */
  public <M extends Measurement> List<M> all(Class<M> kind) {
    return measurements.stream().filter(kind::isInstance).map(kind::cast).toList();
  }

  /** One that only some fits have. */
  public <M extends Measurement> Optional<M> find(Class<M> kind) {
    return all(kind).stream().findFirst();
  }

  /** One that every fit has. */
  public <M extends Measurement> M get(Class<M> kind) {
    return find(kind).orElseThrow();
  }

  public Measurement.Evidence evidence() {
    return get(Measurement.Evidence.class);
  }

  public Measurement.Weights weights() {
    return get(Measurement.Weights.class);
  }

  /** That of each of the model's scalars; empty if the draws are independent. */
  public List<Chains.Mixing> mixing() {
    return get(Measurement.Convergence.class).scalars();
  }
}
