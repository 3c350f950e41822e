package org.latentforce.internal.store;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.latentforce.internal.compile.Lanes;
import org.latentforce.internal.expression.Evaluator;
import org.latentforce.internal.fit.Study;
import org.latentforce.internal.language.Use;
import org.latentforce.internal.model.Action;
import org.latentforce.internal.model.Mesh;
import org.latentforce.internal.model.Mesh.Reading;
import org.latentforce.internal.model.MoveKind;
import org.latentforce.internal.model.SymbolicModel;
import org.latentforce.internal.model.SymbolicModel.Observation;
import org.latentforce.internal.model.SymbolicModel.Quantity;
import org.latentforce.internal.posterior.Draws;
import org.latentforce.internal.posterior.Kept;
import org.latentforce.internal.posterior.Marginals;
import org.latentforce.internal.registry.Kind;
import org.latentforce.internal.stepper.JointPaths;
import org.latentforce.internal.stepper.PathLayout;
import org.latentforce.internal.system.JointSystem;
import org.latentforce.internal.system.Seeds;
import org.latentforce.spi.Bijector;
import org.latentforce.spi.ForcePrior;
import org.latentforce.spi.Matrix;
import org.latentforce.spi.Real;

/**
 * The values of each of a model's formulas at a few of its posterior draws. They are saved with a
 * fit and worked out again when it is loaded, which shows whether a plugin has changed. What is
 * evaluated, and where, is part of the format.
 */
final class Probes {
  /** Each formula is evaluated at about this many nodes or cells, in each of two draws. */
  private static final int PLACES = 5;

  /** Where a bijector is probed, and the innovations of a step. */
  private static final double SOMEWHERE = 0.5;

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
  private final List<Use> uses;
  private final Mesh mesh;
  private final JointSystem system;
  private final Evaluator evaluator;

  /** The symbols of the forces and their slopes, and what they stand for in the joint state. */
  private final List<Real> forceSymbols = new ArrayList<>();

  private final List<Real> forceValues;

  private Probes(Study study) {
    model = study.model();
    uses = study.plan().resolved().components();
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

  private void visit(double[] parameters, JointPaths path) {
    evaluator.set(system.parameters().symbols(), parameters);
    definitions(model.scalars());
    moveTo(path, 0);
    for (SymbolicModel.Parameter each : model.allParameters()) {
      add(
          "the prior of",
          "parameters",
          each.name(),
          Layer.EQUATIONS,
          List.of(each.prior().logDensity(each.symbol())));
    }
    model.forces().forEach(this::force);
    model.states().forEach(this::initial);
    moveTo(path, mesh.nodes() / 2);
    model.actions().forEach(this::action);
    for (int node : Draws.evenly(mesh.nodes(), PLACES)) {
      moveTo(path, node);
      definitions(model.paths());
      for (SymbolicModel.State each : model.states()) {
        add(
            "the equation of",
            "states",
            each.name(),
            Layer.EQUATIONS,
            List.of(each.derivative(), each.diffusion()));
      }
      if (node + 1 < mesh.nodes() && mesh.moves()[node + 1] == MoveKind.FLOW) {
        transition(node + 1);
      }
    }
    Map<Integer, List<Reading>> columns =
        mesh.readings().stream()
            .collect(
                Collectors.groupingBy(Reading::observation, TreeMap::new, Collectors.toList()));
    for (List<Reading> cells : columns.values()) {
      for (int i : Draws.evenly(cells.size(), PLACES)) {
        moveTo(path, cells.get(i).node());
        cell(cells.get(i));
      }
    }
  }

  private void moveTo(JointPaths path, int node) {
    evaluator.set(model.time(), mesh.times()[node]).set(system.state(), path.at(node).values());
    for (int i = 0; i < system.inputs().size(); i++) {
      evaluator.set(system.inputs().get(i), mesh.inputs()[i][node]);
    }
    evaluator.set(forceSymbols, evaluator.of(forceValues));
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

  private boolean isOfField(Quantity path) {
    return model.space().fields().stream()
        .anyMatch(field -> field.lattice().members().contains(path.name()));
  }

  /** Variances stand for the square roots, which a plugin may choose in many ways. */
  private void force(SymbolicModel.Force force) {
    ForcePrior prior = force.prior();
    List<Real> formulas = new ArrayList<>(prior.output());
    Matrix feedback = prior.feedback();
    List<Matrix> roots = List.of(prior.diffusion(), prior.initial());
    for (int i = 0; i < feedback.rows(); i++) {
      formulas.addAll(feedback.row(i));
      for (Matrix root : roots) {
        formulas.add(Matrix.dot(root.row(i), root.row(i)));
      }
    }
    add("the prior of", "forces", force.name(), Layer.EQUATIONS, formulas);
  }

  private void initial(SymbolicModel.State state) {
    Bijector bijector = state.bijector();
    add(
        "the start of",
        "states",
        state.name(),
        Layer.EQUATIONS,
        List.of(
            state.initial() instanceof SymbolicModel.Initial.Drawn drawn
                ? drawn.distribution().logDensity(state.symbol())
                : ((SymbolicModel.Initial.Fixed) state.initial()).value(),
            bijector == null ? Real.ZERO : bijector.forward(Real.of(SOMEWHERE))));
  }

  private void action(Action action) {
    action.symbols().forEach(covariate -> evaluator.set(covariate, SOMEWHERE));
    add(
        "the event",
        "events",
        action.name(),
        Layer.EQUATIONS,
        Stream.concat(
                Stream.of(action.delay()), action.changes().stream().map(Action.Change::value))
            .toList());
  }

  private void transition(int node) {
    evaluator.set(system.size(), mesh.steps()[node]);
    for (int i = 0; i < system.inputs().size(); i++) {
      evaluator.set(system.inputsAtEnd().get(i), mesh.inputsBefore()[i][node]);
    }
    system.slots().forEach(slot -> evaluator.set(slot, -1));
    system.step().noise().forEach(innovation -> evaluator.set(innovation, SOMEWHERE));
    add(
        "the transition",
        Layer.TRANSITION,
        use -> Set.of(Kind.TRANSITION, Kind.FORCE_PRIOR).contains(use.component().kind()),
        system.step().next());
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
    Predicate<Use> foreign =
        own.and(function.negate()).and(use -> !Choices.isOurs(use.component().origin().name()));
    if (uses.stream().anyMatch(foreign)) {
      add(
          "the random draws of " + name,
          Layer.LIKELIHOODS,
          foreign,
          List.of(
              Real.of(
                  observation
                      .distribution()
                      .sample(new Seeds(cell.node()).generator(), evaluator))));
    }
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
    String key = section + "." + name.replaceFirst("'+$", "") + ".";
    return use ->
        (use.key() + ".").startsWith(key)
            || (section.equals("states") && use.key().startsWith("dynamics"));
  }
}
