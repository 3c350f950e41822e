package org.latentforce.internal.analysis.comparison;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.latentforce.internal.analysis.scoring.Scores;
import org.latentforce.internal.engine.study.Words;
import org.latentforce.internal.model.table.Cells;
import org.latentforce.internal.model.table.TextTable;

/** Variants in order by each criterion, and what that order is worth. */
public final class Ranking {
  /**
   * A variant's place by one criterion.
   *
   * @param rank from 1
   * @param behind its measure less that of the first, which is zero or below
   * @param toldApart whether the data show it to be worse than the first
   */
  public record Standing(int rank, Scores.Sum behind, boolean toldApart) {}

  private final List<Contender> variants;
  private final List<Contender> comparable;
  private final Map<Criterion, Map<String, Standing>> standings = new EnumMap<>(Criterion.class);

  /**
   * Ranks those that observe the same cells as the first that has a fit, and in the same measures.
   */
  public Ranking(List<Contender> declared) {
    List<Contender> fitted = declared.stream().filter(Contender::isFitted).toList();
    comparable = fitted.stream().filter(each -> each.isComparableTo(fitted.get(0))).toList();
    for (Criterion criterion : Criterion.values()) {
      standings.put(criterion, rank(criterion));
    }
    variants =
        declared.stream()
            .sorted(
                Comparator.comparing((Contender each) -> !each.isFitted())
                    .thenComparingInt(
                        each ->
                            standing(each, Criterion.EVIDENCE)
                                .map(Standing::rank)
                                .orElse(Integer.MAX_VALUE)))
            .toList();
  }

  private Map<String, Standing> rank(Criterion criterion) {
    List<Contender> ordered =
        comparable.stream()
            .filter(each -> !Double.isNaN(criterion.of(each).value()))
            .sorted(Comparator.comparingDouble(each -> -criterion.of(each).value()))
            .toList();
    Map<String, Standing> places = new LinkedHashMap<>();
    for (Contender each : ordered) {
      Contender best = ordered.get(0);
      criterion
          .difference(each, best)
          .map(gap -> places.isEmpty() ? new Scores.Sum(0, 0, gap.blocks()) : gap)
          .filter(gap -> !Double.isNaN(gap.value()))
          .ifPresent(
              gap ->
                  places.put(
                      each.name(),
                      new Standing(places.size() + 1, gap, criterion.tellsApart(gap, each, best))));
    }
    return places;
  }

  /** By evidence, with those that have no rank last. */
  public List<Contender> variants() {
    return variants;
  }

  public Optional<Standing> standing(Contender variant, Criterion criterion) {
    return Optional.ofNullable(places(criterion).get(variant.name()));
  }

  /** The criteria by which any variant is ranked. */
  public List<Criterion> criteria() {
    return Stream.of(Criterion.values()).filter(each -> !places(each).isEmpty()).toList();
  }

  /** Whether every variant has a fit that can be trusted, and a rank. */
  public boolean isComplete() {
    return comparable.size() == variants.size()
        && variants.stream().allMatch(each -> each.outcome().verdict().reliable());
  }

  /**
   * A header and a row for each variant, for people: the first's measure, and how far behind it the
   * others are.
   */
  public List<List<String>> table() {
    List<List<String>> rows = new ArrayList<>();
    rows.add(new ArrayList<>(List.of("variant", "reliable")));
    criteria().forEach(each -> rows.get(0).addAll(List.of(each.words(), "behind (se)")));
    for (Contender variant : variants) {
      List<String> row =
          new ArrayList<>(
              List.of(
                  variant.name(),
                  !variant.isFitted()
                      ? "no fit"
                      : variant.outcome().verdict().reliable() ? "yes" : "no"));
      for (Criterion criterion : criteria()) {
        double value = criterion.of(variant).value();
        row.add(Double.isNaN(value) ? "" : TextTable.fixed(value, 1));
        row.add(
            standing(variant, criterion)
                .map(Ranking::behind)
                .orElse(Double.isNaN(value) ? "" : "not ranked"));
      }
      rows.add(row);
    }
    return rows;
  }

