package org.latentforce.internal.engine.loop;

import java.util.List;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.latentforce.error.InputException;
import org.latentforce.internal.engine.checks.Diagnosis;
import org.latentforce.internal.engine.checks.Verdict;
import org.latentforce.internal.engine.posterior.Draws;
import org.latentforce.internal.engine.posterior.Marginals;
import org.latentforce.internal.engine.posterior.Posterior;
import org.latentforce.internal.engine.sampling.Trained;
import org.latentforce.internal.engine.study.Study;

/**
 * A finished fit, whether it was just made or was loaded. Threads may share it.
 *
 * @param training gives what only this engine can use, or throws an {@link InputException} that
 *     says why a loaded fit no longer has it
 * @param changes warnings that the model is no longer the one that was fitted
 */
public record Result(
    Study study,
    Posterior posterior,
    Diagnosis diagnosis,
    Supplier<Trained> training,
    List<String> changes) {
  /** The same fit, with its posterior in another form. */
  public Result with(UnaryOperator<Posterior> change) {
    return new Result(study, change.apply(posterior), diagnosis, training, changes);
  }

  public Trained trained() {
    return training.get();
  }

  /** Its draws, unless the model's formulas are no longer those that they are draws of. */
  public Draws draws() {
    if (!changes.isEmpty()) {
      throw new InputException(changes.get(0));
    }
    return posterior.draws();
  }

  public Marginals marginals() {
    return posterior.marginals();
  }

  /** Every warning: of changes, of the checks, and about the model and the data. */
  public List<String> warnings() {
    return Stream.concat(verdict().warnings().stream(), diagnosis.remarks().stream()).toList();
  }

  /** The verdict of the checks, without the warnings about the model and the data. */
  public Verdict verdict() {
    Verdict reported = diagnosis.verdict();
    return new Verdict(
        reported.reliable() && changes.isEmpty(),
        Stream.concat(changes.stream(), reported.warnings().stream()).toList());
  }
}
