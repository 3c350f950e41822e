package org.latentforce.internal.engine.guide;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;
import java.util.function.IntConsumer;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.jspecify.annotations.Nullable;
import org.latentforce.internal.compiler.kernel.Backend;
import org.latentforce.internal.compiler.kernel.Lanes;
import org.latentforce.internal.compiler.kernel.Registers;
import org.latentforce.internal.engine.guide.Sweeper.Source;
import org.latentforce.internal.model.stepper.JointPaths;
import org.latentforce.internal.model.symbolic.Mesh;
import org.latentforce.internal.model.system.Workers;

/**
 * The sweeps over the mesh, for a block of samples. One thread calls it, and others may help with
 * its {@link Pieces}. The caller fills the standard parameters, the noise and the reference; every
 * array holds {@code slot * lanes + lane}.
 *
 * <p>The log weight is {@code logJoint + logVolume}: the joint density of the data, the parameters
 * and the noise, without the constant of a standard normal on the noise.
 */
public final class PathPass {
  /** In nodes. A shorter margin would save next to nothing. */
  static final int LEAST_MARGIN = 96;

  /**
   * Samples from the tails may forget slowly. They get this many margins before a series is left
   * whole.
   */
  private static final int SECOND_TRY = 4;

  private static final double[] NONE = {};

  private final Problem problem;
  private final CompiledModel model;
  private final Mesh mesh;
  private final int lanes;
  private final Backend backend;
  private final long room;
  private final double[] standard;
  private final double[] standardGradient;
  private final double[] noise;
  private final double[] path;
  private final TabulatedGuide table;
  private final double[] pull;
  private final double[] logJoint;
  private final double[] seriesJoint;
  private final double[] logVolume;
  private final Map<Integer, Sweeper> sweepers = new ConcurrentHashMap<>();
  private final Map<Integer, Pieces> piecesByMargin = new HashMap<>();
  private Workers helpers = Workers.serial();
  private double horizon = 1;
  private int margin;
  private boolean learnsMargin;

  // Only the guide's own sweep needs these three, so they are made when it first does.
  private double[] reference = NONE;
  private double[] futures = NONE;
  private double[] gains = NONE;

  /** How the last forward pass was made, as the reverse one must be. */
  private Manner last;

  /** A way to make a pass. The reach is the margin that its joins are foretold over. */
  private record Manner(Source source, Pieces pieces, int reach, Window whole) {}

  public PathPass(Problem problem, int lanes, Backend backend) {
    this(problem, lanes, backend, problem.roomForGains());
  }

  /**
   * Gains that would take more bytes than the room are worked out again, where that can be done.
   */
  PathPass(Problem problem, int lanes, Backend backend, long room) {
    this.room = room;
    this.problem = problem;
    this.lanes = lanes;
    this.backend = backend;
    model = problem.compiled();
    mesh = problem.mesh();
    standard = new double[model.parameters() * lanes];
    standardGradient = new double[standard.length];
    noise = new double[problem.noise().size() * lanes];
    path = new double[problem.path().size() * lanes];
    table = new TabulatedGuide(problem, lanes, backend.algebra(lanes));
    logJoint = new double[lanes];
    logVolume = new double[lanes];
    seriesJoint = new double[mesh.series() * lanes];
    pull = new double[seriesJoint.length];
    Arrays.fill(pull, 1);
    last = manner(Source.NOTHING, 0, 0);
  }

  public Problem problem() {
    return problem;
  }

  public int lanes() {
    return lanes;
  }

  /** The most bytes that its gains should take. */
  long room() {
    return room;
  }

  /** The parameters' standard coordinates. */
  public double[] standard() {
    return standard;
  }

  public double[] standardGradient() {
    return standardGradient;
  }

  /** The noise, which {@link #reverse} replaces by the gradient by it. */
  public double[] noise() {
    return noise;
  }

  /** The path around which the guide linearises. It is empty without the guide. */
  public double[] reference() {
    if (model.guided() && reference.length == 0) {
      reference = new double[path.length];
    }
    return reference;
  }

  /** What may stand for the guide's sweep, and for the reference. */
  public TabulatedGuide table() {
    return table;
  }

  /** The path, which {@link #reverse} replaces by the gradient by the reference. */
  public double[] path() {
    return path;
  }

  /** By series, how far each lane moves from the reference to the guide's mean. It starts at 1. */
  public double[] pull() {
    return pull;
  }

  /** The log density of the data, the parameters and the innovations. */
  public double[] logJoint() {
    return logJoint;
  }

  /** Each series' terms of that. The first series has the parameters' too. */
  public double[] seriesJoint() {
    return seriesJoint;
  }

