package org.latentforce.internal.engine.sampling;

import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.latentforce.internal.compiler.kernel.Backend;
import org.latentforce.internal.compiler.kernel.Lanes;
import org.latentforce.internal.engine.guide.Problem;
import org.latentforce.internal.engine.statistics.Summary;
import org.latentforce.internal.model.system.Seeds;
import org.latentforce.internal.model.system.Timetable;
import org.latentforce.internal.model.system.Workers;

/** Estimates of the marginal density by a {@link ParticleFilter} (Tran and others, 2013). */
final class FilteredMarginal implements MarginalDensity {
  /** Of the noise of all the particles of one filter, which is kept for each lane. */
  private static final int MOST_VALUES = 1 << 20;

  /**
   * The variance of a filter's log likelihood, which falls as 1 / particles. This much costs a
   * third of the draws' worth.
   */
  private static final double VARIANCE = 0.4;

  /** Above this, a variance says too little of the particles that are needed. */
  private static final double TELLING_VARIANCE = 2;

  /** The particles of each trial, which is made unless the one before has left no hope. */
  private static final int[] TRIALS = {32, 128, 512, 2048};

  private static final double[] HOPELESS_VARIANCES = {5000, 200, 8, 0};
  private static final int TRIAL_BLOCKS = 2;
  private static final double NORMAL_Q95 = 1.645;

  /** A path without the guide or a gradient costs about this share of a gradient. */
  private static final double PATH_COST = 1.0 / 8;

  private final Trained trained;
  private final ParticleFilter filter;
  private final int particles;
  private final Workers workers;
  private final Map<Integer, ParticleFilter.Sweep> sweeps = new ConcurrentHashMap<>();

  private FilteredMarginal(Trained trained, ParticleFilter filter, int wanted, Workers workers) {
    this.trained = trained;
    Problem problem = trained.family().problem();
    this.filter = filter;
    particles = Math.min(wanted, MOST_VALUES / problem.noise().size());
    long bytes = (long) particles * problem.noise().size() * Backend.BLOCK * Float.BYTES;
    this.workers = workers.atMost((int) (Runtime.getRuntime().maxMemory() / 4 / bytes));
  }

  /** With as many particles as some trials at likely parameters call for, if there is room. */
  static Optional<FilteredMarginal> tried(Trained trained, Seeds seeds, Workers workers) {
    Problem own = trained.family().problem();
    int most = MOST_VALUES / own.noise().size();
    if (most < TRIALS[0]
        || own.compiled()
            .stepper()
            .system()
            .timetable()
            .filter(Timetable::isPerSeries)
            .isPresent()) {
      return Optional.empty();
    }
    Problem problem = Transport.PRIOR.of(trained).family().problem();
    ParticleFilter filter = new ParticleFilter(problem);
    Lanes centre =
        new FilteredMarginal(trained, filter, TRIALS[1], workers).likeliest(seeds.child("place"));
    for (int trial = 0; trial < TRIALS.length && TRIALS[trial] <= most; trial++) {
      int count = TRIALS[trial];
      double variance =
          new FilteredMarginal(trained, filter, count, workers)
              .variance(centre, seeds.child(count));
      if (variance < TELLING_VARIANCE) {
        return Optional.of(
            new FilteredMarginal(
                trained,
                filter,
                Math.max(TRIALS[0], (int) (count * variance / VARIANCE)),
                workers));
      }
      if (variance > HOPELESS_VARIANCES[trial]) {
        break;
      }
    }
    return Optional.empty();
  }

  /**
   * The most probable of the peak and any draws so far, in every lane. Either may lie in the neck
   * of a funnel, where filters do worst.
   */
  private Lanes likeliest(Seeds seeds) {
    List<double[]> places = new ArrayList<>(trained.visited(Backend.BLOCK - 1));
    places.add(trained.state().start().approximation().centre());
    Lanes block = Lanes.block(trained.family().problem().parameters());
    IntStream.range(0, Backend.BLOCK)
        .forEach(lane -> block.setLane(lane, places.get(lane % places.size())));
    if (places.size() > 1) {
      double[] logs = at(block, seeds, 0).stream().mapToDouble(Value::logJoint).toArray();
      double[] best = block.lane(Doubles.indexOf(logs, Doubles.max(logs)));
      IntStream.range(0, Backend.BLOCK).forEach(lane -> block.setLane(lane, best));
    }
    return block;
  }

  private double variance(Lanes standard, Seeds seeds) {
    double[][] estimates = new double[TRIAL_BLOCKS][];
    workers.run(
        TRIAL_BLOCKS,
        (block, worker) ->
            estimates[block] =
                at(standard, seeds.child(block), worker).stream()
                    .mapToDouble(Value::logJoint)
                    .toArray());
    // A few filters that lose the path cost only their own weight, so the upper half decides.
    Summary found =
        Summary.of(
            Arrays.stream(Doubles.concat(estimates))
                .map(log -> Math.max(log, -Float.MAX_VALUE))
                .toArray());
    return found.q50() > -Float.MAX_VALUE
        ? Math.pow((found.q95() - found.q50()) / NORMAL_Q95, 2)
        : Double.POSITIVE_INFINITY;
  }

  /** The same with some times the particles. */
  FilteredMarginal times(double factor) {
    return new FilteredMarginal(trained, filter, (int) (factor * particles), workers);
  }

  @Override
  public Transport transport() {
    return Transport.PRIOR;
  }

  @Override
  public int coordinates() {
    return trained.family().problem().unknowns();
  }

  @Override
  public double cost() {
    return PATH_COST * particles;
  }

  @Override
  public Workers workers() {
    return workers;
  }

  @Override
  public AdaptiveProposal proposal() {
    return AdaptiveProposal.ofPeaks(trained);
  }

  @Override
  public List<Value> at(Lanes standard, Seeds seeds, int worker) {
    return sweeps
        .computeIfAbsent(worker, key -> filter.sweep(particles))
        .run(standard, seeds, workers);
  }
}
