package org.latentforce.internal.results.store;

import com.google.common.base.CharMatcher;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.latentforce.internal.compiler.expression.Evaluator;
import org.latentforce.internal.compiler.kernel.Lanes;
import org.latentforce.internal.engine.posterior.Draws;
import org.latentforce.internal.engine.posterior.Kept;
import org.latentforce.internal.engine.posterior.Marginals;
import org.latentforce.internal.engine.study.Study;
import org.latentforce.internal.model.components.Kind;
import org.latentforce.internal.model.language.Use;
import org.latentforce.internal.model.stepper.JointPaths;
import org.latentforce.internal.model.stepper.PathLayout;
import org.latentforce.internal.model.symbolic.Mesh;
import org.latentforce.internal.model.symbolic.Mesh.Reading;
import org.latentforce.internal.model.symbolic.SymbolicModel;
import org.latentforce.internal.model.symbolic.SymbolicModel.Observation;
import org.latentforce.internal.model.symbolic.SymbolicModel.Quantity;
import org.latentforce.internal.model.system.JointSystem;
import org.latentforce.internal.model.system.Probe;
import org.latentforce.internal.model.system.Seeds;
import org.latentforce.spi.Real;

/**
 * The values of each of a model's formulas at a few of its posterior draws. They are saved with a
 * fit and worked out again when it is loaded, which shows whether a plugin has changed. What is
 * evaluated, and where, is part of the format.
 */
final class Probes implements Probe {
  /** Each formula is evaluated at about this many nodes or cells, in each of two draws. */
  private static final int PLACES = 5;

  /**
   * A change in a formula reaches all that is built on it, so the first layer that changes is the
   * one to blame.
   */
  enum Layer {
    DEFINITIONS,
    EQUATIONS,
    LIKELIHOODS,
    TRANSITION
  }

  /**
   * One of the model's formulas.
   *
   * @param name identifies it in a saved fit, and in a sentence
   * @param makers picks the uses of components that may have written it
   */
  record Part(String name, Layer layer, Predicate<Use> makers, List<Double> values) {}

  private final Map<String, Part> parts = new LinkedHashMap<>();
  private final SymbolicModel model;

  /** The uses of components that did not come with the product. */
  private final List<Use> foreign;

  private final Mesh mesh;
  private final JointSystem system;
  private final Evaluator evaluator;

  /** The symbols of the forces and their slopes, and what they stand for in the joint state. */
  private final List<Real> forceSymbols = new ArrayList<>();

  private final List<Real> forceValues;
  private @Nullable JointPaths path;

  private Probes(Study study) {
    model = study.model();
    foreign = study.plan().resolved().components().stream().filter(Probes::isForeign).toList();
    mesh = study.dataset().mesh();
    system = study.plan().stepper().system();
    evaluator = new Evaluator(system.tracer());
    model.forces().forEach(force -> forceSymbols.addAll(List.of(force.symbol(), force.slope())));
    forceValues = system.atNode(forceSymbols);
  }

  /** Some parameters, with the joint state at each node in turn. */
  record Point(double[] parameters, double[] path) {}

  /** Picks the uses of components that may have written any of some parts. */
  static Predicate<Use> makers(List<Part> parts) {
    return use -> parts.stream().anyMatch(part -> part.makers().test(use));
  }

  /** The first and the last of the draws whose paths are kept. */
  static List<Point> points(Study study, Marginals marginals, Kept kept) {
    return IntStream.of(0, kept.numbers().length - 1)
        .mapToObj(
            place ->
                new Point(
                    IntStream.range(0, study.model().parameters().size())
                        .mapToDouble(i -> marginals.scalarDraws(i)[kept.numbers()[place]])
                        .toArray(),
                    kept.paths()[place]))
        .toList();
  }

  static List<Part> of(Study study, List<Point> points) {
    Probes probes = new Probes(study);
    study
        .plan()
        .resolved()
        .constants()
        .forEach(
            (name, value) ->
                probes.add(
                    "the constant",
                    "parameters",
                    name,
                    Layer.DEFINITIONS,
                    List.of(Real.of(value))));
    PathLayout layout = PathLayout.dense(probes.mesh.nodes(), probes.system.state().size());
    points.forEach(
        point ->
            probes.visit(point.parameters(), new JointPaths(layout, Lanes.single(point.path()))));
    return List.copyOf(probes.parts.values());
  }

