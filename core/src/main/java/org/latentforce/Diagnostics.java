package org.latentforce;

import java.util.List;
import java.util.function.Function;
import org.latentforce.internal.engine.checks.Measurement;
import org.latentforce.internal.engine.loop.Result;
import org.latentforce.internal.engine.statistics.Chains;
import org.latentforce.internal.results.archive.DiagnosisJson;

/** Whether a fit can be trusted, and the measurements behind that. One that is undefined is NaN. */
public final class Diagnostics {
  private final Result result;

  Diagnostics(Result result) {
    this.result = result;
  }

  /**
   * {@return the verdict of all the checks; false too if a plugin has changed since the fit was
   * saved}
   */
  public boolean reliable() {
    return result.verdict().reliable();
  }

  /** {@return doubts about the fit, the model or the data, each with what to do next} */
  public List<String> warnings() {
    return result.warnings();
  }

  /** {@return whether the ELBO stopped rising before the cap on training steps} */
  public boolean converged() {
    return result.diagnosis().get(Measurement.Convergence.class).converged();
  }

  /** {@return the evidence lower bound} */
  public double elbo() {
    return finite(result.diagnosis().weights().elbo());
  }

  /** {@return the standard error of the {@link #elbo}} */
  public double elboError() {
    return finite(result.diagnosis().weights().elboError());
  }

  /** {@return the estimate of the ELBO at each training step} */
  public double[] elboTrace() {
    return result.diagnosis().elboTrace().clone();
  }

  /** {@return the log marginal likelihood, by importance sampling} */
  public double logEvidence() {
    return finite(result.diagnosis().evidence().log());
  }

  /** {@return the standard error of the {@link #logEvidence}} */
  public double logEvidenceError() {
    return finite(result.diagnosis().evidence().error());
  }

  /**
   * {@return the shape of the importance weights' tail; above 0.7, or above 1 − 1 / log₁₀ of the
   * draws, the evidence is doubtful}
   */
  public double paretoK() {
    return finite(result.diagnosis().weights().paretoK());
  }

  /** {@return the effective number of draws under the importance weights} */
  public double importanceEss() {
    return finite(result.diagnosis().weights().effectiveSize());
  }

  /**
   * {@return the largest rank-normalised split R-hat of a named sampler, such as NUTS; otherwise
   * NaN}
   */
  public double maxRhat() {
    return ofChains(Measurement.Mixed::maxRhat);
  }

  /**
   * {@return the least bulk effective sample size of a named sampler, such as NUTS; otherwise NaN}
   */
  public double minEssBulk() {
    return ofChains(Measurement.Mixed::minEssBulk);
  }

  /**
   * {@return the least tail effective sample size of a named sampler, such as NUTS; otherwise NaN}
   */
  public double minEssTail() {
    return ofChains(Measurement.Mixed::minEssTail);
  }

  /**
   * Says how well the chains agree on a parameter.
   *
   * @param parameter one of the {@link Outline#parameters}
   * @return its rank-normalised split R-hat; NaN for variational draws, which are independent
   */
  public double rhat(String parameter) {
    return mixing(parameter).rhat();
  }

  /**
   * Says how many independent draws would place a parameter's centre as well.
   *
   * @param parameter one of the {@link Outline#parameters}
   * @return its bulk effective sample size, which for variational draws is their number
   */
  public double essBulk(String parameter) {
    return mixing(parameter).essBulk();
  }

  /**
   * Says the same of its 5% and 95% quantiles.
   *
   * @param parameter one of the {@link Outline#parameters}
   * @return its tail effective sample size, which for variational draws is their number
   */
  public double essTail(String parameter) {
    return mixing(parameter).essTail();
  }

  private Chains.Mixing mixing(String parameter) {
    int index = Names.index(Names.of(result.study().model().scalars()), parameter, "parameter");
    List<Chains.Mixing> all = result.diagnosis().mixing();
    int count = result.posterior().count();
    return all.isEmpty() ? new Chains.Mixing(Double.NaN, count, count) : all.get(index);
  }

  /** {@return the divergent transitions of NUTS after its warm-up; 0 for a variational fit} */
  public int divergences() {
    return result
        .diagnosis()
        .find(Measurement.Trajectories.class)
        .map(Measurement.Trajectories::divergences)
        .orElse(0);
  }

  /** {@return the text of diagnostics.json, with every figure as it was when the fit was made} */
  public String json() {
    return DiagnosisJson.print(result.diagnosis());
  }

  private double ofChains(Function<Measurement.Mixed, Double> figure) {
    return finite(result.diagnosis().find(Measurement.Mixed.class).map(figure).orElse(Double.NaN));
  }

  /** A saved fit keeps no infinite figure, and gives the same as the fit that it was. */
  private static double finite(double figure) {
    return Double.isFinite(figure) ? figure : Double.NaN;
  }
}
