package org.latentforce;

import java.util.List;
import org.latentforce.internal.fit.Result;
import org.latentforce.internal.statistics.Chains;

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
    return result.diagnosis().isTrue("converged");
  }

  /** {@return the evidence lower bound} */
  public double elbo() {
    return number("elbo");
  }

  /** {@return the standard error of the {@link #elbo}} */
  public double elboError() {
    return number("elbo_se");
  }

  /** {@return the estimate of the ELBO at each training step} */
  public double[] elboTrace() {
    return result.diagnosis().elboTrace().clone();
  }

  /** {@return the log marginal likelihood, by importance sampling} */
  public double logEvidence() {
    return number("log_evidence");
  }

  /** {@return the standard error of the {@link #logEvidence}} */
  public double logEvidenceError() {
    return number("log_evidence_se");
  }

  /**
   * {@return the shape of the importance weights' tail; above 0.7, or above 1 − 1 / log₁₀ of the
   * draws, the evidence is doubtful}
   */
  public double paretoK() {
    return number("pareto_k");
  }

  /** {@return the effective number of draws under the importance weights} */
  public double importanceEss() {
    return number("importance_ess");
  }

  /** {@return the largest rank-normalised split R-hat of NUTS; NaN for a variational fit} */
  public double maxRhat() {
    return number("max_rhat");
  }

  /** {@return the least bulk effective sample size of NUTS; NaN for a variational fit} */
  public double minEssBulk() {
    return number("min_ess_bulk");
  }

  /** {@return the least tail effective sample size of NUTS; NaN for a variational fit} */
  public double minEssTail() {
    return number("min_ess_tail");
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
    return result.diagnosis().has("divergences") ? (int) number("divergences") : 0;
  }

  /** {@return the text of diagnostics.json, with every figure as it was when the fit was made} */
  public String json() {
    return result.diagnosis().json();
  }

  private double number(String key) {
    return result.diagnosis().number(key);
  }
}
