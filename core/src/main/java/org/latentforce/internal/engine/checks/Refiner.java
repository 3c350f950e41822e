package org.latentforce.internal.engine.checks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.latentforce.error.InferenceException;
import org.latentforce.internal.compiler.kernel.Backend;
import org.latentforce.internal.compiler.kernel.Lanes;
import org.latentforce.internal.engine.approximation.Family;
import org.latentforce.internal.engine.posterior.Draws;
import org.latentforce.internal.engine.posterior.Posterior;
import org.latentforce.internal.engine.sampling.IndependentDraws;
import org.latentforce.internal.engine.sampling.Mixture;
import org.latentforce.internal.engine.search.Start;
import org.latentforce.internal.engine.study.Study;
import org.latentforce.internal.model.data.DataSettings;
import org.latentforce.internal.model.stepper.JointPaths;
import org.latentforce.internal.model.stepper.PathLayout;
import org.latentforce.internal.model.stepper.Stepper;
import org.latentforce.internal.model.stepper.Stiffness;
import org.latentforce.internal.model.symbolic.Mesh;
import org.latentforce.internal.model.symbolic.Scheme;
import org.latentforce.internal.model.system.Workers;

/**
 * Chooses how to integrate, unless the model names a transition. It looks at the prior, at each
 * mode that the search finds, and at the draws, and the fit begins again whenever it changes the
 * scheme.
 */
public final class Refiner {
  /**
   * In posterior standard deviations. It is a third of what the mesh check lets pass, and moves a
   * median by about as much.
   */
  public static final double SHIFT = 0.1;

  /** This widens an interval by about 12%. */
  private static final double ROUGHNESS = 0.5;

  /**
   * A Laplace approximation's few draws give rough units, so the error that counts there is this
   * many times as large.
   */
  private static final double AT_THE_MAIN_MODE = 1.5;

  /**
   * Beside the others, a lighter mode's own spread is small, and only a gross error misplaces its
   * mass.
   */
  private static final double AT_ANOTHER_MODE = 8;

  /**
   * At a wall or a cusp, that approximation is far too narrow. So at a mode no state's unit is less
   * than this share of its size, and finer errors wait for the draws.
   */
  private static final double LEAST_UNIT_AT_A_MODE = 0.01;

  private static final int PRIOR_BLOCKS = 4;

  /**
   * The share of the prior that may be left beyond the limit of stability. Draws that come near it
   * are seen later.
   */
  private static final double UNSTABLE_SHARE = 0.1;

  /** The prior's paths are followed for this many nodes. */
  private static final int PRIOR_NODES = 2000;

  /**
   * An explicit transition in this many parts costs no more than an implicit one, and is more
   * accurate: for linear equations, and for those that need Newton's method.
   */
  private static final int CHEAP_PARTS = 4;

  private static final int CHEAPER_THAN_NEWTON = 16;

  /**
   * Draws that press on the limit of stability may lie far beyond it once they can, so the step is
   * cut until they put this load on it.
   */
  private static final double EASY_LOAD = 0.3;

  /** An error that is far beyond the spread says little of its order. */
  private static final int MOST_AT_ONCE = 8;

  /**
   * Beyond these a fit would take too long to begin unasked, and is flagged. A long series may
   * still have a few parts.
   */
  private static final int MOST_PARTS = 64;

  private static final int MOST_NODES = 20_000;

  private static final Comparator<Stiffness.Strain> BY_LOAD =
      Comparator.comparingDouble(Stiffness.Strain::load);

  private Refiner() {}

  /**
   * A step that is unstable for much of the prior would wall the search in, or give it false peaks.
   */
  public static Optional<Remedy> beforeSearch(Study study) {
    double[][] draws = study.plan().stepper().system().parameters().priorDraws();
    return forParameters(
            study,
            Arrays.asList(draws).subList(0, PRIOR_BLOCKS * Backend.BLOCK),
            "For much of the prior, ")
        .map(scheme -> remedy(study, scheme));
  }

