package org.latentforce;

import java.util.List;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.latentforce.error.InputException;
import org.latentforce.internal.analysis.criticism.Comparand;
import org.latentforce.internal.analysis.criticism.Discrepancy;
import org.latentforce.internal.analysis.criticism.ExactPosterior;
import org.latentforce.internal.analysis.criticism.FittedDraws;
import org.latentforce.internal.analysis.criticism.HeldOut;
import org.latentforce.internal.analysis.scoring.Protocol;
import org.latentforce.internal.analysis.scoring.Scorer;
import org.latentforce.internal.analysis.scoring.Scores;
import org.latentforce.internal.engine.loop.Monitor;
import org.latentforce.internal.engine.loop.Result;
import org.latentforce.internal.engine.statistics.Mmd;
import org.latentforce.internal.engine.study.Study;
import org.latentforce.internal.model.system.Workers;
import org.latentforce.internal.results.review.ReviewResults;

/**
 * Tests a posterior, as {@code lfm criticise} does: against the exact one, against another fit, and
 * against data that it has not seen. The tests use the fit's seed.
 */
public final class Criticism {
  private final Result result;
  private final FittedDraws tested;
  private final boolean untrained;
  private final Workshop workshop;
  private final FitOptions options;
  private final Workers workers;

  Criticism(
      Result result, FittedDraws tested, boolean untrained, Workshop workshop, FitOptions options) {
    this.result = result;
    this.tested = tested;
    this.untrained = untrained;
    this.workshop = workshop;
    this.options = options;
    workers = workshop.workers(options);
  }

  /**
   * Runs several tests of the fit together, with the predictive checks, and writes them to the
   * options' folder if there is one.
   *
   * @param review which tests
   * @return what they found
   */
  public Review.Findings review(Review review) {

    ReviewResults minutes =
        options.writing(
            "criticise",
            ReviewResults.FILES,
            () ->
                review
                    .reviewer()
                    .review(
                        result,
                        workshop.engine().fitter(),
                        workers,
                        options.monitor(null),
                        options.warnings()),
            ReviewResults::write);
    return new Review.Findings(minutes);
  }

  /** {@return the same tests of the model's Laplace approximation, as a baseline} */
  public Criticism laplace() {
    return new Criticism(result, FittedDraws.laplace(result, workers), true, workshop, options);
  }

  /**
   * Scores observations that were not fitted.
   *
   * @param rows with the fitted table's columns, at times within the data or after it
   * @return the negative log predictive density
   */
  public Score heldOut(Data rows) {
    IntConsumer progress =
        options.monitor(null).counter(Monitor.Phase.SCORING, result.posterior().count());
    Score score = new Score(HeldOut.score(tested, rows.table(), workers, progress));
    score.warnings().forEach(options.warnings());
    return score;
  }

  /**
   * Scores each fitted cell by all the others, by Pareto-smoothed importance sampling and, where
   * that fails, by a fit without it.
   *
   * @param scoring limits those fits
   * @return the scores
   */
  public PredictiveScore leaveOneOut(Scoring scoring) {
    return score(scoring::leaveOneOut);
  }

  /**
   * Scores the later half of each series by forecasts from rolling origins, with a fit up to each.
   *
   * @param scoring sets the origins and the horizon
   * @return the scores
   */
  public PredictiveScore forecasts(Scoring scoring) {
    return score(scoring::forecasts);
  }

  private PredictiveScore score(Function<Scorer, Scores> way) {
    if (untrained) {
      throw new InputException(
          "the Laplace baseline has no such score. Ask the fit's own criticism for it.");
    }
    PredictiveScore score =
        new PredictiveScore(
            result,
            way.apply(
                new Scorer(
                    result,
                    Protocol.of(result.study()),
                    workshop.engine().fitter(),
                    workers,
                    options.monitor(null))));
    score.warnings().forEach(options.warnings());
    return score;
  }

  /**
   * Runs the Kalman filter and the Rauch-Tung-Striebel smoother.
   *
   * @return the exact posterior, on the fit's mesh
   * @throws InputException unless the model is linear and Gaussian, with constant parameters
   */
  public Exact exact() {
    return new Exact(new ExactPosterior(tested.study()));
  }

  /**
   * Tests against the {@link #exact} posterior.
   *
   * @return the test
   */
  public MmdTest mmd() {
    return test(new ExactPosterior(tested.study()));
  }