  private void visit(double[] parameters, JointPaths drawn) {
    path = drawn;
    evaluator.set(system.parameters().symbols(), parameters);
    definitions(model.scalars());
    at(0);
    for (SymbolicModel.Parameter each : model.allParameters()) {
      entry(
          "the prior of",
          "parameters",
          each.name(),
          List.of(each.prior().logDensity(each.symbol())));
    }
    for (int node : nodes()) {
      at(node);
      definitions(model.paths());
    }
    system.moves().general().all().forEach(kind -> kind.probe(system, this));
    Map<Integer, List<Reading>> columns =
        mesh.readings().stream()
            .collect(
                Collectors.groupingBy(Reading::observation, TreeMap::new, Collectors.toList()));
    for (List<Reading> cells : columns.values()) {
      for (int i : Draws.evenly(cells.size(), PLACES)) {
        at(cells.get(i).node());
        cell(cells.get(i));
      }
    }
  }

  @Override
  public Mesh mesh() {
    return mesh;
  }

  @Override
  public int[] nodes() {
    return Draws.evenly(mesh.nodes(), PLACES);
  }

  @Override
  public Evaluator at(int node) {
    evaluator
        .set(model.time(), mesh.times()[node])
        .set(system.state(), Objects.requireNonNull(path).at(node).values());
    for (int i = 0; i < system.inputs().size(); i++) {
      evaluator.set(system.inputs().get(i), mesh.inputs()[i][node]);
    }
    return evaluator.set(forceSymbols, evaluator.of(forceValues));
  }

  @Override
  public void entry(String words, String section, String name, List<Real> formulas) {
    add(words, section, name, Layer.EQUATIONS, formulas);
  }

  @Override
  public void transition(List<Real> formulas) {
    add(
        "the transition",
        Layer.TRANSITION,
        use -> Set.of(Kind.TRANSITION, Kind.FORCE_PRIOR).contains(use.component().kind()),
        formulas);
  }

  private void definitions(List<Quantity> quantities) {
    quantities.stream()
        .filter(each -> each.kind().isDefinition() || isOfField(each))
        .forEach(
            each ->
                add(
                    each.kind().isDefinition() ? "the definition of" : "the field at",
                    each.kind().isDefinition() ? "definitions" : "fields",
                    each.name(),
                    Layer.DEFINITIONS,
                    List.of(each.value())));
  }

  private boolean isOfField(Quantity quantity) {
    return model.space().fields().stream()
        .anyMatch(field -> field.lattice().members().contains(quantity.name()));
  }

  private void cell(Reading cell) {
    Observation observation = model.observations().get(cell.observation());
    evaluator.set(observation.knowns(), cell.covariates());
    List<Real> arguments = system.atNode(observation.arguments());
    String name = "'" + observation.name() + "'";
    Predicate<Use> own = under("observations", observation.name());
    Predicate<Use> function = use -> use.component().kind().equals(Kind.FUNCTION);
    add("the prediction of " + name, Layer.EQUATIONS, own.and(function), arguments);
    evaluator.set(observation.slots(), evaluator.of(arguments));
    add(
        "the likelihood of " + name,
        Layer.LIKELIHOODS,
        own.and(function.negate()),
        List.of(observation.distribution().logDensity(Real.of(cell.value()))));
    // Our own samplers may come to use the same random numbers in another way.
    Predicate<Use> sampler = own.and(function.negate()).and(Probes::isForeign);
    if (foreign.stream().anyMatch(sampler)) {
      add(
          "the random draws of " + name,
          Layer.LIKELIHOODS,
          sampler,
          List.of(
              Real.of(
                  observation
                      .distribution()
                      .sample(new Seeds(cell.node()).generator(), evaluator))));
    }
  }

  private static boolean isForeign(Use use) {
    return !Choices.isOurs(use.component().origin().name());
  }

  private void add(String words, String section, String name, Layer layer, List<Real> formulas) {
    add(words + " '" + name + "'", layer, under(section, name), formulas);
  }

  private void add(String name, Layer layer, Predicate<Use> makers, List<Real> formulas) {
    Part part = parts.computeIfAbsent(name, key -> new Part(key, layer, makers, new ArrayList<>()));
    formulas.forEach(formula -> part.values().add(evaluator.of(formula)));
  }

  /** A state's equation may also come from {@code dynamics}, and its derivatives have its entry. */
  private static Predicate<Use> under(String section, String name) {
    String key = section + "." + CharMatcher.is('\'').trimTrailingFrom(name) + ".";
    return use ->
        (use.key() + ".").startsWith(key)
            || (section.equals("states") && use.key().startsWith("dynamics"));
  }
}
