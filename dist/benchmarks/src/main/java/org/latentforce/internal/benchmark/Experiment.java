package org.latentforce.internal.benchmark;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.latentforce.error.InferenceException;
import org.latentforce.error.InputException;
import org.latentforce.internal.analysis.prediction.Simulation;
import org.latentforce.internal.analysis.prediction.Simulator;
import org.latentforce.internal.engine.checks.Verdict;
import org.latentforce.internal.engine.loop.Monitor;
import org.latentforce.internal.engine.loop.Result;
import org.latentforce.internal.engine.study.Plan;
import org.latentforce.internal.engine.study.Study;
import org.latentforce.internal.model.data.Dataset;
import org.latentforce.internal.model.language.ModelSource;
import org.latentforce.internal.model.language.ResolvedModel;
import org.latentforce.internal.model.symbolic.SymbolicModel;
import org.latentforce.internal.model.symbolic.SymbolicModel.Force;
import org.latentforce.internal.model.symbolic.SymbolicModel.Parameter;
import org.latentforce.internal.model.system.Seeds;
import org.latentforce.internal.model.system.Workers;
import org.latentforce.internal.model.table.Table;
import org.latentforce.internal.wiring.Engine;

/** Fits data from a model's own prior by every method. Threads may share it. */
final class Experiment {
  private final Engine engine;
  private final Plan plan;
  private final Simulator simulator;
  private final Dataset design;
  private final int nutsDraws;

  Experiment(Engine engine, ModelSource source, List<String> times, int nutsDraws) {
    this.engine = engine;
    this.nutsDraws = nutsDraws;
    ResolvedModel resolved = engine.resolve(source, null);
    simulator = new Simulator(resolved);
    design = Dataset.forSimulation(resolved.model(), resolved.data(), times, "the design");
    Table.Builder columns = Table.builder("the design").add(design.timeName(), new double[1]);
    resolved.model().observations().forEach(each -> columns.add(each.column(), new double[1]));
    plan = engine.compile(source, columns.build());
  }

  /** The parameters, and then the forces. */
  List<String> quantities() {
    SymbolicModel model = plan.model();
    return Stream.concat(
            model.parameters().stream().map(Parameter::name),
            model.forces().stream().map(Force::name))
        .toList();
  }

  /**
   * Simulates one data set and fits it. The other methods go on from the variational fit's
   * training.
   */
  Map<Method, Trial> run(Seeds seeds) {
    Simulation truth;
    Result variational;
    try {
      truth = simulator.simulate(design, Map.of(), seeds.child("data"), done -> {});
      variational =
          engine
              .fitter()
              .fit(
                  study(plan.source().with("inference.method", Method.VI.key()), truth, seeds),
                  Workers.serial(),
                  Monitor.NONE);
    } catch (InferenceException | InputException e) {
      return Map.of(
          Method.AUTO, Trial.failed(e), Method.VI, Trial.failed(e), Method.NUTS, Trial.failed(e));
    }
    // One node for each data set keeps the trials independent, so that their error is binomial.
    int node = seeds.child("node").uniform().nextInt(design.mesh().nodes());
    ModelSource nuts =
        plan.source()
            .with("inference.method", Method.NUTS.key())
            .with("inference.draws", Integer.toString(nutsDraws));
    return Map.of(
        Method.VI,
        score(variational, truth, node),
        Method.AUTO,
        goOn(variational, study(plan.source(), truth, seeds), truth, node),
        Method.NUTS,
        goOn(variational, study(nuts, truth, seeds), truth, node));
  }

  private Trial goOn(Result variational, Study study, Simulation truth, int node) {
    try {
      return score(
          engine
              .fitter()
              .resume(study, variational.trained().state(), Workers.serial(), Monitor.NONE),
          truth,
          node);
    } catch (InferenceException | InputException e) {
      return Trial.failed(e);
    }
  }

  /** Each data set has its own seed for inference, or all would share the same noise. */
  private Study study(ModelSource unseeded, Simulation truth, Seeds seeds) {
    ModelSource source = unseeded.with("inference.seed", Long.toString(seeds.child("fit").seed()));
    return engine.compile(source, truth.table()).bind(truth.table());
  }

  private Trial score(Result result, Simulation truth, int node) {
    List<Rank> ranks = new ArrayList<>();
    for (int i = 0; i < plan.model().parameters().size(); i++) {
      ranks.add(Rank.of(truth.scalars()[i], result.marginals().scalarDraws(i)));
    }
    for (int i = 0; i < plan.model().forces().size(); i++) {
      ranks.add(Rank.of(truth.paths()[i][node], result.marginals().pathDraws(i, node)));
    }
    Verdict verdict = result.verdict();
    return verdict.reliable()
        ? new Trial(Trial.Status.RELIABLE, "", ranks)
        : new Trial(Trial.Status.FLAGGED, verdict.warnings().get(0), ranks);
  }
}