  /**
   * Tests against another fit, on the parameters, forces, states and times that both have.
   *
   * @param reference such as a fit of the same model by NUTS
   * @return the test
   */
  public MmdTest mmd(Fit reference) {
    return test(FittedDraws.of(reference.result()));
  }

  /**
   * Trains again, and tests the variational approximation against the {@link #exact} posterior on
   * the way.
   *
   * @return tests after ever more steps; one alone for the Laplace approximation
   */
  public List<MmdTest> mmdCurve() {
    return curve(new ExactPosterior(tested.study()));
  }

  /**
   * Trains again, and tests the variational approximation against another fit on the way.
   *
   * @param reference such as a fit of the same model by NUTS
   * @return tests after ever more steps; one alone for the Laplace approximation
   */
  public List<MmdTest> mmdCurve(Fit reference) {
    return curve(FittedDraws.of(reference.result()));
  }

  private MmdTest test(Comparand reference) {
    return new MmdTest(
        untrained ? 0 : result.diagnosis().elboTrace().length, against(reference).test(tested));
  }

  private List<MmdTest> curve(Comparand reference) {
    return untrained
        ? List.of(test(reference))
        : against(reference)
            .curve(workshop.engine().fitter(), result.trained(), options.monitor(null))
            .stream()
            .map(point -> new MmdTest(point.steps(), point.mmd()))
            .toList();
  }

  private Discrepancy against(Comparand reference) {
    options.monitor(null).progress(Monitor.Phase.COMPARING, 0, 1, Double.NaN);
    Study study = tested.study();
    return new Discrepancy(
        study, reference, Discrepancy.USUAL_DRAWS, study.seeds().child("discrepancy"), workers);
  }

  /** A two-sample test of joint draws by their maximum mean discrepancy, with a Gaussian kernel. */
  public static final class MmdTest {
    private final int steps;
    private final Mmd mmd;

    private MmdTest(int steps, Mmd mmd) {
      this.steps = steps;
      this.mmd = mmd;
    }

    /** {@return how many steps the tested posterior had been trained for} */
    public int steps() {
      return steps;
    }

    /** {@return the unbiased estimate of the squared discrepancy, which may be negative} */
    public double squared() {
      return mmd.squared();
    }

    /** {@return the 95% quantile of that estimate between samples of one distribution} */
    public double threshold() {
      return mmd.threshold();
    }

    /** {@return the permutation test's p-value} */
    public double pValue() {
      return mmd.pValue();
    }

    /** {@return whether the posteriors differ, with about 5% of false alarms} */
    public boolean rejects() {
      return Discrepancy.rejects(mmd);
    }
  }

  /** The negative log predictive density (NLPD) of held-out cells, each scored by itself. */
  public static final class Score {
    private final HeldOut scores;

    private Score(HeldOut scores) {
      this.scores = scores;
    }

    /** {@return the mean over the cells, in nats; lower is better} */
    public double nlpd() {
      return scores.nlpd().mean();
    }

    /** {@return its standard error, were the cells independent; NaN for one cell} */
    public double nlpdError() {
      return scores.nlpd().standardError();
    }

    /** {@return the number of cells} */
    public int cells() {
      return scores.nlpd().cells();
    }

    /** {@return doubts about the score} */
    public List<String> warnings() {
      return scores.warnings();
    }
  }

  /** The exact posterior of a linear Gaussian model. A definition that is not linear is NaN. */
  public static final class Exact {
    private final ExactPosterior exact;

    private Exact(ExactPosterior exact) {
      this.exact = exact;
    }

    /** {@return the log marginal likelihood} */
    public double logEvidence() {
      return exact.logEvidence();
    }

    /**
     * Gives a path's mean.
     *
     * @param name one of the {@link Outline#paths}
     * @return its mean at each point of {@link Fit#paths}
     */
    public double[] means(String name) {
      int path = index(name);
      return nodes().mapToDouble(node -> exact.mean(path, node)).toArray();
    }

    /**
     * Gives a path's spread.
     *
     * @param name one of the {@link Outline#paths}
     * @return its standard deviation at each point of {@link Fit#paths}
     */
    public double[] sds(String name) {
      int path = index(name);
      return nodes().mapToDouble(node -> exact.sd(path, node)).toArray();
    }

    private int index(String path) {
      return Names.index(Names.of(exact.study().model().paths()), path, "path");
    }

    private IntStream nodes() {
      return IntStream.of(exact.study().dataset().mesh().shown());
    }
  }
}
