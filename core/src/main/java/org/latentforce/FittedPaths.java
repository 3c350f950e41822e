package org.latentforce;

import org.latentforce.error.InputException;
import org.latentforce.internal.compiler.kernel.Lanes;
import org.latentforce.internal.engine.loop.Result;
import org.latentforce.internal.engine.posterior.Frame;
import org.latentforce.internal.engine.statistics.Summary;
import org.latentforce.internal.model.stepper.Formulas;
import org.latentforce.internal.model.system.Workers;

/** A fit's paths on its own mesh. Their draws are worked out when they are asked for. */
record FittedPaths(Result result, Workers workers) implements Curves.Source {
  @Override
  public Summary summary(int curve, int point) {
    return result.marginals().path(curve, result.study().dataset().mesh().shown()[point]);
  }

  /** Fewer draws would not pair with the parameters'. */
  @Override
  public int count() {
    if (result.draws().count() < result.posterior().count()) {
      throw new InputException(
          "the paths of all the draws are needed. " + result.draws().warnings().get(0));
    }
    return result.posterior().count();
  }

  @Override
  public void draw(int curve, double[][] into) {
    Frame frame = result.draws().frame();
    result
        .draws()
        .visit(
            workers,
            block -> {
              Formulas.Runner report = frame.stepper().paths().runner(block.scalars());
              Lanes values = Lanes.block(frame.model().paths().size());
              for (int point = 0; point < frame.mesh().shown().length; point++) {
                report
                    .at(frame.mesh(), frame.mesh().shown()[point], block.states())
                    .run(values.values(), 0);
                for (int lane = 0; lane < block.count(); lane++) {
                  into[block.first() + lane][point] = values.get(curve, lane);
                }
              }
            });
  }
}
