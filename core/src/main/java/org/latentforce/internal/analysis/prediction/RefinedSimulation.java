package org.latentforce.internal.analysis.prediction;

import java.util.Arrays;
import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import org.latentforce.error.InferenceException;
import org.latentforce.internal.compiler.kernel.Backend;
import org.latentforce.internal.engine.checks.MeshCheck;
import org.latentforce.internal.engine.checks.MeshError;
import org.latentforce.internal.engine.checks.Refiner;
import org.latentforce.internal.engine.checks.StepHalving;
import org.latentforce.internal.engine.study.Study;
import org.latentforce.internal.model.symbolic.Scheme;
import org.latentforce.internal.model.system.Seeds;
import org.latentforce.internal.model.system.Workers;

/** Chooses the steps of a simulation, as the {@link Refiner} does those of a fit. */
public final class RefinedSimulation {
  /** A longer simulation is not halved, which would take twenty times as long as drawing it. */
  private static final int LONGEST_REHEARSAL = 100_000;

  private RefinedSimulation() {}

  /**
   * Simulates under a scheme whose error is small beside the states' ranges and the observations'
   * noise.
   *
   * @param warnings is told if no scheme within the limits is fine enough
   * @param simulate draws a study's cells with its simulator
   */
  public static Simulation simulate(
      Study first,
      Map<String, Double> given,
      Seeds seeds,
      Workers workers,
      Consumer<String> warnings,
      BiFunction<Study, Simulator, Simulation> simulate) {
    Function<Study, Simulator> simulator =
        study -> new Simulator(study.plan().resolved(), study.plan().stepper());
    double[] parameters =
        Arrays.copyOf(
            simulator.apply(first).scalars(given, seeds), first.model().parameters().size());
    Study study =
        Refiner.forParameters(first, Collections.nCopies(Backend.BLOCK, parameters), "")
            .map(first::under)
            .orElse(first);
    InferenceException breakdown = null;
    while (true) {
      Simulation made;
      try {
        made = simulate.apply(study, simulator.apply(study));
      } catch (InferenceException e) {
        // A force may have made it stiff, which no path without noise shows.
        InferenceException cause = breakdown == null ? e : breakdown;
        Optional<Scheme> safer =
            Refiner.applies(study) && !study.dataset().scheme().stiff()
                ? Refiner.stable(study, true, Double.POSITIVE_INFINITY, "")
                : Optional.empty();
        study = study.under(safer.orElseThrow(() -> cause));
        breakdown = cause;
        continue;
      }
      if (!Refiner.applies(study) || study.dataset().mesh().nodes() > LONGEST_REHEARSAL) {
        return made;
      }
      MeshError error = Refiner.measure(made.truth(), StepHalving.NEGLIGIBLE, study, workers);
      Optional<Scheme> finer = Refiner.next(study, error, 1, false);
      if (finer.isPresent()) {
        study = study.under(finer.get());
      } else if (error.isAccurate()) {
        return made;
      } else if (breakdown != null) {
        // An implicit transition steps over a true blow-up, which no finer step then mends.
        throw breakdown;
      } else {
        warnings.accept(MeshCheck.fault(error, study.model()));
        return made;
      }
    }
  }
}
