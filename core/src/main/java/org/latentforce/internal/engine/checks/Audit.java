package org.latentforce.internal.engine.checks;

import java.util.Arrays;
import org.latentforce.internal.compiler.kernel.Lanes;
import org.latentforce.internal.engine.approximation.SamplePass;
import org.latentforce.internal.engine.sampling.Coupling;
import org.latentforce.internal.engine.statistics.Summary;

/**
 * Measures an approximation's errors by a {@link Coupling}, where importance weights cannot. Each
 * value becomes a normal score by the reported quantiles.
 */
final class Audit implements Coupling.Quantities {
  /** A posterior twice as wide as the approximation has shown half its excess after these. */
  private static final int UNSEEN_TURNS = 2;

  private static final int SEEN_TURNS = 6;

  private final Fitted fit;
  private final Reported reported;
  private final Summary[] summaries;
  private final Coupling pairs;
  private int batches;

  Audit(Fitted fit) {
    this.fit = fit;
    reported = new Reported(fit);
    summaries = new Summary[reported.count()];
    Arrays.setAll(summaries, reported::summary);
    pairs =
        new Coupling(fit.trained().family(), fit.trained().approximation(), this, fit.workers());
  }

  /** Takes one more batch of pairs, and returns how many batches there are. */
  int extend() {
    pairs.extend(UNSEEN_TURNS, SEEN_TURNS, fit.frame().seeds().child("audit").child(batches));
    return ++batches;
  }

  /** The share of the pairs in which a path broke down. */
  double lost() {
    return pairs.lost();
  }

  /** The errors, made worse by some of their standard errors. */
  Errors errors(double margin) {
    double doubt = margin / Math.sqrt(Math.max(1, pairs.pairs()));
    Errors worst = Errors.NONE;
    for (int i = 0; i < summaries.length; i++) {
      Coupling.Change shift = pairs.shift(i);
      Coupling.Change growth = pairs.growth(i);
      worst =
          worst.with(
              Math.abs(shift.mean()) + doubt * Math.sqrt(shift.variance()),
              width(growth.mean() + doubt * Math.sqrt(growth.variance())),
              width(growth.mean() - doubt * Math.sqrt(growth.variance())),
              reported.name(i));
    }
    return worst;
  }

  /** The reported width over the true one, if half the mean square of the scores grows by this. */
  private static double width(double growth) {
    return 1 / Math.sqrt(Math.max(1e-4, 1 + 2 * growth));
  }

  @Override
  public int count() {
    return summaries.length;
  }

  @Override
  public void read(SamplePass pass, Lanes values) {
    Lanes scalars = pass.path().scalars();
    values.copy(0, scalars, 0, reported.scalars());
    fit.frame()
        .stepper()
        .report(fit.dataset().mesh(), scalars, pass.path().states(), values, reported.scalars());
  }

  /** Linear between the quantiles, and beyond them with the slope of the outermost. */
  @Override
  public double score(int quantity, double value) {
    Summary quantiles = summaries[quantity];
    boolean above = value > quantiles.q50();
    double inner = (above ? quantiles.q95() : quantiles.q05()) - quantiles.q50();
    double outer = (above ? quantiles.q975() : quantiles.q025()) - quantiles.q50();
    double distance = value - quantiles.q50();
    double size =
        Math.abs(distance) <= Math.abs(inner)
            ? Reweighting.SPAN / 2 * distance / inner
            : Reweighting.SPAN / 2
                + Reweighting.OUTER_SCORES * (distance - inner) / (outer - inner);
    return Errors.varies(quantiles) ? Math.copySign(size, distance) : Double.NaN;
  }
}
