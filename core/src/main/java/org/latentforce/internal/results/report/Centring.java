package org.latentforce.internal.results.report;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.random.RandomGenerator;
import org.latentforce.internal.compiler.expression.Evaluator;
import org.latentforce.internal.compiler.expression.Tracer;
import org.latentforce.internal.engine.loop.Result;
import org.latentforce.internal.engine.statistics.Summary;
import org.latentforce.internal.model.symbolic.Mesh;
import org.latentforce.internal.model.symbolic.Mesh.Reading;
import org.latentforce.internal.model.symbolic.SymbolicModel;
import org.latentforce.internal.model.symbolic.SymbolicModel.Observation;
import org.latentforce.internal.model.system.Seeds;
import org.latentforce.spi.Real;

/**
 * Finds out whether an observed column measures a path, by experiment, so that it works for any
 * plugin's distribution.
 *
 * <p>The formulas must first show that the column depends on all that the path does. Then the
 * likelihood is sampled where the path is low, middling and high, with the same random numbers each
 * time. Its mean, or else its median, must be the path's value each time, and must rise with the
 * path one for one. The rise tells a true centre from a path that is merely small beside the noise.
 */
final class Centring {
  private static final int SAMPLES = 400;

  /** In standard deviations: five standard errors of the mean, and four of a normal median. */
  private static final double OFFSET = 0.25;

  private static final double SLOPE = 0.2;

  private record Probe(double path, Summary drawn, double spread) {
    double centre(boolean mean) {
      return mean ? drawn.mean() : drawn.q50();
    }
  }

  private final Result result;
  private final SymbolicModel model;
  private final Tracer tracer = new Tracer();
  private final Evaluator evaluator = new Evaluator(tracer);
  private final BitSet unknowns = new BitSet();
  private final List<BitSet> observed = new ArrayList<>();

  Centring(Result result) {
    this.result = result;
    model = result.study().model();
    for (SymbolicModel.Force force : model.forces()) {
      unknowns.set(tracer.node(force.symbol()));
      evaluator.set(force.slope(), 0);
    }
    for (SymbolicModel.State state : model.states()) {
      unknowns.set(tracer.node(state.symbol()));
    }
    for (Observation observation : model.observations()) {
      observed.add(unknownsIn(observation.arguments()));
    }
    for (int i = 0; i < model.parameters().size(); i++) {
      evaluator.set(model.parameters().get(i).symbol(), result.marginals().scalar(i).q50());
    }
  }

  /** The observations that are centred on a path. */
  List<Integer> on(int path, Timeline timeline) {
    BitSet needed = unknownsIn(List.of(model.paths().get(path).value()));
    List<Integer> centred = new ArrayList<>();
    for (int i = 0; i < observed.size(); i++) {
      BitSet missing = (BitSet) needed.clone();
      missing.andNot(observed.get(i));
      if (missing.isEmpty() && !timeline.column(i).isEmpty()) {
        List<Probe> probes = probes(path, timeline.column(i));
        if (follows(probes, true) || follows(probes, false)) {
          centred.add(i);
        }
      }
    }
    return centred;
  }

  private static boolean follows(List<Probe> probes, boolean mean) {
    for (Probe probe : probes) {
      double slack = OFFSET * probe.spread + 1e-9 * Math.abs(probe.path);
      if (!(Math.abs(probe.centre(mean) - probe.path) <= slack)) {
        return false;
      }
    }
    if (probes.size() < 2) {
      return false;
    }
    Probe first = probes.get(0);
    Probe last = probes.get(probes.size() - 1);
    double rise = last.path - first.path;
    return Math.abs(last.centre(mean) - first.centre(mean) - rise) < SLOPE * Math.abs(rise);
  }

  /**
   * Those at which the likelihood is valid and is not piled on a limit, as a censored one can be.
   */
  private List<Probe> probes(int path, List<Reading> readings) {
    Reading low = readings.get(0);
    Reading high = low;
    for (Reading reading : readings) {
      low = median(path, reading) < median(path, low) ? reading : low;
      high = median(path, reading) > median(path, high) ? reading : high;
    }
    double halfway = (median(path, low) + median(path, high)) / 2;
    Reading middle = low;
    for (Reading reading : readings) {
      if (Math.abs(median(path, reading) - halfway) < Math.abs(median(path, middle) - halfway)) {
        middle = reading;
      }
    }
    List<Probe> probes = new ArrayList<>();
    probe(path, low, -1, probes);
    probe(path, middle, 0, probes);
    probe(path, high, 1, probes);
    return probes;
  }

  private void probe(int path, Reading reading, int side, List<Probe> probes) {
    Observation observation = model.observations().get(reading.observation());
    moveTo(reading, side);
    double value = evaluator.of(model.paths().get(path).value());
    evaluator.set(observation.slots(), evaluator.of(observation.arguments()));
    RandomGenerator random = new Seeds(0).generator();
    double[] draws = new double[SAMPLES];
    for (int i = 0; i < SAMPLES; i++) {
      draws[i] = observation.distribution().sample(random, evaluator);
    }
    Summary drawn = Summary.of(draws);
    if (observation.distribution().support().integer() && !Double.isNaN(drawn.sd())) {
      probes.add(new Probe(value, drawn, drawn.sd()));
    } else if (drawn.q025() < drawn.q50() && drawn.q50() < drawn.q975()) {
      probes.add(new Probe(value, drawn, (drawn.q95() - drawn.q05()) / 3.29));
    }
  }

  /** Sets every force and state to the lower, middle or upper part of its band at a cell. */
  private void moveTo(Reading reading, int side) {
    Mesh mesh = result.study().dataset().mesh();
    for (int i = 0; i < model.paths().size(); i++) {
      SymbolicModel.Quantity path = model.paths().get(i);
      if (!path.kind().isDefinition()) {
        Summary band = result.marginals().path(i, reading.node());
        evaluator.set(path.value(), side < 0 ? band.q05() : side > 0 ? band.q95() : band.q50());
      }
    }
    evaluator.set(model.time(), mesh.times()[reading.node()]);
    for (int i = 0; i < model.inputs().size(); i++) {
      evaluator.set(model.inputs().get(i).symbol(), mesh.inputs()[i][reading.node()]);
    }
    Observation observation = model.observations().get(reading.observation());
    evaluator.set(observation.knowns(), observation.alone(reading).covariates());
  }

  private double median(int path, Reading reading) {
    return result.marginals().path(path, reading.node()).q50();
  }

  private BitSet unknownsIn(List<Real> formulas) {
    BitSet used = new BitSet();
    for (int node : tracer.graph().reachable(tracer.nodes(formulas))) {
      used.set(node, unknowns.get(node));
    }
    return used;
  }
}
