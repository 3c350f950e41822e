package org.latentforce.internal.engine.search;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.util.MathArrays;
import org.jspecify.annotations.Nullable;
import org.latentforce.internal.engine.approximation.Approximation;
import org.latentforce.internal.engine.guide.Problem;
import org.latentforce.internal.engine.statistics.Logs;

/**
 * What the search found, from which training begins.
 *
 * @param modes those that hold mass and that valleys separate, heaviest first
 * @param splits the coordinates of the path that tell apart modes with the same parameters
 * @param markers the other peaks that hold mass
 * @param lesser the standard coordinates of the highest peaks that are no modes, however low
 * @param rival the second heaviest mode, or else the highest peak that a valley separates from the
 *     first
 * @param crowded whether there are signs of more modes than these
 * @param lone whether there is no sign of any other peak, however low
 * @param starts how many independent starts were made
 * @param repeats how many of them reached the heaviest mode
 * @param gradients what the rounds after the first cost
 */
public record Start(
    List<Mode> modes,
    List<Site> splits,
    List<Marker> markers,
    List<double[]> lesser,
    @Nullable Rival rival,
    boolean crowded,
    boolean lone,
    int starts,
    int repeats,
    long gradients) {
  /** In nats below the highest. A peak of its width then holds 0.3% of the posterior. */
  public static final double NEGLIGIBLE = 6;

  /** In nats. A lower peak would need a volume 500 times the highest's to hold as much. */
  public static final double WORTH_A_LOOK = 12;

  /** A peak that this many starts have reached is no accident. */
  static final int CONFIRMING = 3;

  /** In nats, far more than Laplace's estimate of the evidence is out by on any reference case. */
  private static final double LAPLACE_ERROR = 20;

  private static final double LAPLACE_ERROR_PER_NOISE = 0.05;

  /**
   * One mode.
   *
   * @param approximation its Laplace approximation
   * @param scalars the model's scalars at its peak
   * @param logEvidence by that approximation; −∞ if there was no search
   * @param logLikelihood log p(data | parameters) at its peak, by that approximation; NaN if
   *     unknown
   */
  public record Mode(
      Approximation approximation, double[] scalars, double logEvidence, double logLikelihood) {
    boolean foresees(double[] standard) {
      return !surprises(approximation.squaredDistance(standard), standard.length);
    }
  }

  /**
   * A second peak.
   *
   * @param natsBelow how far its density is below the first's
   * @param scalars the model's scalars there
   * @param bestScalars the same at the first
   * @param telling the parameters in which they differ, most telling first
   */
  public record Rival(
      double natsBelow, double[] scalars, double[] bestScalars, List<Integer> telling) {}

  /** Beyond the usual distance of a draw, in its standard deviations. */
  private static final double SURPRISE = 4;

  /** A start about which no search has anything to say. */
  public static Start unsearched(Approximation approximation) {
    return new Start(
        List.of(new Mode(approximation, new double[0], Double.NEGATIVE_INFINITY, Double.NaN)),
        List.of(),
        List.of(),
        List.of(),
        null,
        false,
        false,
        0,
        0,
        0);
  }

  /** The Laplace approximation of the heaviest mode. */
  public Approximation approximation() {
    return modes.get(0).approximation();
  }

  /** That of the heaviest mode, by its approximation. */
  public double logEvidence() {
    return modes.get(0).logEvidence();
  }

  /** A log evidence under which a posterior cannot be that of the modes that were found. */
  public double leastLogEvidence(Problem problem) {
    return logEvidence() - laplaceError(problem);
  }

  /** One above which it cannot be either. */
  public double mostLogEvidence(Problem problem) {
    return logEvidence() + laplaceError(problem);
  }

  private static double laplaceError(Problem problem) {
    return LAPLACE_ERROR + LAPLACE_ERROR_PER_NOISE * problem.noise().size();
  }

  /** Whether one of its modes makes some standard coordinates likely. */
  public boolean foresees(double[] standard) {
    return modes.stream().anyMatch(mode -> mode.foresees(standard));
  }

  /** Whether its heaviest mode is one of another search's. */
  boolean sharesPeakWith(Start other) {
    return other.foresees(approximation().centre());
  }

  /** The same, with any further sign of more modes than these. */
  Start inDoubt(boolean doubt) {
    return new Start(
        modes, splits, markers, lesser, rival, crowded || doubt, lone, starts, repeats, gradients);
  }

  /** Whether a squared distance, in standard deviations, is far beyond that of a draw. */
  static boolean surprises(double squares, int parameters) {
    return Math.sqrt(squares) > Math.sqrt(parameters) + SURPRISE;
  }

  /**
   * The same with a marker in the place of a mode that could not be fitted.
   *
   * @param doubt whether it may be a mode all the same, and not a spike on the side of another
   */
  public Start without(int mode, boolean doubt) {
    List<Mode> others = new ArrayList<>(modes);
    Mode lost = others.remove(mode);
    Mode main = others.get(0);
    double share =
        Math.exp(
            lost.logEvidence - Logs.sum(modes.stream().mapToDouble(Mode::logEvidence).toArray()));
    int size = main.approximation.parameters();
    double[] gaps =
        MathArrays.ebeSubtract(lost.approximation.centre(), main.approximation.centre());
    Stream<Marker> marker =
        IntStream.range(0, size)
            .boxed()
            .max(Comparator.comparingDouble(i -> Math.abs(gaps[i])))
            .map(
                i ->
                    Marker.towards(
                        Site.parameter(i),
                        (lost.scalars[i] + main.scalars[i]) / 2,
                        lost.scalars[i],
                        share))
            .stream();
    return new Start(
        List.copyOf(others),
        others.size() > 1 ? splits : List.of(),
        Stream.concat(markers.stream(), marker).toList(),
        lesser,
        null,
        crowded || doubt,
        false,
        starts,
        repeats,
        gradients);
  }

  /** Whether the modes that were found can be taken for all that there are. */
  public boolean complete() {
    return starts == 0 || (confirmed() && !crowded);
  }

  /** Such as {@code only 2 of 32 starts reached the highest peak}. */
  public String seldom() {
    return repeats == 0
        ? "the highest peak was found, but by none of the %s independent starts".formatted(starts)
        : "only %s of %s starts reached the highest peak".formatted(repeats, starts);
  }

  /** Whether the highest peak was found often enough to believe that none is higher. */
  public boolean confirmed() {
    return repeats >= CONFIRMING;
  }

  public Territories territories(Problem problem) {
    return new Territories(problem, modes.stream().map(Mode::approximation).toList(), splits);
  }
}