  private static String behind(Standing place) {
    if (place.rank == 1) {
      return "first";
    }
    // Forecasts from one origin have no standard error.
    return TextTable.fixed(-place.behind.value(), 1)
        + (Double.isNaN(place.behind.error())
            ? ""
            : " (%s)".formatted(TextTable.fixed(place.behind.error(), 1)));
  }

  /** The conclusion, in a sentence. */
  public String headline() {
    if (comparable.size() < 2) {
      return variants.size() == 1
          ? "There is nothing to compare, as the model has no variants."
          : "There is nothing to compare, as no two variants have fits of the same cells on one scale.";
    }
    // A variant is out if any criterion tells it from that criterion's first.
    List<Contender> left =
        variants.stream()
            .filter(comparable::contains)
            .filter(
                each ->
                    criteria().stream()
                        .noneMatch(
                            by -> standing(each, by).filter(Standing::toldApart).isPresent()))
            .toList();
    if (left.isEmpty()) {
      return "The criteria disagree, so no variant is best for every purpose.";
    }
    if (left.size() == 1) {
      return "The data favour %s.".formatted(names(left));
    }
    return left.stream().allMatch(Criterion.EVIDENCE::trusts)
        ? "The data cannot tell %s apart.".formatted(names(left))
        : "The comparison cannot decide between %s, as not all their fits or evidences can be trusted."
            .formatted(names(left));
  }

  /** What each criterion says, and what was left out. */
  public List<String> findings() {
    List<String> sentences = new ArrayList<>();
    criteria().stream()
        .filter(each -> places(each).size() > 1)
        .forEach(each -> sentences.add(finding(each)));
    for (Contender each : variants) {
      if (!each.isFitted()) {
        sentences.add("%s has no fit, so it is left out.".formatted(names(List.of(each))));
      } else if (!comparable.contains(each)) {
        sentences.add(
            (each.hasCellsOf(comparable.get(0))
                    ? "%s is not ranked, as for some cells it gives a probability where %s gives a density or another probability, or the reverse. Censor both alike, and let both or neither count."
                    : "%s observes other cells than %s, so it is not ranked.")
                .formatted(names(List.of(each)), names(comparable.subList(0, 1))));
      } else if (!each.outcome().verdict().reliable()) {
        sentences.add(
            "The fit of %s is not to be trusted, and nor is its rank."
                .formatted(names(List.of(each))));
      }
    }
    return sentences;
  }

  private String finding(Criterion criterion) {
    List<Contender> ordered =
        places(criterion).keySet().stream()
            .flatMap(name -> variants.stream().filter(each -> each.name().equals(name)))
            .toList();
    Contender best = ordered.get(0);
    Map<String, List<Contender>> kinds = new LinkedHashMap<>();
    for (Contender each : ordered.subList(1, ordered.size())) {
      String kind =
          standing(each, criterion).orElseThrow().toldApart()
              ? "It is clearly ahead of %s."
              : criterion.trusts(each) && criterion.trusts(best) && criterion.of(each).blocks() > 1
                  ? "The data cannot tell it from %s."
                  : "The figures are too doubtful to tell it from %s.";
      kinds.computeIfAbsent(kind, key -> new ArrayList<>()).add(each);
    }
    return kinds.entrySet().stream()
        .map(kind -> kind.getKey().formatted(names(kind.getValue())))
        .collect(
            Collectors.joining(
                " ",
                "By %s, %s comes first. ".formatted(criterion.words(), names(List.of(best))),
                ""));
  }

  private Map<String, Standing> places(Criterion criterion) {
    return Objects.requireNonNull(standings.get(criterion));
  }

  private static String names(List<Contender> some) {
    return Words.list(some.stream().map(each -> Cells.quote(each.name())).toList());
  }
}
