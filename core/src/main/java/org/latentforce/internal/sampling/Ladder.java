package org.latentforce.internal.sampling;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.latentforce.internal.inference.Start;
import org.latentforce.internal.path.Problem;

/**
 * Chooses what to try next, once the approximation has fallen short. Each way has an expected cost
 * of success, from what it has done so far, and the cheapest goes next. So the cheap ways come
 * first, one that is nearly there is run for longer, and one that is stuck gives way.
 */
public final class Ladder {
  /** The usual cost of a first run, in gradients. Chains have this for each mode. */
  private static final double CHAINS = 40_000;

  private static final double GUIDED_TEMPERING = 500_000;
  private static final double TEMPERING = 1_000_000;

  /**
   * Chains, or islands, may agree because none of them reaches some part of the posterior.
   * Independent draws cannot, and are worth this many times the cost.
   */
  private static final double SURER = 10;

  /** No run of tempering has finished in fewer. */
  private static final long LEAST_TEMPERING = 40L * Tempering.PARTICLES;

  /** A longer run aims at this multiple of what is enough, since its result is noisy. */
  private static final double AIM = 1.5;

  /** An effective size near the number of groups only says that they have not begun to mix. */
  private static final double STUCK = 60;

  /** What is stuck, or is contradicted, is taken to need this many times the work. */
  private static final double HOPELESS = 100;

  /**
   * Chains stay in the modes that they begin in, so where one is missing they come after all else.
   */
  private static final double LAST_RESORT = Double.MAX_VALUE;

  /** A run that replaces an earlier one must be enough longer to do better than by chance. */
  private static final double LEAST_GROWTH = 1.5;

  /** A short run says too little of how long a far longer one must be. */
  private static final double MOST_GROWTH = 5;

  /**
   * A way to try.
   *
   * @param length how many times its usual length to run it
   * @param kept the length of the earlier runs whose draws it adds to
   */
  public record Rung(Way way, double length, double kept) {}

  private record Option(Rung rung, double expectedCost) {}

  private Ladder() {}

  /** The next attempt, unless none can be expected to finish within some gradients. */
  public static Optional<Rung> next(
      Escalation escalation, Trained trained, Optional<Particles> particles, long left) {
    return Stream.of(Way.values())
        .flatMap(
            way ->
                firstCost(way, trained, particles, left).stream()
                    .boxed()
                    .flatMap(cost -> option(way, escalation, cost, left).stream()))
        .min(Comparator.comparingDouble(Option::expectedCost))
        .map(Option::rung);
  }

  /**
   * The guide holds the path to one of its modes, and where it misfits it hides parameters from the
   * particles too. They would then agree on a wrong answer.
   */
  private static boolean guideFits(Trained trained) {
    Problem problem = trained.family().problem();
    Start start = trained.state().start();
    return problem.compiled().guided()
        && problem.parameters() > 0
        && start.splits().isEmpty()
        && start.markers().stream().allMatch(marker -> marker.site().isParameter())
        && trained.family().hasFlow()
        && trained.approximation().shift().length == 0
        && trained.state().trainings().stream()
            .allMatch(each -> each.approximation().flowWeights().length == 0);
  }

  private static Optional<Option> option(
      Way way, Escalation escalation, double firstCost, long left) {
    List<Escalation.Attempt> tried =
        escalation.attempts().stream().filter(each -> each.way() == way).toList();
    if (tried.isEmpty()) {
      return left > (way == Way.CHAINS || way.isWeighted() ? 0 : LEAST_TEMPERING)
          ? Optional.of(new Option(new Rung(way, 1, 0), firstCost))
          : Optional.empty();
    }
    Escalation.Attempt last = tried.get(tried.size() - 1);
    boolean sound = last.contradiction().isEmpty();
    boolean promising = sound && (way != Way.CHAINS || last.effectiveSize() >= STUCK);
    double needed = promising ? AIM * Escalation.Attempt.ENOUGH / last.effectiveSize() : HOPELESS;
    // Chains that mix add to their draws. Tempering gains more from a slower rise.
    double kept =
        promising && way == Way.CHAINS && escalation.bestAttempt().equals(Optional.of(last))
            ? last.length()
            : 0;
    double unit = (double) tried.get(0).gradients() / tried.get(0).length();
    double wanted = Math.max(1, Math.min(MOST_GROWTH, needed) * last.length() - kept);
    double length = Math.min(wanted, left / unit);
    return last.effectiveSize() > 0
            && length >= 1
            && (kept > 0 || length >= LEAST_GROWTH * last.length())
        ? Optional.of(
            new Option(
                new Rung(way, length, kept),
                sound || way != Way.CHAINS
                    ? (needed * last.length() - kept) * unit / (way.isWeighted() ? SURER : 1)
                    : LAST_RESORT))
        : Optional.empty();
  }

  /** What a way's first run is taken to cost, if the way can serve. */
  private static OptionalDouble firstCost(
      Way way, Trained trained, Optional<Particles> particles, long left) {
    boolean tempers = Tempering.suits(trained.family().problem());
    return switch (way) {
      case CHAINS ->
          OptionalDouble.of(
              trained.state().start().complete()
                  ? CHAINS * trained.state().trainings().size()
                  : LAST_RESORT);
      case IMPORTANCE, PARTICLES ->
          particles.stream()
              .filter(each -> each.way() == way)
              .mapToDouble(Particles::cost)
              .filter(cost -> cost <= left)
              .map(cost -> cost / SURER)
              .findFirst();
      case GUIDED_TEMPERING ->
          tempers && guideFits(trained)
              ? OptionalDouble.of(GUIDED_TEMPERING)
              : OptionalDouble.empty();
      case TEMPERING -> tempers ? OptionalDouble.of(TEMPERING) : OptionalDouble.empty();
    };
  }
}
