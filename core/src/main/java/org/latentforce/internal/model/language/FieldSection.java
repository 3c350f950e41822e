package org.latentforce.internal.model.language;

import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.util.MathArrays;
import org.latentforce.internal.compiler.expression.Evaluator;
import org.latentforce.internal.compiler.expression.Tracer;
import org.latentforce.internal.model.components.Component;
import org.latentforce.internal.model.components.Kind;
import org.latentforce.internal.model.language.tree.Entry;
import org.latentforce.internal.model.language.tree.Family;
import org.latentforce.internal.model.symbolic.Memory;
import org.latentforce.internal.model.symbolic.Space;
import org.latentforce.internal.model.symbolic.Space.Lattice;
import org.latentforce.internal.model.symbolic.SymbolicModel.Force;
import org.latentforce.internal.model.symbolic.SymbolicModel.Quantity;
import org.latentforce.spi.ForcePrior;
import org.latentforce.spi.Matrix;
import org.latentforce.spi.Real;
import org.latentforce.spi.SpatialKernel;

/** The fields, each of which is a few hidden forces on a {@link Basis}. */
final class FieldSection {
  /**
   * What is left out then has 1% of the field's prior spread. States add it up over time, and data
   * may fix them far more closely than the field.
   */
  private static final double USUAL_TOLERANCE = 1e-4;

  /** A share of the variance that no further function could be told to hold. */
  private static final double ROUNDING = 1e-9;

  /** At one restart. A rough kernel's functions take away little each. */
  private static final int MOST_GROWTH = 2;

  private static final int PRIOR_DRAWS = 40;

  /** The time that choosing a basis takes grows with the cube of their number. */
  private static final int MOST_POSITIONS = 1600;

  /**
   * What a fit takes for each function at each position. A compiled form holds 5 kB. A stiff fit
   * has two, and each thread has registers for one.
   */
  private static final long BYTES_PER_TERM = 20_000;

  /** Offsets that agree to this share of the field's extent are one, as they are on a grid. */
  private static final double GRAIN = 1e-12;

  private final Context context;
  private final ParameterSection parameters;
  private final List<Force> forces = new ArrayList<>();
  private final List<Quantity> members = new ArrayList<>();
  private final List<Space.Field> fields = new ArrayList<>();

  FieldSection(
      Entry section,
      Lattices lattices,
      Context context,
      ParameterSection parameters,
      Agenda agenda) {
    this.context = context;
    this.parameters = parameters;
    for (Family family : lattices.families(section)) {
      Entry entry = section.section(family.name());
      Set<String> uses = Agenda.uses(entry);
      for (Family.Member member : family.members()) {
        context.declare(new Entry(entry.key(), member.name(), entry.node()));
        member.position().forEach(coordinate -> uses.addAll(Agenda.uses(coordinate)));
        Stream.of(member.name(), member.name() + "'")
            .forEach(name -> agenda.add(name, entry, List.of(entry.key()), () -> {}));
      }
      agenda.add(
          entry.key(), entry, uses, () -> define(entry, lattices.of(family), family.rings()));
    }
  }

  /** The weights of every basis. */
  List<Force> forces() {
    return forces;
  }

  /** The force at each position of every field. */
  List<Quantity> members() {
    return members;
  }

  /** Each field with its basis, once every name is resolved. */
  List<Space.Field> fields() {
    return List.copyOf(fields);
  }

  private void define(Entry entry, Lattice lattice, List<String> rings) {
    int size = lattice.members().size();
    if (size > MOST_POSITIONS) {
      throw entry.fault(
          "has " + size + " positions, and the limit is " + MOST_POSITIONS, "Use a coarser grid.");
    }
    ForcePrior time =
        new Scope(context, Level.SERIES)
            .component(
                Kind.FORCE_PRIOR,
                Term.of(
                    entry.require(
                        "time", "Give it a force's prior, as in time = \"matern32(1, 3)\".")))
            .component();
    Entry space =
        entry.require("space", "Give it a kernel, as in space = \"squared_exponential(1, 0.2)\".");
    double tolerance =
        entry.find("tolerance").map(share -> share.positiveBelow(1)).orElse(USUAL_TOLERANCE);
    List<Real> covariances = new ArrayList<>();
    int[][] kinds = kinds(space, lattice, rings, covariances);
    List<double[]> draws = draws(space, covariances);
    String file = entry.key() + ModelSource.BASIS;
    BiFunction<Double, Integer, byte[]> choose =
        (share, most) -> {
          refuseIfTooLarge(entry, size, Math.min(most, Basis.foresee(kinds, draws, share)));
          return Basis.choose(kinds, draws, share, most).toBytes();
        };
    Basis basis = Basis.read(context.derived(file, () -> choose.apply(tolerance, size)), size);
    int most = Math.min(size, MOST_GROWTH * basis.vectors().length);
    Space.Widening widening = share -> Map.of(file, choose.apply(share, most));
    Matrix covariance = basis.project(kinds, covariances);
    Matrix root = covariance.cholesky();
    List<Force> own =
        IntStream.rangeClosed(1, root.rows())
            .mapToObj(
                i ->
                    new Force(
                        "the field " + lattice.name(),
                        Real.variable(),
                        Real.variable(),
                        time,
                        false,
                        entry.place()))
            .toList();
    forces.addAll(own);
    List<Real> weights = root.times(own.stream().map(Force::symbol).toList());
    List<Real> slopes = root.times(own.stream().map(Force::slope).toList());
    for (int i = 0; i < size; i++) {
      String name = lattice.members().get(i);
      members.add(
          new Quantity(
              name, Quantity.Kind.FORCE, context.define(name, basis.at(i, weights), Level.SIGNAL)));
      if (time.slope().isPresent()) {
        context.define(name + "'", basis.at(i, slopes), Level.SIGNAL);
      }
    }
    Real held =
        IntStream.range(0, root.rows())
            .mapToObj(i -> covariance.get(i, i))
            .reduce(Real.ZERO, Real::plus);
    Real omitted =
        Real.ONE.minus(held.dividedBy(covariances.get(kinds[0][0]).times(size))).max(Real.ZERO);
    double reached = basis.omitted(kinds, draws);
    fields.add(
        new Space.Field(
            lattice,
            root.rows(),
            omitted,
            Math.min(tolerance, reached),
            root.rows() == size || reached <= ROUNDING,
            Basis.varies(kinds, draws),
            entry.find("tolerance").isPresent(),
            widening));
  }

