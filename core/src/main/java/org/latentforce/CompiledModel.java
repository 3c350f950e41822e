package org.latentforce;

import org.latentforce.internal.engine.study.Plan;

/** A model that {@link Latentforce#compile} has made ready for any number of tables. */
public final class CompiledModel {
  private final Latentforce owner;
  private final Plan plan;

  CompiledModel(Latentforce owner, Plan plan) {
    this.owner = owner;
    this.plan = plan;
  }

  /** {@return the names that the model reads and reports} */
  public Outline outline() {
    return new Outline(plan.resolved());
  }

  /**
   * Fits a table, with the result and the exceptions of {@link Latentforce#fit(Model, Data,
   * FitOptions)}.
   *
   * @param data the table
   * @param options the listener and the cancellation
   * @return the fit
   */
  public Fit fit(Data data, FitOptions options) {
    return owner.fit(plan, data, options);
  }
}