  public static Optional<Remedy> afterSearch(
      Study study, Family family, Start start, Workers workers) {
    if (!applies(study) || start.starts() == 0) {
      return Optional.empty();
    }
    return IntStream.range(0, start.modes().size())
        .boxed()
        .flatMap(
            mode -> {
              Draws draws =
                  new IndependentDraws(
                      Mixture.of(family, start.modes().get(mode).approximation()),
                      study.seeds().child("refining"),
                      StepHalving.STRAINED_DRAWS);
              try {
                return next(
                    study,
                    measure(draws, LEAST_UNIT_AT_A_MODE, study, workers),
                    mode == 0 ? AT_THE_MAIN_MODE : AT_ANOTHER_MODE,
                    false)
                    .stream();
              } catch (InferenceException e) {
                // Training, or the checks, will say why these draws have no probability.
                return Stream.empty();
              }
            })
        .findFirst()
        .map(scheme -> remedy(study, scheme));
  }

  /** Where the model names a step, it has chosen how finely its forces are resolved. */
  static Optional<Remedy> afterDraws(Fitted fit, MeshError error) {
    Study study = fit.study();
    return next(
            study, error, 1, study.plan().resolved().data().get(DataSettings.Key.STEP).isEmpty())
        .or(
            () ->
                applies(study)
                    ? forTheTail(study, fit.posterior().draws().atEnds(), fit.workers())
                    : Optional.empty())
        .map(scheme -> remedy(study, scheme));
  }

  static Optional<Remedy> halved(Study study, String reason) {
    return divided(study, 2, reason)
        .filter(any -> applies(study))
        .map(scheme -> remedy(study, scheme));
  }

  /** It stands only while no other remedy has changed the scheme. */
  private static Remedy remedy(Study study, Scheme scheme) {
    return new Remedy.Refine(
        now ->
            Optional.of(now)
                .filter(any -> now.dataset().scheme().equals(study.dataset().scheme()))
                .map(same -> same.under(scheme)),
        scheme.reasons().get(scheme.reasons().size() - 1)
            + " "
            + MeshCheck.outcome(study.settings(), scheme));
  }

  /**
   * A few draws beyond the limit of stability move no quantile, but run wild and spoil means and
   * standard deviations. Every draw's last state is at hand, so all are looked at there.
   */
  private static Optional<Scheme> forTheTail(Study study, Draws ends, Workers workers) {
    Mesh mesh = study.dataset().mesh();
    Stiffness stiffness = study.plan().stepper().stiffness();
    Stiffness.Strain[] worst = new Stiffness.Strain[Lanes.blocksFor(ends.count())];
    ends.visit(
        workers,
        block -> {
          Stiffness.Gauge gauge = stiffness.gauge(block.scalars());
          for (int series = 0; series < mesh.series(); series++) {
            gauge.read(mesh, mesh.lastNode(series), block.states());
          }
          worst[block.index()] =
              Collections.max(gauge.strains().subList(0, block.count()), BY_LOAD);
        });
    Stiffness.Strain strain = Collections.max(Arrays.asList(worst), BY_LOAD);
    return strain.load() <= 1
        ? Optional.empty()
        : stable(
            study,
            strain.decays(),
            strain.load() / MeshError.STIFF,
            "In a few draws, " + MeshCheck.words(strain, study.model()) + ".");
  }

  public static boolean applies(Study study) {
    return !study.settings().transitionChosen() && !study.model().states().isEmpty();
  }

  public static MeshError measure(Draws draws, double leastUnit, Study study, Workers workers) {
    return StepHalving.measure(
        draws, Posterior.marginalsOf(draws, workers), leastUnit, study.dataset(), workers);
  }