  private static void refuseIfTooLarge(Entry entry, int positions, int functions) {
    long needed = BYTES_PER_TERM * positions * functions;
    if (needed > Memory.available()) {
      throw Memory.shortage(
          "%s: %s has %s positions and would take about %s basis functions, whose formulas need about %s MB, and %s MB is available. Use fewer positions, a smoother kernel, a longer length scale or a larger tolerance; or give Java more memory with -Xmx."
              .formatted(
                  entry.place(),
                  entry.key(),
                  positions,
                  functions,
                  needed >> 20,
                  Memory.available() >> 20));
    }
  }

  /**
   * For each pair of positions, the index of its covariance among some distinct ones, which it adds
   * to a list.
   */
  private int[][] kinds(Entry entry, Lattice lattice, List<String> rings, List<Real> covariances) {
    double[][] positions = lattice.positions();
    Term term = Term.of(entry);
    SpatialKernel kernel =
        new Scope(context, Level.PARAMETER).component(Kind.SPATIAL_KERNEL, term).component();
    Component<SpatialKernel> plugin =
        Binder.find(
            context.registry(), Kind.SPATIAL_KERNEL, Invocation.of(term, Kind.SPATIAL_KERNEL));
    double grain =
        GRAIN
                * Stream.of(positions)
                    .mapToDouble(each -> MathArrays.distanceInf(each, positions[0]))
                    .max()
                    .orElseThrow()
            + Double.MIN_NORMAL;
    Map<List<Double>, Integer> byOffset = new HashMap<>();
    Map<Integer, Integer> byFormula = new HashMap<>();
    int[][] kinds = new int[positions.length][positions.length];
    for (int a = 0; a < kinds.length; a++) {
      for (int b = 0; b <= a; b++) {
        double[] offset =
            Arrays.stream(offset(lattice, rings, a, b))
                .map(part -> Math.rint(part / grain) * grain + 0.0)
                .toArray();
        kinds[a][b] =
            byOffset.computeIfAbsent(
                Doubles.asList(offset),
                key -> {
                  Real value =
                      context.fold(
                          Binder.run(plugin, entry, () -> kernel.covariance(offset.clone())));
                  return byFormula.computeIfAbsent(
                      context.identity(value),
                      any -> covariances.add(value) ? covariances.size() - 1 : 0);
                });
        kinds[b][a] = kinds[a][b];
      }
    }
    return kinds;
  }

  /** Round a ring it is the chord, since a kernel of the arc need not be a covariance. */
  private static double[] offset(Lattice lattice, List<String> rings, int one, int other) {
    double[][] positions = lattice.positions();
    double[] offset = MathArrays.ebeSubtract(positions[one], positions[other]);
    for (String ring : rings) {
      int axis = lattice.axes().indexOf(ring);
      int cells = lattice.shape().get(axis);
      double diameter =
          (positions[positions.length - 1][axis] - positions[0][axis])
              * cells
              / (cells - 1)
              / Math.PI;
      offset[axis] = diameter * Math.sin(offset[axis] / diameter);
    }
    return offset;
  }

  /** The covariances under draws from the prior, of which the first is the variance. */
  private List<double[]> draws(Entry entry, List<Real> covariances) {
    Evaluator evaluator = new Evaluator(new Tracer());
    RandomGenerator random = new SplittableRandom(0);
    List<double[]> draws =
        Stream.generate(() -> parameters.draw(evaluator, random).of(covariances))
            .limit(PRIOR_DRAWS)
            .filter(draw -> draw[0] > 0 && Arrays.stream(draw).allMatch(Double::isFinite))
            .toList();
    if (draws.isEmpty()) {
      throw entry.fault(
          "has no positive variance under its priors",
          "Give its arguments priors that keep them above 0.");
    }
    return draws;
  }
}
