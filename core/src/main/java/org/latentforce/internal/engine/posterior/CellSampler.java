package org.latentforce.internal.engine.posterior;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import org.latentforce.internal.compiler.expression.Evaluator;
import org.latentforce.internal.compiler.expression.Tracer;
import org.latentforce.internal.compiler.kernel.Lanes;
import org.latentforce.internal.model.stepper.CellFormulas;
import org.latentforce.internal.model.stepper.JointPaths;
import org.latentforce.internal.model.symbolic.Mesh;
import org.latentforce.internal.model.symbolic.Mesh.Reading;
import org.latentforce.internal.model.symbolic.Saturated;
import org.latentforce.internal.model.symbolic.SymbolicModel;
import org.latentforce.internal.model.symbolic.SymbolicModel.Observation;
import org.latentforce.internal.model.system.Seeds;
import org.latentforce.spi.Distribution;
import org.latentforce.spi.Real;
import org.latentforce.spi.Support;
import org.latentforce.spi.Values;

/** Draws observations from their distributions' own samplers, for one thread. */
public final class CellSampler {
  private final SymbolicModel model;
  private final List<Observation> observations;

  private final RandomGenerator random;
  private final Evaluator evaluator = new Evaluator(new Tracer());
  private final Values values = this::value;
  private List<Real> slots = List.of();
  private Lanes arguments = Lanes.single();
  private int lane;

  /** The draws at the latest node of the columns that share errors, by observation and row. */
  private final Map<List<Integer>, double[]> drawn = new HashMap<>();

  private int node = -1;

  public CellSampler(SymbolicModel model, Seeds seeds) {
    this.model = model;
    observations = model.observations();

    random = seeds.generator();
  }

  /**
   * Draws a cell jointly with those of its row that were drawn before. Cells must come in the
   * mesh's order.
   *
   * @param runner evaluates the observations' arguments
   */
  public void sample(
      Mesh mesh,
      Reading cell,
      CellFormulas.Runner runner,
      JointPaths paths,
      double[] draws,
      int to) {
    if (!model.sharesErrors(cell.observation())) {
      sample(cell, runner.at(mesh, cell, paths), draws, to);
      return;
    }
    if (cell.node() != node) {
      node = cell.node();
      drawn.clear();
    }
    Observation observation = observations.get(cell.observation());
    Reading given = observation.alone(cell);
    Map<Integer, double[]> knowns = new HashMap<>();
    int earlier = observation.sharing().earlier().size();
    for (int i = 0; i < earlier; i++) {
      double[] values = drawn.get(List.of(cell.observation() - earlier + i, cell.row()));
      if (values != null) {
        knowns.put(observation.firstShared() + 2 * i, values);
        given.covariates()[observation.firstShared() + 2 * i + 1] = 1;
      }
    }
    sample(cell, runner.at(mesh, given, paths, knowns), draws, to);
    int width = arguments.width();
    drawn.put(
        List.of(cell.observation(), cell.row()),
        Arrays.copyOfRange(draws, to * width, (to + 1) * width));
  }

  /**
   * Draws a cell for each lane, or NaN where an argument is invalid.
   *
   * @param given starts with the values of the observation's slots
   * @param to the slot of {@code draws} to fill
   */
  public void sample(Reading cell, Lanes given, double[] draws, int to) {
    Observation observation = observations.get(cell.observation());
    slots = observation.slots();
    arguments = given;

    for (lane = 0; lane < given.width(); lane++) {
      draws[to * given.width() + lane] = observation.distribution().sample(random, values);
    }
  }

  /**
   * The nearest value to one just drawn for a cell that a fit can take, or NaN if there is none. A
   * continuous draw may have rounded to an end of its support, where there is no density.
   */
  public double fittable(Reading cell, double draw) {
    Distribution distribution = observations.get(cell.observation()).distribution();
    Support support = distribution.support();
    if (support.integer() || distribution.period().isPresent()) {
      return draw;
    }
    lane = 0;
    double least = Saturated.above(value(support.lower()));
    double most = Saturated.below(value(support.upper()));
    if (draw >= least && draw <= most && Math.abs(draw) >= Double.MIN_NORMAL) {
      return draw;
    }
    // A censored distribution's support is wider than its density's, which may still end at zero.
    double offZero = Math.abs(draw) < Double.MIN_NORMAL ? Double.MIN_NORMAL : draw;
    return DoubleStream.of(Math.max(least, Math.min(most, draw)), draw, offZero)
        .filter(near -> Double.isFinite(value(distribution.logDensity(Real.of(near)))))
        .findFirst()
        .orElse(Double.NaN);
  }

  /** Samplers mostly ask for an argument itself, which needs no interpreter. */
  @SuppressWarnings("ReferenceEquality")
  private double value(Real formula) {
    for (int i = 0; i < slots.size(); i++) {
      if (slots.get(i) == formula) {
        return arguments.get(i, lane);
      }
    }
    if (formula.operator() == Real.Operator.CONSTANT) {
      return formula.constant().orElseThrow();
    }
    for (int i = 0; i < slots.size(); i++) {
      evaluator.set(slots.get(i), arguments.get(i, lane));
    }
    return evaluator.of(formula);
  }
}
