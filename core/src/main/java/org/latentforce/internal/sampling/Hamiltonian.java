package org.latentforce.internal.sampling;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.TSampler;
import org.latentforce.internal.approximation.SamplePass;
import org.latentforce.internal.compile.Backend;
import org.latentforce.internal.compile.Lanes;
import org.latentforce.internal.path.PathPass;
import org.latentforce.internal.system.Seeds;

/**
 * Hamiltonian moves of a block of chains, one in each lane, on a pass's noise. One thread uses it.
 *
 * <p>The target is {@code base^(1 − heat) × posterior^heat}, where the base is Student's t for the
 * parameters' noise and standard normal for the path's. Once scaled, the target is near a standard
 * normal. So the integrator turns exactly as a standard normal would have it, and is kicked only by
 * the difference (Shahbaba and others, 2014). Its steps then stay long however many nodes there
 * are.
 */
final class Hamiltonian {
  /** Under a standard normal, a trajectory of this length ends at an independent draw. */
  static final double QUARTER_TURN = Math.PI / 2;

  private static final int LANES = Backend.BLOCK;

  /**
   * The base's degrees of freedom, and its normalising constant. Its tails cover a vague prior's.
   */
  private static final double FREEDOM = 4;

  private static final double LOG_BASE_PEAK = Math.log(3.0 / 8);

  /** What the chains aim at. A position for which {@code allowed} is false has no probability. */
  record Aim(double heat, Scaling scaling, Allowed allowed) {}

  /** Tests a lane of a pass that has just been run forward. */
  @FunctionalInterface
  interface Allowed {
    boolean test(PathPass pass, int lane);
  }

  /** A position in every lane, with the parameters whitened, and what is known there. */
  private static final class Point {
    final double[] position;
    final double[] kick;
    final double[] logTarget = new double[LANES];
    final double[] logRatio = new double[LANES];
    final double[] logWeight = new double[LANES];

    Point(int size) {
      position = new double[size];
      kick = new double[size];
    }
  }

  private final SamplePass pass;
  private final Aim aim;
  private final int parameters;
  private final double[] momentum;
  private final double[] noise;
  private Point current;
  private Point trial;
  private long gradients;

  /** Begins at a position for each lane: the parameters' noise, and then the path's. */
  Hamiltonian(SamplePass pass, Aim aim, List<double[]> positions) {
    this.pass = pass;
    this.aim = aim;
    parameters = aim.scaling().size();
    noise = new double[parameters * LANES];
    momentum = new double[noise.length + pass.pathNoise().length];
    current = new Point(momentum.length);
    trial = new Point(momentum.length);
    for (int lane = 0; lane < LANES; lane++) {
      Lanes.over(current.position).setLane(lane, positions.get(lane));
      Lanes.over(current.position).setLane(lane, aim.scaling().whiten(positions.get(lane)));
    }
    evaluate(current, own -> {});
  }

  /** A draw from the base. */
  static double[] drawBase(int parameters, int size, Seeds seeds) {
    ContinuousSampler normal = seeds.normal();
    ContinuousSampler heavy = TSampler.of(seeds.child("parameters").uniform(), FREEDOM);
    double[] position = new double[size];
    Arrays.setAll(position, i -> (i < parameters ? heavy : normal).sample());
    return position;
  }

  /** The base's log density of one parameter's noise. */
  static double logBase(double x) {
    return LOG_BASE_PEAK - (FREEDOM + 1) / 2 * Math.log(1 + x * x / FREEDOM);
  }

  double[] position(int lane) {
    Lanes whitened = Lanes.over(current.position);
    double[] position = whitened.lane(lane);
    for (int i = 0; i < parameters; i++) {
      position[i] = aim.scaling().colour(whitened, i, lane);
    }
    return position;
  }

  /** The log of the posterior over the base, whose mean under the base is the evidence; or −∞. */
  double logRatio(int lane) {
    return current.logRatio[lane];
  }

  /** The log of the posterior over a standard normal; or −∞. */
  double logWeight(int lane) {
    return current.logWeight[lane];
  }

  /** Where the lanes are, with the parameters whitened. It is good until the next move. */
  Lanes positions() {
    return Lanes.over(current.position);
  }

  long gradients() {
    return gradients;
  }

  /**
   * Makes one move that keeps the target, and returns each lane's probability of acceptance. That
   * is NaN if it ended beyond a wall, where the posterior is zero.
   */
  double[] move(double step, int steps, Seeds seeds) {
    refresh(seeds);
    double[] before = halfSquares(momentum, 0);
    travel(step, steps, own -> {});
    double[] after = halfSquares(momentum, 0);
    UniformRandomProvider random = seeds.child("acceptance").uniform();
    double[] chances = new double[LANES];
    for (int lane = 0; lane < LANES; lane++) {
      boolean walled = trial.logTarget[lane] == Double.NEGATIVE_INFINITY;
      double gain = trial.logTarget[lane] - after[lane] - current.logTarget[lane] + before[lane];
      chances[lane] = Double.isNaN(gain) ? 0 : Math.exp(Math.min(0, gain));
      if (random.nextDouble() >= chances[lane]) {
        reject(lane);
      }
      chances[lane] = walled ? Double.NaN : chances[lane];
    }
    swap();
    return chances;
  }

  /** Runs the pass forward at the momenta that a {@link #glide} draws from some seeds. */
  void expect(Seeds seeds) {
    refresh(seeds);
    load(momentum);
    pass.forward();
  }

