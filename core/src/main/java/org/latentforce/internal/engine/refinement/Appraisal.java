package org.latentforce.internal.engine.refinement;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.latentforce.error.InputException;
import org.latentforce.internal.engine.approximation.Family;
import org.latentforce.internal.engine.guide.Problem;
import org.latentforce.internal.engine.posterior.Draws;
import org.latentforce.internal.engine.posterior.Marginals;
import org.latentforce.internal.engine.search.Start;
import org.latentforce.internal.engine.study.Study;
import org.latentforce.internal.model.symbolic.Mesh;
import org.latentforce.internal.model.system.Workers;

/**
 * The one check of all that stands in for the model as it is written: its steps, the orders and
 * harmonics of its kernels, and its bases. Each is compared with a finer form of itself, at values
 * of the parameters that span the posterior.
 *
 * @param widening of a default that the data contradict; then nothing else has been assessed
 * @param wall where an equation has no value and cuts the posterior off, if one does; likewise
 * @param lowest the least value of each parameter that was probed, and then the greatest
 */
public record Appraisal(
    List<Assessment> assessments,
    @Nullable Refinement widening,
    @Nullable String wall,
    double[] lowest,
    double[] highest) {
  /** That of a study whose posterior has not been probed. */
  public static final Appraisal NONE =
      new Appraisal(List.of(), null, null, new double[0], new double[0]);

  /** An error this small would have to grow fivefold before it counted. */
  private static final double SLIGHT = Gap.LIMIT / 5;

  /** Such an error is trusted to hold this share of the probes' range beyond them. */
  private static final double BEYOND = 0.25;

  /**
   * Around some peaks, which needs no training.
   *
   * @param searched whether a whole search found them, so that any other peak is a hidden one
   */
  public static Appraisal atPeaks(
      Study study, Family family, Start start, boolean searched, Workers workers) {
    return start.starts() == 0
        ? NONE
        : of(study, () -> Trial.atPeaks(study, family, start, searched, workers), true);
  }

  /** At some draws, of a problem that has the guide. */
  public static Appraisal atDraws(
      Study study, Supplier<Problem> problem, Draws draws, Workers workers) {
    return of(
        study,
        () -> new Trial(study, Probes.among(draws, problem.get(), workers), null, workers),
        true);
  }

  /** At the truth of a simulation, whose defaults stand since they made its cells. */
  public static Appraisal ofSimulation(Study study, Mesh observed, Draws truth, Workers workers) {
    return of(
        study,
        () ->
            new Trial(
                study,
                Probes.among(truth, new Problem(study.plan().guided(), observed), workers),
                null,
                workers),
        false);
  }

  /** Whether it found no fault. */
  public boolean passes() {
    return widening == null && wall == null && assessments.stream().allMatch(Assessment::passes);
  }

  /** The refinements that would bring every error within the aim. */
  public List<Refinement> remedies() {
    return Stream.concat(Stream.of(widening), assessments.stream().map(Assessment::remedy))
        .filter(Objects::nonNull)
        .toList();
  }

  /** Whether its probes reached the ends of each parameter's 90% interval, or came near enough. */
  @SuppressWarnings("ReferenceEquality")
  public boolean covers(Marginals marginals) {
    double beyond =
        assessments.stream().allMatch(each -> each.error().size() < SLIGHT) ? BEYOND : 0;
    return this != NONE
        && IntStream.range(0, lowest.length)
            .allMatch(
                i ->
                    marginals.scalar(i).q05() >= lowest[i] - beyond * (highest[i] - lowest[i])
                        && marginals.scalar(i).q95()
                            <= highest[i] + beyond * (highest[i] - lowest[i]));
  }

  private static Appraisal of(Study study, Supplier<Trial> source, boolean fitting) {
    List<StandIn> standIns = StandIn.of(study);
    if (standIns.isEmpty() && (!fitting || Defaults.of(study).isEmpty())) {
      return NONE;
    }
    Trial trial = source.get();
    Optional<Refinement> widening = fitting ? Defaults.widened(trial) : Optional.empty();
    Optional<String> wall = fitting && widening.isEmpty() ? Walls.find(trial) : Optional.empty();
    List<DoubleSummaryStatistics> ranges =
        IntStream.range(0, study.model().parameters().size())
            .mapToObj(
                i ->
                    IntStream.range(0, trial.probes.count())
                        .mapToDouble(probe -> trial.probes.scalar(probe, i))
                        .summaryStatistics())
            .toList();
    return new Appraisal(
        widening.isPresent() || wall.isPresent()
            ? List.of()
            : standIns.stream().map(each -> assess(each, trial)).toList(),
        widening.orElse(null),
        wall.orElse(null),
        ranges.stream().mapToDouble(DoubleSummaryStatistics::getMin).toArray(),
        ranges.stream().mapToDouble(DoubleSummaryStatistics::getMax).toArray());
  }

  private static Assessment assess(StandIn standIn, Trial trial) {
    try {
      return standIn.assess(trial);
    } catch (InputException refused) {
      return new Assessment(
          standIn.name(),
          standIn.setting(),
          Gap.ofWhole(Double.POSITIVE_INFINITY, ""),
          null,
          "The accuracy of %s could not be checked, as its finer form was refused: %s"
              .formatted(standIn.name(), refused.getMessage()),
          Double.NaN);
    }
  }
}
