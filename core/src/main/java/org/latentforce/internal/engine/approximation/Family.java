package org.latentforce.internal.engine.approximation;

import com.google.common.base.Suppliers;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.jspecify.annotations.Nullable;
import org.latentforce.internal.compiler.expression.Tracer;
import org.latentforce.internal.compiler.kernel.Backend;
import org.latentforce.internal.compiler.kernel.RegisterLayout;
import org.latentforce.internal.engine.guide.Problem;
import org.latentforce.internal.engine.statistics.Gaussian;
import org.latentforce.internal.model.system.Seeds;
import org.latentforce.spi.FlowPass;
import org.latentforce.spi.ParameterPosterior;
import org.latentforce.spi.PathFlow;
import org.latentforce.spi.Real;
import org.latentforce.spi.Trainable;
import org.latentforce.spi.Transformed;

/** The approximations that a parameter posterior and a path flow can make for one problem. */
public final class Family {
  /**
   * In standard deviations. A map that bends by less, two of them out, is linear but for rounding.
   */
  private static final double STRAIGHT = 1e-3;

  /** In nats. Weights that differ so little move no mean by over a thirtieth of its spread. */
  public static final double EXACT = 0.02;

  private final Problem problem;
  private final boolean correlated;
  private final WeightList declared;
  private final Seeds seeds;
  private final Supplier<Boolean> integrates = Suppliers.memoize(this::guideIsExact);

  /** It is compiled for the first pass, which a check of the model never makes. */
  final Supplier<CompiledMap> parameterMap;

  final @Nullable Trainable<FlowPass> flow;

  public Family(
      Problem problem, ParameterPosterior posterior, @Nullable PathFlow pathFlow, Seeds seeds) {
    this.problem = problem;
    this.seeds = seeds;
    correlated = posterior.correlated();
    Tracer tracer = new Tracer();
    List<Real> noise = tracer.variables(problem.parameters());
    declared = new WeightList(seeds.child("posterior").generator());
    Transformed map =
        noise.isEmpty() ? new Transformed(noise, Real.ZERO) : posterior.transform(noise, declared);
    CompiledMap.requireSize(map, noise.size());
    parameterMap =
        Suppliers.memoize(
            () -> new CompiledMap(new RegisterLayout(tracer), noise, declared, map, noise.size()));
    if (pathFlow == null || problem.noise().size() == 0) {
      flow = null;
    } else if (pathFlow instanceof PathFlow.Numeric numeric) {
      flow = numeric.create(new LocalFeatures(problem));
    } else {
      flow =
          new SymbolicFlow(
              (PathFlow.Symbolic) pathFlow,
              new LocalFeatures(problem),
              seeds.child("flow").generator());
    }
  }

  /** The family with nothing to train, whose noise goes straight to the whitening and the guide. */
  public static Family bare(Problem problem) {
    return new Family(
        problem, (noise, weights) -> new Transformed(noise, Real.ZERO), null, new Seeds(0));
  }

  public Problem problem() {
    return problem;
  }

  /**
   * Whether the guide is the path's exact posterior for any parameters, so that one sweep without
   * noise gives their marginal density. The formulas must be Gaussian, and a block of paths must
   * show that the guide is too: a likelihood may state another information than its own.
   */
  public boolean integratesPath() {
    return integrates.get();
  }

  private boolean guideIsExact() {
    if (!problem.compiled().gaussian()) {
      return false;
    }
    SamplePass pass =
        new SamplePass(
            this, Approximation.atPrior(this), Backend.BLOCK, Backend.fastest(Backend.BLOCK));
    pass.draw(Noise.independent(seeds.child("exactness")));
    double[] noise = pass.parameterNoise();
    Arrays.setAll(noise, at -> noise[at - at % 2]);
    pass.forward();
    // Each pair of lanes has its own parameters, and two paths. Some may lie where rounding rules.
    double[] logWeights = pass.logWeight();
    return IntStream.range(0, logWeights.length / 2)
            .filter(pair -> Math.abs(logWeights[2 * pair] - logWeights[2 * pair + 1]) < EXACT)
            .count()
        > logWeights.length / 4;
  }

  /** Whether the parameter posterior can hold correlations. */
  public boolean correlated() {
    return correlated;
  }

  /**
   * The distribution that an approximation gives the parameters' standard coordinates, if that is
   * Gaussian.
   */
  public Optional<Gaussian> gaussian(Approximation approximation) {
    int size = problem.parameters();
    SamplePass pass = new SamplePass(this, approximation, 1, Backend.LOOPS);
    RealVector centre = MatrixUtils.createRealVector(pass.standardOf(new double[size]));
    Function<double[], RealVector> offset =
        noise -> MatrixUtils.createRealVector(pass.standardOf(noise)).subtract(centre);
    RealMatrix root = MatrixUtils.createRealIdentityMatrix(size);
    IntStream.range(0, size).forEach(i -> root.setColumnVector(i, offset.apply(root.getColumn(i))));
    Gaussian found = Gaussian.of(centre.toArray(), root);
    double[] probe = IntStream.range(0, size).mapToDouble(i -> i % 2 == 0 ? -2 : 2).toArray();
    RealVector bend =
        offset.apply(probe).subtract(MatrixUtils.createRealVector(root.operate(probe)));
    return found.squaredDistance(centre.add(bend)) < STRAIGHT * STRAIGHT
        ? Optional.of(found)
        : Optional.empty();
  }

  public boolean hasFlow() {
    return flow != null;
  }

  /** Whether one of the parameter posterior's weights is a location or scale, not a network's. */
  public boolean isDirect(int weight) {
    return declared.isDirect(weight);
  }

  /** The parameter posterior's weights before training. */
  public double[] initialParameterWeights() {
    return declared.initial();
  }

  /** The flow's weights before training; none if there is no flow. */
  public double[] initialFlowWeights() {
    return flow == null ? new double[0] : flow.initialWeights(seeds.child("flow").generator());
  }

  /** How many of the flow's last weights are running statistics. */
  public int flowStatistics() {
    return flow == null ? 0 : flow.statistics();
  }
}