  /** Follows some parameters' paths without noise. They fill whole blocks. */
  public static Optional<Scheme> forParameters(Study study, List<double[]> draws, String opening) {
    if (!applies(study)) {
      return Optional.empty();
    }
    Stepper stepper = study.plan().stepper();
    Mesh mesh = study.dataset().mesh();
    int nodes = Math.min(mesh.nodes(), PRIOR_NODES);
    JointPaths states =
        new JointPaths(
            PathLayout.cyclic(nodes, 2, stepper.dimension()), Lanes.block(2 * stepper.dimension()));
    List<Stiffness.Strain> strains = new ArrayList<>();
    for (int first = 0; first < draws.size(); first += Backend.BLOCK) {
      Lanes parameters = Lanes.block(study.model().parameters().size());
      for (int lane = 0; lane < Backend.BLOCK; lane++) {
        parameters.setLane(lane, draws.get(first + lane));
      }
      Stepper.Walker walker = stepper.walker(parameters);
      Stiffness.Gauge gauge = stepper.stiffness().gauge(parameters);
      for (int node = 0; node < nodes; node++) {
        gauge.read(mesh, node, states);
        walker.advance(mesh, node, states, () -> 0);
      }
      strains.addAll(gauge.strains());
    }
    strains.sort(BY_LOAD);
    Stiffness.Strain strain = strains.get((int) ((1 - UNSTABLE_SHARE) * strains.size()));
    return strain.load() <= 1
        ? Optional.empty()
        : stable(
            study,
            strain.decays(),
            strain.load() / MeshError.STIFF,
            opening + MeshCheck.words(strain, study.model()) + ".");
  }

  public static Optional<Scheme> next(
      Study study, MeshError error, double allowance, boolean resolvesForces) {
    if (!applies(study)) {
      return Optional.empty();
    }
    Stiffness.Strain strain = error.strain();
    if (error.isStiff(allowance * SHIFT)) {
      return stable(
          study,
          strain.decays(),
          strain.load() / EASY_LOAD,
          "The system is stiff: " + MeshCheck.words(strain, study.model()) + ".");
    }
    if (error.unsolved().value() > allowance * SHIFT) {
      return divided(
          study, parts(error.unsolved().value() / SHIFT, 3), MeshCheck.unsolved(error) + ".");
    }
    if (error.shift().value() > allowance * SHIFT) {
      return divided(
          study,
          parts(error.shift().value() / SHIFT, 3),
          "The step is too long: " + MeshCheck.shift(error.shift()) + ".");
    }
    return resolvesForces && error.roughness().value() > ROUGHNESS
        ? divided(
            study,
            parts(error.roughness().value() / ROUGHNESS, 1),
            "The step is too long for the force: " + MeshCheck.roughness(error) + ".")
        : Optional.empty();
  }

  /** An implicit transition would damp an oscillation away, so that needs shorter steps. */
  public static Optional<Scheme> stable(Study study, boolean decays, double wanted, String reason) {
    Scheme scheme = study.dataset().scheme();
    double parts = Math.ceil(wanted) * scheme.parts();
    // A large system's guide costs far more at each node than its transition does.
    boolean cheap =
        !study.model().isLarge()
            && parts
                <= (study.plan().stepper().stiffness().isLinear()
                    ? CHEAP_PARTS
                    : CHEAPER_THAN_NEWTON)
            && parts * study.dataset().mesh().shown().length <= MOST_NODES;
    return decays && !cheap && !scheme.stiff() && study.settings().stiffTransition() != null
        ? Optional.of(scheme.stiffened(reason))
        : divided(study, Math.min(CHEAPER_THAN_NEWTON, wanted), reason);
  }

  /** Aims at half the limit, for an error that falls as some power of the step. */
  private static double parts(double excess, int order) {
    return Math.min(MOST_AT_ONCE, Math.pow(2 * excess, 1.0 / order));
  }

  private static Optional<Scheme> divided(Study study, double wanted, String reason) {
    Scheme scheme = study.dataset().scheme();
    int room = room(study.dataset().mesh().shown().length);
    int factor = Math.min((int) Math.ceil(wanted), room / scheme.parts());
    return factor < 2 ? Optional.empty() : Optional.of(scheme.divided(factor, reason));
  }

  /** The most parts that each of some steps may have. */
  public static int room(int steps) {
    return Math.max(CHEAP_PARTS, Math.min(MOST_PARTS, MOST_NODES / steps));
  }
}