  /** The log determinant of the guide's map from the noise to the innovations. */
  public double[] logVolume() {
    return logVolume;
  }

  /** The threads that work on this pass, the caller's among them. */
  public Workers helpers() {
    return helpers;
  }

  public void setHelpers(Workers workers) {
    helpers = workers;
  }

  /** Makes the sweeps cover only the first part of each series. */
  public void setHorizon(double share) {
    horizon = share;
    piecesByMargin.clear();
  }

  /**
   * Lets long series be cut, at {@linkplain Join joins} with this margin. Zero leaves them whole.
   */
  public void setMargin(int nodes) {
    margin = nodes;
    learnsMargin = false;
  }

  /** Lets long series be cut at the least margin, which doubles whenever a join does not hold. */
  public void learnMargin() {
    margin = LEAST_MARGIN;
    learnsMargin = true;
  }

  /** Leaves series whole, so that their gains are kept, unless those would take too much room. */
  public void cutOnlyForRoom() {
    if (problem.bytesPerBlock() > room) {
      learnMargin();
    } else {
      setMargin(0);
    }
  }

  /**
   * Sets and returns a margin that holds with room to spare at the present parameters and
   * reference, or zero if the series are too short to show one. It overwrites the noise.
   */
  public int findMargin(ContinuousSampler normal) {
    margin = 0;
    // A trial's pieces are shorter than a margin's own, so that an opening can speak for the whole.
    for (int tried = LEAST_MARGIN; margin == 0 && !pieces(tried / 6).joins.isEmpty(); tried *= 2) {
      if (tried == LEAST_MARGIN) {
        Arrays.setAll(noise, at -> normal.sample());
      }
      margin = sweep(manner(Source.GUIDE, tried / 6, tried * 2 / 3)) ? tried : 0;
    }
    return margin;
  }

  /** The node after the last one of a series that the sweeps cover. */
  public int end(int series) {
    int first = mesh.seriesStarts()[series];
    return first + (int) Math.ceil(horizon * (mesh.seriesStarts()[series + 1] - first));
  }

  /** Computes the path and the log weight. */
  public void forward() {
    Source source = table.inUse() ? Source.TABLE : model.guided() ? Source.GUIDE : Source.NOTHING;
    if (learnsMargin) {
      while (!sweep(manner(source, margin, margin))) {
        margin *= 2;
      }
    } else if (!sweep(manner(source, margin, margin))
        && !sweep(manner(source, margin, SECOND_TRY * margin))) {
      sweep(manner(source, 0, 0));
    }
  }

  /** The same with the reference of the last pass, which spares a guide that has no parameters. */
  public void forwardAgain() {
    if (model.guideMoves()) {
      forward();
    } else {
      forwardWithOtherNoise();
    }
  }

  /**
   * The same with the parameters and the reference of the last pass, whose gains may serve again.
   */
  public void forwardWithOtherNoise() {
    if (model.guided() && !table.inUse() && last.pieces.joins.isEmpty()) {
      sweep(manner(Source.LAST_GUIDE, 0, 0));
    } else {
      forward();
    }
  }

  /** Computes the path that the noise drives under the prior, with no help from the guide. */
  public void forwardFromPrior() {
    sweep(manner(Source.NOTHING, 0, 0));
  }

  /** Differentiates the log weight of the last {@link #forward}. */
  public void reverse() {
    reverse(null);
  }

  /** Differentiates the same plus a weighted sum of the path, whose innovations count too. */
  public void reverse(double @Nullable [] weights) {
    List<Join> joins = last.pieces.joins;
    share(
        joins.size(),
        true,
        (i, sweeper) -> sweeper.foretellAdjoints(joins.get(i), last.reach, last.whole, weights));
    Sweeper.Gradients[] parts = new Sweeper.Gradients[last.pieces.all.size()];
    share(
        parts.length,
        parts.length > 1,
        (i, sweeper) -> parts[i] = sweeper.reverse(last.pieces.all.get(i), last.whole, weights));
    Arrays.fill(table.gradient(), 0);
    for (int i = 0; i < parts.length; i++) {
      add(parts[i].regressors(), table.gradient(), 0);
      add(i > 0 ? parts[i].fixed() : NONE, parts[0].fixed(), 0);
    }
    joins.forEach(join -> add(join.spill, path, problem.path().start(join.node - 1)));
    Registers registers = sweeper(0).workspace.registers;
    registers.load(model.fixed.adjoint(), parts[0].fixed(), 0);
    registers.run(model.parameterTerms.reverse());
    registers.store(model.standard.adjoint(), standardGradient, 0);
    forUnusedNoise(at -> noise[at] = -noise[at]);
  }

