package org.latentforce.internal.engine.training;

import java.util.Arrays;
import org.latentforce.error.InferenceException;
import org.latentforce.internal.compiler.kernel.Backend;
import org.latentforce.internal.engine.approximation.Approximation;
import org.latentforce.internal.engine.approximation.Family;
import org.latentforce.internal.engine.approximation.Passes;
import org.latentforce.internal.engine.search.Breakdown;
import org.latentforce.internal.model.system.Seeds;

/**
 * Black-box variational inference: Adam on reparameterised gradients of the ELBO, clipped by their
 * global norm. Blocks are summed in order, so the number of threads changes nothing.
 */
public final class Trainer {
  private static final int LANES = Backend.BLOCK;
  private static final int USUAL_SAMPLES = 32;

  private static final double DIRECT_RATE = 0.02;
  private static final double NETWORK_RATE = 0.005;
  private static final double LARGEST_NORM = 10;

  /** Faster running statistics would undo what the weights have just learnt. */
  private static final double STATISTICS_AVERAGING = 0.01;

  /** How far the reference moves towards each batch. */
  private static final double AVERAGING = 0.1;

  /** Weights that vary less than this show that the start is already the posterior. */
  private static final double EXACT = 1e-6;

  /**
   * The path flow joins in once the log weight's mean square slope by the path's noise passes this.
   * Below it, the guide alone has each innovation's spread right to about 3%.
   */
  private static final double GUIDE_SUFFICES = 0.004;

  private static final int MOST_EMPTY_STEPS = 20;

  private final Passes passes;
  private final Family family;
  private final Seeds seeds;
  private final Batch[] batches;
  private final OrthogonalNoise noise;
  private final double[] parameterRates;
  private final double networkRate;
  private final double mostGap;

  private Approximation approximation;
  private final Adam parameterAdam;
  private Adam flowAdam;
  private double[] flowRates = new double[0];
  private Schedule schedule;
  private double[] elbo;
  private double[] gap;
  private int steps;
  private long samples;
  private long failedSamples;

  /** Begins at a start, which it leaves unchanged. */
  public Trainer(Passes passes, Approximation start, TrainingSettings settings, Seeds seeds) {
    this(passes, beginning(passes.family(), start, settings), settings, seeds);
  }

  /** Continues from where a trainer with the same settings left off. */
  public Trainer(Passes passes, Training training, TrainingSettings settings, Seeds seeds) {
    this.passes = passes;
    this.seeds = seeds;
    family = passes.family();
    approximation = training.approximation().copy();
    parameterAdam = new Adam(training.parameterMoments().clone());
    flowAdam = new Adam(training.flowMoments().clone());
    schedule = training.schedule();
    elbo = training.elbo().clone();
    gap = training.gap().clone();
    steps = training.steps();
    samples = training.samples();
    failedSamples = training.failedSamples();
    batches = new Batch[(settings.samples().orElse(USUAL_SAMPLES) + LANES - 1) / LANES];
    Arrays.setAll(batches, block -> new Batch(block, approximation));
    noise = new OrthogonalNoise(batches.length, family.problem().parameters());
    mostGap = settings.mostGap();
    networkRate = settings.learningRate().orElse(NETWORK_RATE);
    parameterRates = new double[approximation.parameterWeights().length];
    Arrays.setAll(
        parameterRates,
        i -> family.isDirect(i) ? settings.learningRate().orElse(DIRECT_RATE) : networkRate);
  }

  /** The state before the first step. */
  public static Training beginning(Family family, Approximation start, TrainingSettings settings) {
    boolean atOnce = settings.alwaysFlow() || family.problem().compiled().onStates();
    double[] flow = atOnce ? family.initialFlowWeights() : new double[0];
    return new Training(
        start.withFlow(flow),
        Adam.forWeights(start.parameterWeights().length).state(),
        Adam.forWeights(Math.max(0, flow.length - family.flowStatistics())).state(),
        Schedule.upTo(settings.iterations()),
        new double[0],
        new double[0],
        0,
        0);
  }

  public boolean finished() {
    return steps >= schedule.end();
  }

  public int steps() {
    return steps;
  }

  /** The number of steps that training will take, or a guess while the ELBO is still rising. */
  public int expectedSteps() {
    return schedule.converged() || steps >= schedule.coolFrom()
        ? schedule.end()
        : Math.min(schedule.end(), 2 * Math.max(2 * Schedule.WINDOW, steps + Schedule.WINDOW));
  }

  /** The ELBO over the last few steps; NaN before the first. */
  public double recentElbo() {
    return steps == 0 ? Double.NaN : Schedule.median(elbo, Math.max(0, steps - 10), steps);
  }

  /** A copy of its state. */
  public Training training() {
    return new Training(
        approximation.copy(),
        parameterAdam.state().clone(),
        flowAdam.state().clone(),
        schedule,
        Arrays.copyOf(elbo, steps),
        Arrays.copyOf(gap, steps),
        samples,
        failedSamples);
  }

