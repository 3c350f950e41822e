package org.latentforce;

import java.util.List;
import org.latentforce.internal.analysis.scoring.Scores;
import org.latentforce.internal.engine.loop.Result;
import org.latentforce.internal.model.symbolic.Mesh.Reading;

/** The log predictive densities of cells, each given data that leave it out. Higher is better. */
public final class PredictiveScore {
  private final Result result;
  private final Scores scores;

  PredictiveScore(Result result, Scores scores) {
    this.result = result;
    this.scores = scores;
  }

  /** {@return their sum, the expected log predictive density; NaN if no cell was scored} */
  public double total() {
    return scores.total().value();
  }

  /** {@return its standard error, over the cells or over the forecasts' origins} */
  public double totalError() {
    return scores.total().error();
  }

  /** {@return the cells that were scored} */
  public ObservedCells cells() {
    List<Reading> all = result.study().dataset().mesh().readings();
    return new ObservedCells(
        result.study(), scores.cells().stream().map(cell -> all.get(cell.reading())).toList());
  }

  /** {@return the score of each of the {@link #cells}} */
  public double[] values() {
    return scores.cells().stream().mapToDouble(Scores.Cell::value).toArray();
  }

  /**
   * {@return the Pareto k of each of the {@link #cells}; NaN where a further fit gave the score}
   */
  public double[] paretoK() {
    return scores.cells().stream().mapToDouble(Scores.Cell::paretoK).toArray();
  }

  /** {@return how many further fits were made} */
  public int refits() {
    return scores.refits();
  }

  /** {@return whether the fit and the {@link #total} can be trusted} */
  public boolean reliable() {
    return result.verdict().reliable() && scores.reliable();
  }

  /** {@return doubts about the scores, each with what to do next} */
  public List<String> warnings() {
    return scores.warnings();
  }
}
