package org.latentforce.internal.engine.sampling;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.latentforce.internal.compiler.expression.Lists;
import org.latentforce.internal.compiler.kernel.Backend;
import org.latentforce.internal.compiler.kernel.Lanes;
import org.latentforce.internal.engine.guide.Problem;
import org.latentforce.internal.engine.statistics.Logs;
import org.latentforce.internal.model.stepper.Formulas;
import org.latentforce.internal.model.stepper.Hoister;
import org.latentforce.internal.model.symbolic.Mesh;
import org.latentforce.internal.model.symbolic.Mesh.Reading;
import org.latentforce.internal.model.symbolic.SymbolicModel.Observation;
import org.latentforce.internal.model.system.JointSystem;
import org.latentforce.internal.model.system.Move;
import org.latentforce.internal.model.system.Moves;
import org.latentforce.internal.model.system.ParameterSpace;
import org.latentforce.internal.model.system.Seeds;
import org.latentforce.internal.model.system.Workers;
import org.latentforce.spi.Real;

/**
 * Bootstrap particle filters, one for each lane's parameters. Each follows many paths of the prior
 * through time, and resamples them at the data, so it keeps every mode of the path in proportion.
 * Threads may share it.
 *
 * <p>However few its particles are, its estimate of the likelihood is unbiased, and the one path
 * that it returns is an exact draw once it is weighted by that estimate (Andrieu and others, 2010).
 */
final class ParticleFilter {
  private static final int LANES = Backend.BLOCK;

  /**
   * Resampling adds noise of its own, so it waits until the weights are worth this share of the
   * particles.
   */
  private static final double RESAMPLE_BELOW = 0.5;

  /**
   * The noise of a bounded initial value may have a longer tail than a normal's, which no particle
   * would reach. So this share of a series' beginnings is so many times as wide.
   */
  private static final double WIDE_SHARE = 0.1;

  private static final double WIDENING = 4;

  private final Problem problem;
  private final Mesh mesh;
  private final int dimension;
  private final Formulas parameters;
  private final Moves<Formulas> moves;
  private final List<Density> densities;

  /**
   * One observation's log density.
   *
   * @param shared its terms that are the same for every particle, such as a count's factorial
   * @param rest the density, given those
   */
  private record Density(Formulas shared, Formulas rest, int terms) {
    static Density of(JointSystem system, Observation observation) {
      List<Real> cell = Lists.join(List.of(Real.variable()), observation.knowns());
      List<Real> density =
          system
              .tracer()
              .substitute(
                  List.of(observation.distribution().logDensity(cell.get(0))),
                  observation.slots(),
                  system.atNode(observation.arguments()));
      Hoister hoister =
          new Hoister(
              system.tracer(),
              Lists.join(
                  cell,
                  system.parameters().symbols(),
                  system.inputs(),
                  List.of(system.model().time())),
              List.of(system.size()));
      List<Real> rest = hoister.lift(density);
      return new Density(
          new Formulas(system, hoister.fixedTerms(), cell),
          new Formulas(system, rest, hoister.fixedSymbols()),
          hoister.fixedTerms().size());
    }
  }

  ParticleFilter(Problem problem) {
    this.problem = problem;
    mesh = problem.mesh();
    JointSystem system = problem.compiled().stepper().system();
    dimension = system.state().size();
    ParameterSpace space = system.parameters();
    parameters =
        new Formulas(
            system, Lists.join(space.values(), List.of(space.logPrior())), space.standard());
    moves = system.moves().general().map(kind -> weighted(system, kind.move()));
    densities =
        system.model().observations().stream().map(each -> Density.of(system, each)).toList();
  }

  /**
   * The joint state after a move, and then the log weight of its noise over a standard normal's.
   */
  private static Formulas weighted(JointSystem system, Move move) {
    Real logWeight = move.logDensity().minus(Move.logStandardNormal(move.noise()));
    return new Formulas(system, Lists.join(move.next(), List.of(logWeight)), move.noise());
  }

  /** One thread's buffers. */
  Sweep sweep(int particles) {
    return new Sweep(particles);
  }

  /** Runs blocks of filters, one after another. */
  final class Sweep {
    private final int particles;

    /** For each particle, its joint state and then its last move's log weight. */
    private final Lanes[] states;

    /** For each particle, the innovations that it took at each node, whoever its ancestors were. */
    private final float[][] innovations;

    private final double[][] logWeights;
    private final double[] logJoint = new double[LANES];
    private final double[] noise;
    private final double[] shares;
    private final double[] copies;
    private final Lanes terms;

    /** For each lane, the parent of each particle after the nodes at which it was resampled. */
    private final List<Map<Integer, int[]>> parents =
        Stream.<Map<Integer, int[]>>generate(HashMap::new).limit(LANES).toList();

    private Sweep(int particles) {
      this.particles = particles;
      states =
          Stream.generate(() -> Lanes.block(dimension + 1)).limit(particles).toArray(Lanes[]::new);
      innovations = new float[particles][problem.noise().size() * LANES];
      logWeights = new double[LANES][particles];
      shares = new double[particles];
      copies = new double[particles];
      terms =
          Lanes.block(Math.max(1, densities.stream().mapToInt(Density::terms).max().orElseThrow()));
      noise = new double[Math.max(problem.noise().start(1), problem.noise().width()) * LANES];
    }

