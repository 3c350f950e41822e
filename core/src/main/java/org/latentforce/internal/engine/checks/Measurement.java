package org.latentforce.internal.engine.checks;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.latentforce.internal.engine.sampling.Misfit;
import org.latentforce.internal.engine.statistics.Chains;
import org.latentforce.internal.engine.statistics.Psis;
import org.latentforce.internal.engine.statistics.Summary;

/** The figures that the checks report. docs/diagnostics.md says what each means. NaN is unknown. */
public sealed interface Measurement {
  /** Whether the method that made the draws converged, and how each scalar's chains mixed. */
  record Convergence(boolean converged, List<Chains.Mixing> scalars) implements Measurement {}

  /** The log evidence, by the best estimate that there is, with its standard error. */
  record Evidence(double log, double error) implements Measurement {}

  /** How the training of the main mode ended, and how far that is from the posterior. */
  record Training(boolean settled, int steps, Misfit misfit) implements Measurement {}

  /**
   * What the importance weights of the approximation's draws say.
   *
   * @param elbo the mean log weight. Where some draws have no weight it is that of the others, with
   *     the approximation cut down to where they lie
   * @param failedDraws how many draws had no weight
   */
  record Weights(
      double elbo,
      double elboError,
      double paretoK,
      double effectiveSize,
      int draws,
      int failedDraws)
      implements Measurement {
    /** A log weight that is NaN has no weight either, but is not a failure. */
    public static Weights of(double[] logWeights, Psis psis) {
      double[] kept = Arrays.stream(logWeights).filter(Double::isFinite).toArray();
      Summary summary = Summary.of(kept);
      return new Weights(
          summary.mean() + Math.log((double) kept.length / logWeights.length),
          summary.sd() / Math.sqrt(kept.length),
          psis.k(),
          psis.effectiveSize(),
          logWeights.length,
          (int) Arrays.stream(logWeights).filter(Double::isInfinite).count());
    }
  }

  /** The worst errors of centres and of widths. */
  record Worst(double shift, double narrowest, double widest) {}

  /** The errors of variational draws, by their weights and, if those did not decide, by moves. */
  record Accuracy(double missedMass, Worst reweighted, @Nullable Worst moved)
      implements Measurement {}

  /** The least effective size of the exact draws of {@code auto}. */
  record EffectiveDraws(long least) implements Measurement {}

  /** The worst mixing of a named sampler's chains. */
  record Mixed(double maxRhat, double minEssBulk, double minEssTail) implements Measurement {}

  /** What a sampler noted of its trajectories, under Stan's names. */
  record Trajectories(int divergences, int deepest, double gradientsPerDraw)
      implements Measurement {}

  /** The error of integration, and a step that should pass if this one does not. */
  record Integration(
      double error, double roughness, double suggestedStep, String transition, int parts)
      implements Measurement {}

  /** The error of one stand-in for the model, in posterior standard deviations. */
  record StandIn(String name, String setting, double error) implements Measurement {}

  /** What the search found. */
  record Search(int starts, List<Mode> modes, @Nullable SecondMode second) implements Measurement {}

  /** The parameters at the heaviest mode's peak, and the log density of the data there. */
  record Peak(Map<String, Double> parameters, double logLikelihood) implements Measurement {}

  /** A mode that was fitted, and the parameters at its peak. */
  record Mode(double share, Map<String, Double> parameters) {}

  /**
   * Another peak of the posterior, which a valley separates from the one that was fitted.
   *
   * @param differences the parameters that tell the peaks apart, most telling first. There are none
   *     if the peaks differ in their paths alone
   */
  record SecondMode(double natsBelow, List<Difference> differences) {}

  /** A parameter's values at two peaks. */
  record Difference(String name, double fitted, double other) {}

  /** What a field's basis leaves out. */
  record Basis(String field, int functions, double omittedVariance, double omittedSpread)
      implements Measurement {}

  /** How far a state bends between the cells of one axis. */
  record Bend(String state, String grid, double error) implements Measurement {}

  /** How many nodes have been added since the whole series was last checked. */
  record Updated(int nodes) implements Measurement {}

  /** A figure of a plugin's check. */
  record OfPlugin(String check, String key, double value) implements Measurement {}
}