  /** Takes one step. If it is cancelled, its state is as it was before the step. */
  public void step() {
    Seeds own = seeds.child(steps);
    int flowWeights = approximation.flowWeights().length;
    boolean due = schedule.isDue(steps + 1);
    noise.draw(own.child("parameters"));
    passes.run(
        approximation,
        batches.length,
        (block, pass) -> batches[block].compute(pass, noise, own, flowWeights, due));
    Batch total = batches[0];
    for (int block = 1; block < batches.length; block++) {
      total.add(batches[block]);
    }
    record();
    if (steps == 1 && gap[0] < EXACT && total.finite == batches.length * LANES) {
      schedule = new Schedule(1, 1, true);
      return;
    }
    if (total.finite > 0) {
      double decay = schedule.decay(steps - 1);
      ascend(total, decay);
      follow(total, decay);
    }
    if (due) {
      review(total);
    }
  }

  /**
   * Near a Gaussian, the divergence is between a quarter and a half of the summed square slopes.
   */
  private void review(Batch total) {
    double pathSlopes = total.pathSlopes / total.typical;
    double lastGap = Schedule.median(gap, steps - Schedule.WINDOW, steps);
    boolean flows = approximation.flowWeights().length > 0;
    // Further steps would remove the parameters' share of the gap, but not the path's.
    if (lastGap - total.parameterSlopes / total.typical / 4 > mostGap && !flows) {
      schedule = schedule.brief(steps);
      return;
    }
    if (!flows
        && lastGap <= mostGap
        && family.hasFlow()
        && pathSlopes > GUIDE_SUFFICES * family.problem().noise().size()) {
      approximation = approximation.withFlow(family.initialFlowWeights());
      flowAdam = Adam.forWeights(approximation.flowWeights().length - family.flowStatistics());
      return;
    }
    double slopes = total.parameterSlopes / total.typical + (flows ? pathSlopes : 0);
    schedule = schedule.after(elbo, steps, Math.min(slopes / 4, lastGap), family.problem());
  }

  private void record() {
    double mean = 0;
    double squares = 0;
    int count = 0;
    for (Batch batch : batches) {
      for (double value : batch.logWeights) {
        if (!Double.isNaN(value)) {
          double before = value - mean;
          mean += before / ++count;
          squares += before * (value - mean);
        }
      }
    }
    if (steps == elbo.length) {
      elbo = Arrays.copyOf(elbo, 2 * steps + 256);
      gap = Arrays.copyOf(gap, elbo.length);
    }
    elbo[steps] = count == 0 ? Double.NEGATIVE_INFINITY : mean;
    gap[steps++] = count < 2 ? Double.POSITIVE_INFINITY : 0.5 * squares / (count - 1);
    samples += (long) batches.length * LANES;
    failedSamples += (long) batches.length * LANES - count;
    if (count == 0
        && steps >= MOST_EMPTY_STEPS
        && Arrays.stream(elbo, steps - MOST_EMPTY_STEPS, steps).noneMatch(Double::isFinite)) {
      throw new InferenceException(new Breakdown(family.problem()).inTraining(approximation));
    }
  }

  private void ascend(Batch total, double decay) {
    double[] flow = approximation.flowWeights();
    int trained = Math.max(0, flow.length - family.flowStatistics());
    if (flowRates.length != trained) {
      flowRates = new double[trained];
      Arrays.fill(flowRates, networkRate);
    }
    double norm =
        Math.sqrt(
                squares(total.parameterGradient, parameterRates.length)
                    + squares(total.flowGradient, trained))
            / total.finite;
    if (!Double.isFinite(norm)) {
      return;
    }
    double scale = Math.min(1, LARGEST_NORM / norm) / total.finite;
    parameterAdam.step(
        approximation.parameterWeights(), total.parameterGradient, scale, parameterRates, decay);
    flowAdam.step(flow, total.flowGradient, scale, flowRates, decay);
    for (int i = trained; i < flow.length; i++) {
      flow[i] += STATISTICS_AVERAGING * decay * (total.flowGradient[i] / total.finite - flow[i]);
    }
  }

  /** Moves the reference towards the regression of the sampled paths on the parameters. */
  private void follow(Batch total, double decay) {
    double[] reference = approximation.reference();
    // The update is stable only while its rate times the number of parameters is below the samples.
    double rate =
        decay
            * Math.min(AVERAGING, 0.125 * total.typical / (family.problem().parameters() + 1))
            / total.typical;
    for (int i = 0; i < reference.length && total.typical > 0; i++) {
      reference[i] += rate * total.regression[i];
    }
  }

  private static double squares(double[] values, int count) {
    double sum = 0;
    for (int i = 0; i < count; i++) {
      sum += values[i] * values[i];
    }
    return sum;
  }
}