  /** Sums the last sweep's results times the table's regressors, in the shape of a table. */
  public void regressGuide(double[] sums) {
    List<Pieces.Piece> all = last.pieces.all;
    share(
        all.size(), all.size() > 1, (i, sweeper) -> sweeper.regress(all.get(i), last.whole, sums));
  }

  /** The model's scalars in the last {@link #forward}. */
  public Lanes scalars() {
    return sweeper(0).workspace.scalars();
  }

  /** The model's scalars at the standard coordinates, without a sweep. */
  public Lanes scalarsAtStandard() {
    sweeper(0).workspace.begin(standard);
    return scalars();
  }

  /** The log prior density of the standard coordinates. */
  public double[] logPriorAtStandard() {
    double[] logPrior = new double[lanes];
    sweeper(0).workspace.begin(standard);
    sweeper(0).workspace.registers.store(model.logJoint, logPrior, 0);
    return logPrior;
  }

  /** The joint states of the last {@link #forward}, until the next sweep of either kind. */
  public JointPaths states() {
    return new JointPaths(problem.path(), new Lanes(path, lanes));
  }

  /** Makes a forward pass, and returns whether its joins held. */
  private boolean sweep(Manner manner) {
    last = manner;
    List<Join> joins = manner.pieces.joins;
    double[] volumes = new double[manner.pieces.all.size() * lanes];
    sweeper(0).begin(manner.source);
    share(
        joins.size(),
        true,
        (i, sweeper) -> sweeper.foretell(joins.get(i), manner.reach, manner.whole));
    share(
        manner.pieces.all.size(),
        manner.pieces.all.size() > 1,
        (i, sweeper) -> {
          sweeper.forward(manner.pieces.all.get(i), manner.whole);
          sweeper.workspace.registers.store(model.logVolume, volumes, i);
        });
    joins.forEach(join -> add(join.logJoint, seriesJoint, join.series));
    sumSlots(seriesJoint, logJoint);
    sumSlots(volumes, logVolume);
    forUnusedNoise(at -> logJoint[at % lanes] -= 0.5 * noise[at] * noise[at]);
    return Join.hold(joins.stream().map(join -> join.state).toList())
        && (manner.source != Source.GUIDE
            || Join.hold(joins.stream().map(join -> join.future).toList()));
  }

  /**
   * Does some tasks. If they are not all of one piece, each begins afresh, since what a sweeper
   * remembers would depend on the threads.
   */
  private void share(int tasks, boolean afresh, BiConsumer<Integer, Sweeper> task) {
    if (afresh && tasks > 0) {
      helpers.run(tasks, (i, worker) -> task.accept(i, sweeper(worker).begin(last.source)));
    } else if (tasks > 0) {
      task.accept(0, sweeper(0));
    }
  }

  /**
   * The gains of a series that is cut are kept only if there is room. Working them out again gives
   * the same bits.
   */
  private Manner manner(Source source, int cut, int reach) {
    Pieces pieces = pieces(cut);
    boolean swept = source == Source.GUIDE || source == Source.LAST_GUIDE;
    if (swept
        && !model.numeric()
        && gains.length == 0
        && ((pieces.joins.isEmpty() && horizon == 1) || problem.bytesPerBlock() <= room)) {
      problem.refuseIfTooLarge(lanes == Backend.BLOCK);
      futures = new double[model.future.size() * mesh.nodes() * lanes];
      gains = new double[problem.gainAt[mesh.nodes()] * lanes];
    }
    if (swept) {
      reference();
    }
    return new Manner(
        source, pieces, reach, new Window(problem, path, noise, 0, gains, futures, 0));
  }

  private Pieces pieces(int cut) {
    return piecesByMargin.computeIfAbsent(cut, key -> new Pieces(problem, lanes, key, this::end));
  }

  private Sweeper sweeper(int worker) {
    return sweepers.computeIfAbsent(worker, key -> new Sweeper(this, backend));
  }

  private void add(double[] terms, double[] sums, int slot) {
    for (int i = 0; i < terms.length; i++) {
      sums[slot * lanes + i] += terms[i];
    }
  }

  private void sumSlots(double[] slots, double[] sums) {
    Arrays.fill(sums, 0);
    for (int at = 0; at < slots.length; at++) {
      sums[at % lanes] += slots[at];
    }
  }

  private void forUnusedNoise(IntConsumer action) {
    for (int slot : problem.noise().unused) {
      for (int at = slot * lanes; at < (slot + 1) * lanes; at++) {
        action.accept(at);
      }
    }
  }
}
