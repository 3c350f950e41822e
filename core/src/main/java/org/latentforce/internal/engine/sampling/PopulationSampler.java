package org.latentforce.internal.engine.sampling;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.latentforce.internal.compiler.kernel.Backend;
import org.latentforce.internal.engine.guide.Problem;
import org.latentforce.internal.engine.sampling.SeriesEnsemble.Phase;
import org.latentforce.internal.engine.search.Start;
import org.latentforce.internal.engine.statistics.Logs;
import org.latentforce.internal.model.stepper.Formulas;
import org.latentforce.internal.model.system.EffectScores;
import org.latentforce.internal.model.system.JointSystem;
import org.latentforce.internal.model.system.Seeds;
import org.latentforce.spi.Real;

/**
 * Samples a population series by series, where each has a {@link SeriesDensity}.
 *
 * <p>The {@linkplain SeriesChains chains} begin apart, in the prior, and the data are let in by
 * degrees. So each series falls into each of its own modes in some chains. A mixture learns them
 * all, and its draws then carry any chain from one to another.
 */
public final class PopulationSampler {
  private static final int CHAINS = ModeChains.CHAINS;

  /** The rounds between two lessons, in a run of the usual length, and those between two draws. */
  private static final int WINDOW = 6;

  private static final int THINNING = 6;

  /** The heat rises in this many windows, and then stays for so many more. */
  private static final int HEATING = 8;

  private static final int SETTLING = 4;

  /** The scouts' populations are this many times as varied as their prior. */
  private static final double SCOUTS_SPREAD = 1.5;

  /** With fewer draws of each series, a marginal density is too noisy to use. */
  private static final int LEAST_DRAWS = 16;

  /** The sweeps of each block that weigh the evidence, in no fewer than so many batches. */
  private static final int WEIGHING = 1024;

  private static final int LEAST_BATCHES = 4;

  /** Weights that are worth fewer draws say nothing of their error, and may be far too low. */
  private static final int LEAST_WORTH = 10;

  private final Problem problem;
  private final Start start;
  private final Job job;
  private final IntPredicate ofPriors;
  private final SeriesEnsemble chains;
  private final int draws;
  private int rounds;

  private PopulationSampler(Problem problem, Start start, Job job) {
    this.problem = problem;
    this.start = start;
    this.job = job;
    JointSystem system = problem.compiled().stepper().system();
    List<Real> formulas = EffectScores.formulas(system);
    ofPriors = i -> system.tracer().uses(formulas, system.parameters().symbols().subList(i, i + 1));
    chains =
        new SeriesEnsemble(
            problem, new Formulas(system, formulas, List.of()), job.workers(), job.seeds());
    draws =
        Math.min(Pool.room(problem.unknowns()), Math.max(Pool.USUAL_SIZE, job.draws()) + CHAINS - 1)
            / CHAINS;
  }

  /** Whether it suits at little cost, as no series has any noise after its beginning. */
  public static boolean isCheap(Problem problem) {
    return isPopulation(problem) && SeriesDensity.isStill(problem);
  }

  private static boolean isPopulation(Problem problem) {
    return problem.mesh().series() > 1 && !problem.compiled().model().effects().isEmpty();
  }

  public static ExactSampler sampler() {
    return (trained, seeds, workers) -> {
      Problem own = trained.family().problem();
      Start start = trained.state().start();
      if (!isPopulation(own)
          || !Transport.priorResolves(start)
          || Pool.room(own.unknowns()) < Pool.USUAL_SIZE) {
        return Optional.empty();
      }
      return SeriesDensity.problemFor(own, start, seeds.child("series"))
          .map(problem -> offer(problem, own, start));
    };
  }

  private static ExactSampler.Offer offer(Problem problem, Problem own, Start start) {
    double perSweep =
        ExactMarginal.COST
            * Backend.BLOCK
            * problem.operandsPerGradient()
            / own.operandsPerGradient();
    double cost =
        perSweep * SeriesEnsemble.sweepsPerRound(own) * usualRounds(Pool.USUAL_SIZE / CHAINS);
    return new ExactSampler.Offer(
        "series",
        "moves of one series at a time",
        ExactSampler.Nature.GLOBAL,
        cost,
        cost,
        own.unknowns(),
        job -> new PopulationSampler(problem, start, job).run(perSweep));
  }

  private static int usualRounds(int draws) {
    return (2 * (HEATING + 1) + SETTLING) * WINDOW + THINNING * draws;
  }

  /** Takes what a block's sweep costs, in gradients under the guide. */
  private Job.Outcome run(double perSweep) {
    scout();
    warmUp();
    if (!chains.isAlive()) {
      return Job.Outcome.none((long) (perSweep * chains.sweeps()), Job.Outcome.NO_START);
    }
    float[][] positions = new float[CHAINS * draws][];
    for (int draw = 0; draw < draws; draw++) {
      move(
          (int) (THINNING * job.length() * (draw + 1)) - (int) (THINNING * job.length() * draw),
          1,
          Phase.DRAWING);
      List<double[]> now = chains.draws();
      for (int chain = 0; chain < CHAINS; chain++) {
        positions[chain * draws + draw] = Pool.rounded(now.get(chain));
      }
    }

    double[] logWeights = logWeights(positions);
    return Job.Outcome.of(
        new Pool(
            Transport.PRIOR,
            List.of(positions),
            new int[positions.length],
            IntStream.rangeClosed(1, CHAINS).map(chain -> chain * draws).toArray(),
            Logs.mean(logWeights),
            error(logWeights),
            0,
            0),
        (long) (perSweep * chains.sweeps()));
  }