  /**
   * Makes a quarter turn with no test of acceptance, under an identity scaling. Were the target a
   * standard normal, each lane would end at its momentum. A lane that breaks down stays where it
   * was.
   *
   * @param reached sees the pass run forward at the end
   */
  void glide(int steps, Seeds seeds, Consumer<SamplePass> reached) {
    refresh(seeds);
    travel(QUARTER_TURN / steps, steps, reached);
    for (int lane = 0; lane < LANES; lane++) {
      if (trial.logTarget[lane] == Double.NEGATIVE_INFINITY) {
        reject(lane);
      }
    }
    swap();
  }

  /**
   * How far each lane ended from its momentum in the last glide. It is good until the next move.
   */
  Lanes misses(Seeds seeds) {
    refresh(seeds);
    for (int at = 0; at < momentum.length; at++) {
      momentum[at] = current.position[at] - momentum[at];
    }
    return Lanes.over(momentum);
  }

  private void refresh(Seeds seeds) {
    ContinuousSampler normal = seeds.normal();
    for (int at = 0; at < momentum.length; at++) {
      momentum[at] = normal.sample();
    }
  }

  private void travel(double step, int steps, Consumer<SamplePass> atEnd) {
    System.arraycopy(current.position, 0, trial.position, 0, momentum.length);
    for (int i = 0; i < steps; i++) {
      kickAndTurn(
          i == 0 ? current.kick : trial.kick,
          i == 0 ? step / 2 : step,
          Math.cos(step),
          Math.sin(step));
      evaluate(trial, i == steps - 1 ? atEnd : own -> {});
    }
    kickAndTurn(trial.kick, step / 2, 1, 0);
  }

  private void kickAndTurn(double[] kick, double strength, double cos, double sin) {
    double[] position = trial.position;
    pass.path()
        .helpers()
        .split(
            position.length,
            1,
            (from, to) -> {
              for (int at = from; at < to; at++) {
                double pushed = momentum[at] + strength * kick[at];
                momentum[at] = cos * pushed - sin * position[at];
                position[at] = cos * position[at] + sin * pushed;
              }
            });
  }

  private void reject(int lane) {
    for (int at = lane; at < momentum.length; at += LANES) {
      trial.position[at] = current.position[at];
      trial.kick[at] = current.kick[at];
    }
    trial.logTarget[lane] = current.logTarget[lane];
    trial.logRatio[lane] = current.logRatio[lane];
    trial.logWeight[lane] = current.logWeight[lane];
  }

  private void swap() {
    Point old = current;
    current = trial;
    trial = old;
  }

  private void load(double[] position) {
    Lanes whitened = Lanes.over(position);
    for (int at = 0; at < noise.length; at++) {
      noise[at] = aim.scaling().colour(whitened, at / LANES, at % LANES);
    }
    System.arraycopy(noise, 0, pass.parameterNoise(), 0, noise.length);
    System.arraycopy(position, noise.length, pass.pathNoise(), 0, pass.pathNoise().length);
  }

  private void evaluate(Point point, Consumer<SamplePass> viewer) {
    load(point.position);
    if (gradients == 0) {
      pass.forward();
    } else {
      pass.forwardAgain();
    }
    viewer.accept(pass);
    boolean[] allowed = new boolean[LANES];
    for (int lane = 0; lane < LANES; lane++) {
      allowed[lane] = aim.allowed().test(pass.path(), lane);
    }
    pass.reverse();
    gradients += LANES;

    double heat = aim.heat();
    double[] slopes = pass.pathNoise();
    pass.path()
        .helpers()
        .split(
            slopes.length,
            1,
            (from, to) -> {
              for (int i = from, at = noise.length + from; i < to; i++, at++) {
                point.kick[at] = heat * (slopes[i] + point.position[at]);
              }
            });
    double[] pathSquares = halfSquares(point.position, noise.length);
    for (int lane = 0; lane < LANES; lane++) {
      double logBase = kickParameters(point, lane) - pathSquares[lane];
      boolean sound = pass.laneWeights()[lane] > 0;
      double never = sound && allowed[lane] ? 0 : Double.NEGATIVE_INFINITY;
      point.logRatio[lane] = never < 0 ? never : pass.logDensity()[lane] - logBase;
      point.logTarget[lane] = never < 0 ? never : logBase + heat * point.logRatio[lane];
      point.logWeight[lane] = never < 0 ? never : pass.logWeight()[lane];
      // Any kick that depends on the position alone is valid, so a chain may pass through a wall.
      for (int at = lane; !sound && at < momentum.length; at += LANES) {
        point.kick[at] = 0;
      }
    }
  }

  /** Sets the kick on a lane's parameters, and returns their log density under the base. */
  private double kickParameters(Point point, int lane) {
    double logBase = 0;
    for (int i = 0; i < parameters; i++) {
      point.kick[i * LANES + lane] = point.position[i * LANES + lane];
    }
    for (int i = 0; i < parameters; i++) {
      double x = noise[i * LANES + lane];
      logBase += logBase(x);
      double slope =
          aim.heat() * pass.parameterNoise()[i * LANES + lane]
              - (1 - aim.heat()) * (FREEDOM + 1) * x / (FREEDOM + x * x);
      double[] row = aim.scaling().root()[i];
      for (int j = 0; j <= i; j++) {
        point.kick[j * LANES + lane] += row[j] * slope;
      }
    }
    return logBase;
  }

  private static double[] halfSquares(double[] slots, int from) {
    double[] sums = new double[LANES];
    for (int at = from; at < slots.length; at += LANES) {
      for (int lane = 0; lane < LANES; lane++) {
        sums[lane] += 0.5 * slots[at + lane] * slots[at + lane];
      }
    }
    return sums;
  }
}
