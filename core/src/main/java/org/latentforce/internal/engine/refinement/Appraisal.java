package org.latentforce.internal.engine.refinement;

import com.google.common.collect.Streams;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.hipparchus.util.MathArrays;
import org.latentforce.error.InputException;
import org.latentforce.internal.engine.approximation.Family;
import org.latentforce.internal.engine.guide.Problem;
import org.latentforce.internal.engine.posterior.Draws;
import org.latentforce.internal.engine.posterior.Marginals;
import org.latentforce.internal.engine.search.Start;
import org.latentforce.internal.engine.statistics.Summary;
import org.latentforce.internal.engine.study.Study;
import org.latentforce.internal.engine.study.Words;
import org.latentforce.internal.model.symbolic.Mesh;
import org.latentforce.internal.model.system.Workers;

/**
 * The one check of all that stands in for the model as it is written: its defaults, its steps, the
 * orders and harmonics of its kernels, and its bases. Each is assessed at values of the parameters
 * that span the posterior.
 *
 * @param assessments they end at any error without bound, beside which no other can be measured
 * @param probed the range of each parameter's values
 */
public record Appraisal(List<Assessment> assessments, List<DoubleSummaryStatistics> probed) {
  /** That of a study whose posterior has not been probed. */
  public static final Appraisal NONE = new Appraisal(List.of(), List.of());

  /** No error is trusted to hold further beyond the probes than this share of their range. */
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
        : of(standIns(study, true), () -> Trial.atPeaks(study, family, start, searched, workers));
  }

  /** At some draws, of a problem that has the guide. */
  public static Appraisal atDraws(
      Study study, Supplier<Problem> problem, Draws draws, Workers workers) {
    return of(standIns(study, true), () -> Trial.among(study, problem.get(), draws, workers));
  }

  /** At the truth of a simulation, whose defaults stand since they made its cells. */
  public static Appraisal ofSimulation(Study study, Mesh observed, Draws truth, Workers workers) {
    return of(
        standIns(study, false),
        () -> Trial.among(study, new Problem(study.plan().guided(), observed), truth, workers));
  }

  /** What is wrong with each stand-in whose error is too large, or with them all, and the cure. */
  public List<String> faults() {
    List<String> own =
        assessments.stream().filter(each -> each.error().isFault()).map(Assessment::fault).toList();
    return own.isEmpty() && addUp()
        ? List.of(
            "Together, the errors of %s come to %s posterior standard deviations. Name a finer setting for one of them, or leave them to the engine."
                .formatted(
                    Words.list(
                        assessments.stream()
                            .filter(each -> each.error().size() > 0)
                            .map(Assessment::name)
                            .toList()),
                    Words.figure(together(Gap::size), 2)))
        : own;
  }

  /** One kind of error, added in squares over the stand-ins that pass, as they are independent. */
  public double together(ToDoubleFunction<Gap> kind) {
    return MathArrays.safeNorm(
        assessments.stream()
            .map(Assessment::error)
            .filter(error -> !error.isFault())
            .mapToDouble(kind)
            .toArray());
  }

  private boolean addUp() {
    return together(Gap::size) > Gap.LIMIT;
  }

  /** The refinements that would bring every error within the aim, and all within the limit. */
  public List<Refinement> remedies() {
    double aim = addUp() ? Math.min(Gap.AIM, Gap.LIMIT / Math.sqrt(assessments.size())) : Gap.AIM;
    return assessments.stream()
        .filter(each -> each.error().size() > aim)
        .flatMap(each -> Stream.ofNullable(each.remedy()))
        .toList();
  }

  /** Whether it holds to the ends of each parameter's 90% interval. Small errors hold further. */
  @SuppressWarnings("ReferenceEquality")
  public boolean covers(Marginals marginals) {
    double error = assessments.stream().mapToDouble(each -> each.error().size()).max().orElse(0);
    for (int i = 0; i < probed.size(); i++) {
      DoubleSummaryStatistics own = probed.get(i);
      Summary drawn = marginals.scalar(i);
      if (Math.max(own.getMin() - drawn.q05(), drawn.q95() - own.getMax())
          > BEYOND * Math.max(0, 1 - error / Gap.AIM) * (own.getMax() - own.getMin())) {
        return false;
      }
    }
    return this != NONE;
  }

  /** A part of a dataset keeps the whole's defaults, forces and bases. */
  private static List<StandIn> standIns(Study study, boolean fitting) {
    boolean whole = !study.dataset().isPart();
    return Streams.<StandIn>concat(
            Defaults.of(study).stream().filter(any -> whole && fitting),
            Steps.of(study, fitting).stream(),
            Truncation.of(study).filter(any -> whole),
            FieldBasis.of(study).filter(any -> whole))
        .toList();
  }

  private static Appraisal of(List<StandIn> standIns, Supplier<Trial> source) {
    if (standIns.isEmpty()) {
      return NONE;
    }
    Trial trial = source.get();
    List<Assessment> found = new ArrayList<>();
    for (StandIn each : standIns) {
      if (found.stream().noneMatch(earlier -> Double.isInfinite(earlier.error().size()))) {
        assess(each, trial).ifPresent(found::add);
      }
    }
    return new Appraisal(List.copyOf(found), trial.probes.ranges());
  }

  private static Optional<Assessment> assess(StandIn standIn, Trial trial) {
    try {
      return standIn.assess(trial);
    } catch (InputException refused) {
      return standIn.found(
          "the present one",
          Gap.BOUNDLESS,
          "The accuracy of %s could not be checked, as its finer form was refused: %s"
              .formatted(standIn.name(), refused.getMessage()),
          Optional.empty());
    }
  }
}