    /** Filters at some standard coordinates, which floats must hold exactly. */
    List<MarginalDensity.Value> run(Lanes standard, Seeds seeds, Workers workers) {
      Lanes values = Lanes.block(problem.parameters() + 1);
      parameters.runner(values).others(standard.values(), 0).run(values.values(), 0);
      values.copySlot(problem.parameters(), LANES, logJoint, 0);
      Moves<Formulas.Runner> runners = moves.map(move -> move.runner(values));
      List<Formulas.Runner> shared =
          densities.stream().map(each -> each.shared.runner(values)).toList();
      List<Formulas.Runner> rest =
          densities.stream().map(each -> each.rest.runner(values)).toList();
      ContinuousSampler normal = seeds.normal();
      UniformRandomProvider random = seeds.child("resampling").uniform();
      parents.forEach(Map::clear);
      Arrays.stream(logWeights).forEach(own -> Arrays.fill(own, 0));
      for (int node = 0, next = 0; node < mesh.nodes(); node++) {
        workers.checkCancelled();
        advance(runners.at(mesh, node).moveTo(mesh, node), node, normal, random);
        int first = next;
        for (; next < mesh.readings().size() && mesh.readings().get(next).node() == node; next++) {
          Reading cell = mesh.readings().get(next);
          shared.get(cell.observation()).at(mesh, node).cell(cell).run(terms.values(), 0);
          Formulas.Runner runner = rest.get(cell.observation()).others(terms.values(), 0);
          for (int particle = 0; particle < particles; particle++) {
            runner.state(states[particle].values(), 0).run(terms.values(), 0);
            weigh(particle, terms, 0);
          }
        }
        for (int lane = 0; lane < LANES && next > first; lane++) {
          resample(node, lane, random);
        }
      }
      return IntStream.range(0, LANES)
          .mapToObj(
              lane ->
                  new MarginalDensity.Value(
                      orNever(logJoint[lane] + Logs.mean(logWeights[lane])),
                      trace(standard, lane, random)))
          .toList();
    }

    private void advance(
        Formulas.Runner runner, int node, ContinuousSampler normal, UniformRandomProvider random) {
      int from = problem.noise().start(node) * LANES;
      int count = problem.noise().start(node + 1) * LANES - from;
      for (int particle = 0; particle < particles; particle++) {
        for (int i = 0; i < count; i++) {
          noise[i] = normal.sample();
        }
        for (int lane = 0; lane < LANES && count > 0 && mesh.startsSeries(node); lane++) {
          logWeights[lane][particle] += widen(lane, count, random);
        }
        float[] own = innovations[particle];
        for (int i = 0; i < count; i++) {
          own[from + i] = (float) noise[i];
          noise[i] = own[from + i];
        }
        runner
            .state(states[particle].values(), 0)
            .others(noise, 0)
            .run(states[particle].values(), 0);
        weigh(particle, states[particle], dimension);
      }
    }

    /** Makes a lane's noise a draw of the wider mixture, and returns the log of its weight. */
    private double widen(int lane, int count, UniformRandomProvider random) {
      double factor = random.nextDouble() < WIDE_SHARE ? WIDENING : 1;
      double logWide = Math.log(WIDE_SHARE);
      for (int at = lane; at < count; at += LANES) {
        noise[at] *= factor;
        logWide += noise[at] * noise[at] / 2 * (1 - 1 / (WIDENING * WIDENING)) - Math.log(WIDENING);
      }
      return -Logs.sum(Math.log(1 - WIDE_SHARE), logWide);
    }

    private void weigh(int particle, Lanes found, int slot) {
      for (int lane = 0; lane < LANES; lane++) {
        logWeights[lane][particle] += orNever(found.get(slot, lane));
      }
    }

    private void resample(int node, int lane, UniformRandomProvider random) {
      double[] own = logWeights[lane];
      double greatest = Doubles.max(own);
      double sum = 0;
      double squares = 0;
      for (int particle = 0; particle < particles; particle++) {
        shares[particle] = Math.exp(own[particle] - greatest);
        sum += shares[particle];
        squares += shares[particle] * shares[particle];
      }
      if (sum * sum < RESAMPLE_BELOW * particles * squares) {
        logJoint[lane] += greatest + Math.log(sum / particles);
        for (int particle = 0; particle < particles; particle++) {
          shares[particle] /= sum;
        }
        int[] chosen = Resampling.fromShares(shares, new int[particles], random.nextDouble());
        for (int i = 0; i < dimension; i++) {
          for (int particle = 0; particle < particles; particle++) {
            copies[particle] = states[chosen[particle]].get(i, lane);
          }
          for (int particle = 0; particle < particles; particle++) {
            states[particle].set(i, lane, copies[particle]);
          }
        }
        Arrays.fill(own, 0);
        parents.get(lane).put(node, chosen);
      }
    }

    /** Follows one particle back through its ancestors. */
    private float[] trace(Lanes standard, int lane, UniformRandomProvider random) {
      int count = problem.parameters();
      float[] position = new float[count + problem.noise().size()];
      for (int i = 0; i < count; i++) {
        position[i] = (float) standard.get(i, lane);
      }
      int particle = Resampling.systematic(logWeights[lane], 1, random.nextDouble())[0];
      for (int node = mesh.nodes() - 1; node >= 0; node--) {
        int[] chosen = parents.get(lane).get(node);
        particle = chosen == null ? particle : chosen[particle];
        for (int slot = problem.noise().start(node);
            slot < problem.noise().start(node + 1);
            slot++) {
          position[count + slot] = innovations[particle][slot * LANES + lane];
        }
      }
      return position;
    }
  }

  private static double orNever(double value) {
    return Double.isFinite(value) ? value : Double.NEGATIVE_INFINITY;
  }
}
