package org.latentforce.internal.analysis.criticism;

import java.util.Optional;
import org.latentforce.error.InputException;
import org.latentforce.internal.compiler.kernel.Lanes;
import org.latentforce.internal.engine.approximation.Family;
import org.latentforce.internal.engine.approximation.Passes;
import org.latentforce.internal.engine.guide.CompiledModel;
import org.latentforce.internal.engine.guide.Drive;
import org.latentforce.internal.engine.guide.Problem;
import org.latentforce.internal.engine.loop.Result;
import org.latentforce.internal.engine.posterior.DrawBlock;
import org.latentforce.internal.engine.posterior.Draws;
import org.latentforce.internal.engine.sampling.IndependentDraws;
import org.latentforce.internal.engine.sampling.Mixture;
import org.latentforce.internal.engine.sampling.Trained;
import org.latentforce.internal.engine.search.MultiStart;
import org.latentforce.internal.engine.search.Start;
import org.latentforce.internal.engine.study.Study;
import org.latentforce.internal.model.stepper.Formulas;
import org.latentforce.internal.model.system.Seeds;
import org.latentforce.internal.model.system.Workers;

/** The draws of a fit, or of any other approximation on its mesh. */
public record FittedDraws(Study study, Draws draws) implements Comparand {
  public static FittedDraws of(Result result) {
    return new FittedDraws(result.study(), result.draws());
  }

  /** The approximation's own draws, whatever the method was and however far training has come. */
  public static FittedDraws variational(Study study, Trained trained) {
    return new FittedDraws(
        study, trained.independent(study.frame().seeds(), study.settings().draws()));
  }

  /**
   * The nested Laplace approximation: a Gaussian at the peak of the parameters' marginal posterior
   * and, for each value of them, the posterior of the model linearised at its most probable path.
   * It is where a guided fit starts, and it is found afresh for any other fit.
   */
  public static FittedDraws laplace(Result result, Workers workers) {
    Study study = result.study();
    CompiledModel compiled = study.plan().compiled();
    Optional<Start> atHand =
        compiled.onStates() || !study.settings().posterior().component().correlated()
            ? Optional.empty()
            : savedStart(result);
    Problem problem =
        new Problem(
            compiled.onStates() ? new CompiledModel(compiled.stepper(), Drive.GUIDED) : compiled,
            study.dataset().mesh());
    Family family =
        atHand.isPresent()
            ? new Family(problem, study.settings().posterior().component(), null, study.seeds())
            : Family.bare(problem);
    Start start =
        atHand.orElseGet(
            () ->
                new MultiStart(
                        new Passes(family, workers),
                        MultiStart.Settings.USUAL.withStarts(study.settings().starts()),
                        study.seeds().child("start"))
                    .find(0, false, reason -> {}));
    return new FittedDraws(
        study,
        new IndependentDraws(
            Mixture.of(family, start.approximation()),
            study.frame().seeds(),
            study.settings().draws()));
  }

  private static Optional<Start> savedStart(Result result) {
    try {
      return Optional.of(result.trained().state().start());
    } catch (InputException e) {
      return Optional.empty();
    }
  }

  @Override
  public double[][] sample(Coordinates coordinates, int count, Seeds seeds, Workers workers) {
    Draws own = draws.afresh(count, seeds);
    double[][] points = new double[own.count()][coordinates.size()];
    own.visit(
        workers,
        block -> {
          copy(block.scalars(), coordinates.scalars(), points, block, 0);
          Formulas.Runner report = own.frame().stepper().paths().runner(block.scalars());
          Lanes values = Lanes.block(study.model().paths().size());
          for (int k = 0; k < coordinates.nodes().length; k++) {
            report
                .at(own.frame().mesh(), coordinates.nodes()[k], block.states())
                .run(values.values(), 0);
            copy(values, coordinates.paths(), points, block, coordinates.offset(k));
          }
        });
    return points;
  }

  private static void copy(Lanes values, int[] slots, double[][] points, DrawBlock block, int to) {
    for (int lane = 0; lane < block.count(); lane++) {
      for (int i = 0; i < slots.length; i++) {
        points[block.first() + lane][to + i] = values.get(slots[i], lane);
      }
    }
  }
}