  /**
   * Finds each series' modes under many populations, which are held still. Left free, those would
   * soon agree, and hide a mode that only an unusual one favours.
   */
  private void scout() {
    List<double[]> positions = fromPrior(job.seeds().child("scouts"));
    for (int chain = 0; chain < CHAINS; chain++) {
      double[] peak = start.modes().get(chain % start.modes().size()).approximation().centre();
      for (int i = 0; i < peak.length; i++) {
        positions.get(chain)[i] =
            ofPriors.test(i) ? SCOUTS_SPREAD * positions.get(chain)[i] : peak[i];
      }
    }
    heatUp(positions, Phase.SCOUTING);
    move(window(), 1, Phase.SCOUTING);
    chains.endScouting();
  }

  /**
   * Once they are hot, the first chains go on from the search's peaks, so that none is lost unseen.
   */
  private void warmUp() {
    heatUp(fromPrior(job.seeds().child("chains")), Phase.WARMING);
    List<double[]> positions = chains.positions();
    for (int mode = 0; mode < start.modes().size() && start.starts() > 0; mode++) {
      double[] peak = start.modes().get(mode).approximation().centre();
      System.arraycopy(peak, 0, positions.get(mode), 0, peak.length);
    }
    chains.place(positions);
    move(window(), 1, Phase.SCOUTING);
    for (int window = 0; window < SETTLING; window++) {
      if (window > 0) {
        replaceStragglers(job.seeds().child("stragglers").child(window));
      }
      move(window(), 1, Phase.WARMING);
    }
  }

  private List<double[]> fromPrior(Seeds seeds) {
    Proposal.Part prior = Proposal.Part.normal(coordinates(), 1);
    return IntStream.range(0, CHAINS)
        .mapToObj(chain -> prior.draw().apply(seeds.child(chain)))
        .toList();
  }

  /**
   * At the first heat a typical draw of the prior is about one nat below the best of its series.
   */
  private void heatUp(List<double[]> positions, Phase phase) {
    chains.place(positions);
    chains.learnHere();
    double gap = Math.max(1, chains.typicalGap());
    for (int window = 1; window <= HEATING; window++) {
      move(window(), Math.pow(gap, (double) window / HEATING - 1), phase);
    }
  }

  private int coordinates() {
    return problem.parameters() + problem.mesh().series() * SeriesDensity.size(problem);
  }

  private int window() {
    return (int) (WINDOW * job.length());
  }

  private void move(int count, double heat, Phase phase) {
    chains.move(count, heat, phase);
    rounds += count;
    job.progress().accept(Math.min(1, rounds / job.length() / usualRounds(draws)));
  }

  /**
   * A chain may be caught where the parameters have next to no probability, and then joins another.
   * That is further down than a lesser peak, the spread of draws and the estimates' noise explain.
   */
  private void replaceStragglers(Seeds seeds) {
    double[] heights = chains.logMarginals(LEAST_DRAWS, seeds);
    double least =
        Doubles.max(heights)
            - Start.WORTH_A_LOOK
            - problem.parameters()
            - Math.sqrt(problem.mesh().series());
    int[] sound = IntStream.range(0, CHAINS).filter(chain -> !(heights[chain] < least)).toArray();
    List<double[]> positions = chains.positions();
    chains.place(
        IntStream.range(0, CHAINS)
            .mapToObj(
                chain ->
                    positions.get(heights[chain] < least ? sound[chain % sound.length] : chain))
            .toList());
  }

  /**
   * Weights of little worth may be as far below the evidence as their median is below their mean.
   */
  private static double error(double[] logWeights) {
    double[] sorted = Arrays.stream(logWeights).sorted().toArray();
    return Resampling.effectiveSize(logWeights) < LEAST_WORTH
        ? Math.max(1, Logs.mean(logWeights) - sorted[sorted.length / 2])
        : Resampling.errorOfLogMean(logWeights);
  }

  /** The importance weights of parameters that are drawn around some positions. */
  private double[] logWeights(float[][] positions) {
    int size = problem.parameters();
    Proposal.Part proposal =
        Proposal.Part.student(
            chains.shapeOf(Stream.of(positions).map(each -> Pool.widened(each, size)).toList()));
    // More series need more draws of each, and leave the parameters nearer to a normal.
    int each = Math.min(WEIGHING / LEAST_BATCHES, Math.max(LEAST_DRAWS, problem.mesh().series()));
    double[][] logWeights = new double[WEIGHING / each][];
    for (int batch = 0; batch < logWeights.length; batch++) {
      Seeds seeds = job.seeds().child("evidence").child(batch);
      List<double[]> drawn =
          IntStream.range(0, CHAINS)
              .mapToObj(chain -> proposal.draw().apply(seeds.child(chain)))
              .toList();
      chains.place(drawn.stream().map(point -> Arrays.copyOf(point, coordinates())).toList());
      double[] heights = chains.logMarginals(each, seeds.child("series"));
      Arrays.setAll(
          heights, chain -> heights[chain] - proposal.logDensity().applyAsDouble(drawn.get(chain)));
      logWeights[batch] = heights;
    }
    return Doubles.concat(logWeights);
  }
}
