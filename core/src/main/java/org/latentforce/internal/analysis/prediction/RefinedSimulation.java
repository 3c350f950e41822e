package org.latentforce.internal.analysis.prediction;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.latentforce.error.InferenceException;
import org.latentforce.internal.compiler.kernel.Backend;
import org.latentforce.internal.engine.refinement.Appraisal;
import org.latentforce.internal.engine.refinement.Assessment;
import org.latentforce.internal.engine.refinement.Schemes;
import org.latentforce.internal.engine.refinement.Stability;
import org.latentforce.internal.engine.study.Study;
import org.latentforce.internal.model.symbolic.Mesh;
import org.latentforce.internal.model.symbolic.Scheme;
import org.latentforce.internal.model.system.Seeds;
import org.latentforce.internal.model.system.Workers;

/**
 * Chooses the form of a model that is simulated. It is fine enough when a fit of the simulated
 * cells, at the true parameters, would ask for no finer.
 */
public final class RefinedSimulation {
  /** A longer simulation is judged by its opening, which holds as many nodes as this. */
  private static final int LONGEST_REHEARSAL = 20_000;

  private RefinedSimulation() {}

  /**
   * Simulates until every stand-in is accurate.
   *
   * @param warnings is told of any that is not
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
        Stability.forParameters(first, Collections.nCopies(Backend.BLOCK, parameters), "")
            .flatMap(stable -> stable.finer().apply(first))
            .orElse(first);
    InferenceException breakdown = null;
    while (true) {
      Study tried = study;
      Simulation made;
      try {
        made = simulate.apply(tried, simulator.apply(tried));
      } catch (InferenceException e) {
        // A force may have made it stiff, which no path without noise shows.
        InferenceException cause = breakdown == null ? e : breakdown;
        study =
            Schemes.stabler(tried, true, Double.POSITIVE_INFINITY, "")
                .filter(any -> tried.dataset().scheme().method() == Scheme.Method.USUAL)
                .flatMap(safer -> safer.finer().apply(tried))
                .orElseThrow(() -> cause);
        breakdown = cause;
        continue;
      }
      Appraisal appraisal =
          Appraisal.ofSimulation(tried, opening(made.observed()), made.truth(), workers);
      Optional<Study> finer =
          appraisal.remedies().stream().flatMap(remedy -> remedy.tryOn(tried).stream()).findFirst();
      List<Assessment> faults =
          appraisal.assessments().stream().filter(each -> !each.passes()).toList();
      if (finer.isPresent()) {
        study = finer.get();
      } else if (breakdown != null && !faults.isEmpty()) {
        // An implicit transition steps over a true blow-up, which no finer step then mends.
        throw breakdown;
      } else {
        faults.forEach(each -> warnings.accept(each.fault()));
        return made;
      }
    }
  }

  private static Mesh opening(Mesh mesh) {
    return mesh.nodes() <= LONGEST_REHEARSAL
        ? mesh
        : mesh.part(
            IntStream.rangeClosed(0, mesh.shown()[mesh.point(LONGEST_REHEARSAL)]).toArray());
  }
}
