package org.latentforce.internal.engine.loop;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.latentforce.error.InputException;
import org.latentforce.internal.engine.checks.Remedy;
import org.latentforce.internal.engine.refinement.Refinement;
import org.latentforce.internal.engine.sampling.Escalation;
import org.latentforce.internal.engine.sampling.ExactSampler;
import org.latentforce.internal.engine.sampling.Job;
import org.latentforce.internal.model.table.Table;

/** The loop and its policy, on stages that only say what they want. */
class FitterTest {
  private static final String MODEL =
      """
      data.time = t
      parameters.a = "normal(0, 1)"
      states.x { derivative = "-x", initial = a }
      observations.y = "normal(x, 1)"
      inference.draws = 64
      """;
  private static final Table DATA = SmallFits.table(new double[] {0, 1}, new double[] {1, 0});
  private static final Result DONE = SmallFits.fit(MODEL + "inference.method = vi", DATA);

  private static final Remedy EXACT = new Remedy.Sample(Escalation.begin("Poor.", List.of(), 0, 0));

  private final List<String> log = new ArrayList<>();

  /** Halves the steps until they have some parts. */
  private static Remedy finer(int parts) {
    return new Remedy.Refine(
        new Refinement(
            study ->
                Optional.of(study.dataset().scheme())
                    .filter(scheme -> scheme.parts() < parts)
                    .map(scheme -> study.under(scheme.inParts(2 * scheme.parts(), "Coarse."))),
            "Coarse."));
  }

  private void run(String changes, Demand demand, Remedy... wanted) {
    Stage approximate =
        work -> {
          if (work.state == null) {
            log.add("approximate in " + work.run.study().dataset().scheme().parts());
            work.state = DONE.trained().state();
          }
          return List.of();
        };
    Stage draw =
        work -> {
          if (work.chosen != null) {
            log.add(work.chosen.offer().key());
            work.chosen = null;
            work.state = work.state().withEscalation(work.state().escalation().ended());
          }
          return List.of();
        };
    Stage check =
        work -> {
          log.add("check");
          work.result = DONE;
          return List.of(wanted);
        };
    List<ExactSampler> samplers =
        List.of(
            sampler("dear", 2), (trained, seeds, workers) -> Optional.empty(), sampler("cheap", 1));
    new Fitter(
            List.of(approximate, draw, check),
            new Policy(samplers, Policy.Settings.USUAL),
            List.of())
        .fit(SmallFits.study(MODEL + changes, DATA), SmallFits.ONE, Monitor.NONE, demand);
  }

  private static ExactSampler sampler(String key, double cost) {
    return (trained, seeds, workers) ->
        Optional.of(
            new ExactSampler.Offer(
                key,
                key,
                ExactSampler.Nature.GLOBAL,
                cost,
                0,
                1,
                job -> Job.Outcome.none(0, "it is a fake")));
  }

  @Test
  void aFitThatNeedsNoRemedyPassesEachStageOnce() {
    run("", Demand.FULL);
    assertThat(log).containsExactly("approximate in 1", "check");
  }

  @Test
  void theStudyIsRefinedBeforeAnySamplerRunsAndTheLoopEndsThoughAFaultStands() {
    run("", Demand.FULL, EXACT, finer(4));
    assertThat(log)
        .containsExactly(
            "approximate in 1",
            "check",
            "approximate in 2",
            "check",
            "approximate in 4",
            "check",
            "cheap",
            "check");
  }

  @Test
  void aStudyThatMemoryCannotHoldIsPassedOver() {
    Remedy refused =
        new Remedy.Refine(
            new Refinement(
                study -> {
                  throw new InputException("too large");
                },
                ""));
    run("", Demand.FULL, refused, EXACT);
    assertThat(log).containsExactly("approximate in 1", "check", "cheap", "check");
  }

  @Test
  void onlyAutoSamplesAndOnlyIfItsCallerNeedsMore() {
    run("inference.method = vi", Demand.FULL, EXACT);
    run("", Demand.APPROXIMATE, EXACT);
    assertThat(log).containsExactly("approximate in 1", "check", "approximate in 1", "check");
  }

  @Test
  void withNoEffortTheDrawsAreCheckedOnceMoreAndStand() {
    run("inference.effort = 0", Demand.FULL, EXACT);
    assertThat(log).containsExactly("approximate in 1", "check", "check");
  }
}
