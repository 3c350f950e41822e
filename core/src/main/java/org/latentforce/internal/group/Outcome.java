package org.latentforce.internal.group;

import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.latentforce.error.InferenceException;
import org.latentforce.error.InputException;
import org.latentforce.internal.diagnostics.Verdict;
import org.latentforce.internal.fit.Result;
import org.latentforce.internal.statistics.Summary;

/**
 * What became of one group, or of one variant of a model. It is small, and holds no draws.
 *
 * @param error why there is no fit; empty if there is one
 * @param logEvidence NaN without a fit, as is its standard error
 * @param scalars in the model's order; empty without a fit
 */
public record Outcome(
    String group,
    int rows,
    Status status,
    String error,
    double logEvidence,
    double logEvidenceError,
    Verdict verdict,
    Map<String, Summary> scalars) {

  /** Whether a group has a fit. */
  public enum Status {
    FITTED,
    /** Its rows are wrong. */
    INVALID,
    /** Its inference failed. */
    FAILED;

    /** As a table writes it. */
    public String key() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  public static Outcome of(String group, Result result) {
    Map<String, Summary> scalars = new LinkedHashMap<>();
    var quantities = result.study().model().scalars();
    for (int i = 0; i < quantities.size(); i++) {
      scalars.put(quantities.get(i).name(), result.marginals().scalar(i));
    }

    return new Outcome(
        group,
        result.study().dataset().table().rows(),
        Status.FITTED,
        "",
        result.diagnosis().number("log_evidence"),
        result.diagnosis().number("log_evidence_se"),
        result.verdict(),
        Collections.unmodifiableMap(scalars));
  }

  public static Outcome of(String group, int rows, Throwable failure) {
    boolean invalid = failure instanceof InputException;
    boolean explained = invalid || failure instanceof InferenceException;
    return new Outcome(
        group,
        rows,
        invalid ? Status.INVALID : Status.FAILED,
        explained ? String.valueOf(failure.getMessage()) : failure.toString(),
        Double.NaN,
        Double.NaN,
        new Verdict(false, List.of()),
        Map.of());
  }

  /** The highest evidence first, and groups without a fit last. Ties keep their order. */
  public static List<Outcome> ranked(List<Outcome> outcomes) {
    return outcomes.stream()
        .sorted(
            Comparator.comparing((Outcome outcome) -> outcome.status() != Status.FITTED)
                .thenComparingDouble(outcome -> -outcome.logEvidence()))
        .toList();
  }
}
