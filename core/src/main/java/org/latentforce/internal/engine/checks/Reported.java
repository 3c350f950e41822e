package org.latentforce.internal.engine.checks;

import java.util.function.Supplier;
import org.latentforce.internal.engine.statistics.Summary;
import org.latentforce.internal.engine.study.Words;

/** Every quantity that a fit summarises, in one list: the scalars, then each node's paths. */
record Reported(Fitted fit) {
  int scalars() {
    return fit.model().scalars().size();
  }

  int count() {
    return scalars() + fit.model().paths().size() * fit.dataset().mesh().shown().length;
  }

  Summary summary(int i) {
    return i < scalars() ? fit.marginals().scalar(i) : fit.marginals().path(path(i), node(i));
  }

  /** Whether its draws are in memory. */
  boolean hasDraws(int i) {
    return i < scalars() || fit.marginals().keepsPathDraws();
  }

  double[] draws(int i) {
    return i < scalars()
        ? fit.marginals().scalarDraws(i)
        : fit.marginals().pathDraws(path(i), node(i));
  }

  Supplier<String> name(int i) {
    return () ->
        i < scalars()
            ? fit.model().scalars().get(i).name()
            : fit.model().paths().get(path(i)).name() + " at " + Words.time(fit.dataset(), node(i));
  }

  private int path(int i) {
    return (i - scalars()) % fit.model().paths().size();
  }

  private int node(int i) {
    return fit.dataset().mesh().shown()[(i - scalars()) / fit.model().paths().size()];
  }
}
