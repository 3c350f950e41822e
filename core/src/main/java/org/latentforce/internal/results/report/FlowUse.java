package org.latentforce.internal.results.report;

import org.latentforce.error.InputException;
import org.latentforce.internal.engine.loop.Result;
import org.latentforce.internal.engine.sampling.FitState;

/** What part the path flow had in a fit. The settings say only which flow was allowed to join. */
final class FlowUse {
  private FlowUse() {}

  static String describe(Result result) {
    var flow = result.study().settings().flow();
    if (flow == null) {
      return "none";
    }
    FitState state;
    try {
      state = result.trained().state();
    } catch (InputException e) {
      // A saved fit keeps its report when its weights can no longer be used.
      return flow.text() + " was allowed; this saved fit no longer shows whether it joined";
    }
    int modes = state.trainings().size();
    long joined =
        state.trainings().stream()
            .filter(training -> training.approximation().flowWeights().length > 0)
            .count();
    if (joined == 0) {
      return "none: " + flow.text() + " was allowed, and did not join";
    }
    String trained =
        joined == modes ? flow.text() : flow.text() + ", in " + joined + " of " + modes + " modes";
    return madeTheDraws(state, result.study().settings().guide())
        ? trained
        : trained + ", in training only: the draws are from " + result.posterior().origin().words();
  }

  private static boolean madeTheDraws(FitState state, boolean guided) {
    return state.pool().map(pool -> pool.coordinates().keepsFlow(!guided)).orElse(true);
  }
}
