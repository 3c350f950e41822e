package org.latentforce.internal.analysis.comparison;

import com.google.common.hash.Hashing;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.latentforce.error.InferenceException;
import org.latentforce.error.InputException;
import org.latentforce.internal.engine.checks.Verdict;
import org.latentforce.internal.engine.loop.Result;
import org.latentforce.internal.engine.statistics.Summary;
import org.latentforce.internal.engine.study.Study;
import org.latentforce.internal.model.symbolic.Mesh;
import org.latentforce.internal.model.table.TextTable;

/**
 * What became of one group, or of one variant of a model. It is small, and holds no draws.
 *
 * @param error why there is no fit; empty if there is one
 * @param logEvidence NaN without a fit, as is its standard error
 * @param scalars in the model's order; empty without a fit
 * @param design a hash of which observations were made at which times, and of their measures
 * @param rank its place among the groups, from 1, once they are {@link #ranked}
 */
public record Outcome(
    String group,
    int rows,
    Status status,
    String error,
    double logEvidence,
    double logEvidenceError,
    Verdict verdict,
    Map<String, Summary> scalars,
    long design,
    OptionalInt rank) {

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

  public static Outcome of(String group, int rows, Result result) {
    Map<String, Summary> scalars = new LinkedHashMap<>();
    var quantities = result.study().model().scalars();
    for (int i = 0; i < quantities.size(); i++) {
      scalars.put(quantities.get(i).name(), result.marginals().scalar(i));
    }

    return new Outcome(
        group,
        rows,
        Status.FITTED,
        "",
        result.diagnosis().evidence().log(),
        result.diagnosis().evidence().error(),
        result.verdict(),
        Collections.unmodifiableMap(scalars),
        design(result.study()),
        OptionalInt.empty());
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
        Map.of(),
        0,
        OptionalInt.empty());
  }

  /**
   * Ranks the groups that have the commonest design, since the evidence of more or other cells is
   * on another scale. They come first, then the other fits, and then the groups without one. Ties
   * keep their order.
   */
  public static List<Outcome> ranked(List<Outcome> outcomes) {
    Map<Long, List<Outcome>> designs =
        outcomes.stream()
            .filter(each -> each.status == Status.FITTED)
            .collect(
                Collectors.groupingBy(Outcome::design, LinkedHashMap::new, Collectors.toList()));
    List<Outcome> alike =
        designs.values().stream()
            .reduce((first, other) -> other.size() > first.size() ? other : first)
            .filter(most -> most.size() > 1 || designs.size() == 1)
            .orElse(List.of());
    List<Outcome> all = new ArrayList<>();
    alike.stream()
        .sorted(Comparator.comparingDouble(each -> -each.logEvidence))
        .forEachOrdered(each -> all.add(each.at(all.size() + 1)));
    Set<String> placed = alike.stream().map(Outcome::group).collect(Collectors.toSet());
    outcomes.stream()
        .filter(each -> !placed.contains(each.group))
        .sorted(Comparator.comparing(each -> each.status != Status.FITTED))
        .forEachOrdered(all::add);
    return List.copyOf(all);
  }

  /** The warning about groups that have a fit and no rank, if there are any. */
  public static Optional<String> unranked(List<Outcome> ranked) {
    List<Outcome> left =
        ranked.stream()
            .filter(each -> each.status == Status.FITTED && each.rank.isEmpty())
            .toList();
    return left.stream()
        .findFirst()
        .map(
            first ->
                "there is no rank for %s, such as '%s'. Evidence ranks only groups that are observed at the same times and censored in the same cells."
                    .formatted(TextTable.count(left.size(), "group"), first.group));
  }

  private Outcome at(int place) {
    return new Outcome(
        group,
        rows,
        status,
        error,
        logEvidence,
        logEvidenceError,
        verdict,
        scalars,
        design,
        OptionalInt.of(place));
  }

  private static long design(Study study) {
    Mesh mesh = study.dataset().mesh();
    List<Measure> measures = Measure.of(study);
    // A sum does not depend on the order of the cells.
    return IntStream.range(0, measures.size())
        .mapToLong(
            i ->
                Hashing.murmur3_128()
                    .newHasher()
                    .putInt(mesh.readings().get(i).observation())
                    .putDouble(mesh.times()[mesh.readings().get(i).node()])
                    .putInt(measures.get(i).kind().ordinal())
                    .putDouble(measures.get(i).limit())
                    .hash()
                    .asLong())
        .sum();
  }
}
