package org.latentforce.internal.model.language;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.latentforce.error.InputException;
import org.latentforce.internal.model.components.Kind;
import org.latentforce.internal.model.components.Registry;
import org.latentforce.internal.model.data.DataSettings;
import org.latentforce.internal.model.language.tree.Entry;
import org.latentforce.internal.model.language.tree.Indices;
import org.latentforce.internal.model.symbolic.Action;
import org.latentforce.internal.model.symbolic.Edition;
import org.latentforce.internal.model.symbolic.Effect;
import org.latentforce.internal.model.symbolic.Rules;
import org.latentforce.internal.model.symbolic.Space;
import org.latentforce.internal.model.symbolic.SymbolicModel;
import org.latentforce.internal.model.symbolic.SymbolicModel.Force;
import org.latentforce.internal.model.symbolic.SymbolicModel.Input;
import org.latentforce.internal.model.symbolic.SymbolicModel.Observation;
import org.latentforce.internal.model.symbolic.SymbolicModel.Parameter;
import org.latentforce.internal.model.symbolic.SymbolicModel.Quantity;
import org.latentforce.internal.model.symbolic.SymbolicModel.State;
import org.latentforce.spi.ForcePrior;
import org.latentforce.spi.Real;

/** Resolves every name in a model's source, against its own declarations, plugins and columns. */
public final class Resolver {
  private static final List<String> DECLARING =
      List.of("parameters", "forces", "inputs", "definitions", "states");

  private final Entry root;
  private final Context context;

  private Resolver(Entry root, Context context) {
    this.root = root;
    this.context = context;
  }

  /**
   * Resolves a model.
   *
   * @param columns null if there is no table yet, in which case every undeclared name in an
   *     observation is taken for a column
   * @throws InputException at the first mistake
   */
  public static ResolvedModel resolve(
      ModelSource source, Registry registry, @Nullable Columns columns) {
    return resolve(source, registry, columns, Rules.NEW);
  }

  /** The same under other rules, to which the model's {@code data.allow} is added. */
  public static ResolvedModel resolve(
      ModelSource source, Registry registry, @Nullable Columns columns, Rules rules) {
    Context context =
        new Context(source, registry, columns, rules.allowing(source.data().rules().allowed()));
    Indices.Expanded written =
        Indices.expand(
            source.tree(), name -> registry.find(Kind.FUNCTION, name).isPresent(), context.rules());
    Agenda agenda = new Agenda();
    Matrices matrices = context.readMatrices(Entry.root(written.root()).section("matrices"));
    matrices.survey(Entry.root(written.root()));
    StructureSection structures = new StructureSection(context, matrices);
    Entry root = Entry.root(structures.declare(written.root(), agenda));
    matrices.declare(agenda);
    return new Resolver(root, context).resolve(source, written, agenda);
  }

  private ResolvedModel resolve(ModelSource source, Indices.Expanded written, Agenda agenda) {
    DataSettings data = source.data().under(context.rules());
    DECLARING.stream()
        .flatMap(section -> entries(section).stream())
        .sorted(Comparator.comparingInt(entry -> entry.node().place().rank()))
        .forEach(context::declare);
    InferenceSection inference = new InferenceSection(root.section("inference"), context);
    Bijectors bijectors = new Bijectors(context, inference);
    List<Input> inputs =
        entries("inputs").stream().map(entry -> InputSection.read(entry, context)).toList();
    for (Entry force : entries("forces")) {
      context.define(force.name(), Real.variable(), Level.SIGNAL);
      context.define(force.name() + "'", Real.variable(), Level.SIGNAL);
    }
    ParameterSection parameterSection =
        new ParameterSection(root.section("parameters"), context, bijectors, agenda);
    Lattices lattices = new Lattices(written.families(), context);
    written.ends().forEach(lattices::requireEnd);
    FieldSection fields =
        new FieldSection(root.section("fields"), lattices, context, parameterSection, agenda);
    DefinitionSection definitions =
        new DefinitionSection(root.section("definitions"), context, agenda);
    EventSection eventSection = new EventSection(root.section("events"), context);
    StateSection stateSection =
        new StateSection(root, context, bijectors, agenda, eventSection.inflows());
    context.faces().locate(lattices.families(root.section("states")));
    agenda.run();

    List<Effect> effects = parameterSection.effects();
    List<Force> declared =
        entries("forces").stream().map(each -> force(each, inference.guided())).toList();
    List<Force> forces = Stream.concat(declared.stream(), fields.forces().stream()).toList();
    effects.forEach(effect -> refuseForces(effect.parameter(), forces));
    List<State> states = stateSection.states(inference.guided());
    List<Action> actions =
        eventSection.actions(
            Stream.concat(
                    parameterSection.parameters().stream(), effects.stream().map(Effect::parameter))
                .toList(),
            states,
            inputs);
    Map<String, Scope> observing = new HashMap<>();
    List<Observation> observations = observations(observing);
    declared.forEach(this::requireSlope);
    Function<List<Parameter>, SymbolicModel> assemble =
        parameters ->
            new SymbolicModel(
                parameters,
                effects,
                forces,
                Stream.concat(states.stream(), context.hidden().states().stream()).toList(),
                inputs,
                context.time(),
                actions,
                observations,
                scalars(parameters, definitions),
                Stream.concat(
                        curves(declared, fields, states, definitions),
                        perSeries(effects, definitions))
                    .toList(),
                lattices.space(fields.fields(), observing));
    SymbolicModel uncut = assemble.apply(parameterSection.parameters());
    Unobserved links = new Unobserved(uncut);
    List<String> cuts = context.domains().enforce(parameterSection, links);
    SymbolicModel model =
        Angles.wound(
            cuts.isEmpty() ? uncut : assemble.apply(parameterSection.parameters()), links, context);
    context.hidden().doubtPasts(model);
    new Namesakes(context, model)
        .doubt(eventSection.scopes(), root.section("observations"), observing);
    return new ResolvedModel(
        model,
        data,
        inference.settings(),
        parameterSection.constants(),
        definitions.references(),
        context.files(),
        context.components(),
        context.openSettings(),
        unused("parameters").map(Entry::name).toList(),
        Stream.concat(warnings(model, links), cuts.stream()).toList());
  }

  /** Reads them, and notes each one's scope by its name. */
  private List<Observation> observations(Map<String, Scope> scopes) {
    List<Observation> observations = new ArrayList<>();
    for (Entry entry : entries("observations")) {
      observations.addAll(ObservationSection.read(entry, context, scopes));
    }
    if (observations.isEmpty()) {
      throw root.error(
          "the model has no observations",
          "Give a column its distribution, as in observations.y = \"normal(x, 0.1)\".");
    }
    return List.copyOf(observations);
  }

  private Stream<String> warnings(SymbolicModel model, Unobserved links) {
    Stream<Entry> idleFields =
        model.space().fields().stream()
            .map(Space.Field::lattice)
            .filter(field -> field.members().stream().noneMatch(this::isUsed))
            .map(field -> root.section("fields").section(field.name()));
    return Stream.concat(
        Stream.concat(unused("parameters", "forces", "inputs"), idleFields)
            .map(
                entry ->
                    entry.place() + ": nothing uses " + entry.key() + ". Use it or remove it."),
        links.warning(name -> context.firstUse(name).isPresent()).stream());
  }

  private boolean isUsed(String name) {
    return context.firstUse(name).isPresent() || context.firstUse(name + "'").isPresent();
  }

  private List<Entry> entries(String section) {
    return root.section(section).children();
  }

  /** A force's own prior may use the effect. */
  private void refuseForces(Parameter effect, List<Force> forces) {
    Real all =
        effect
            .prior()
            .logDensity(effect.symbol())
            .plus(effect.support().lower().ifPositive(Real.ONE, Real.ZERO))
            .plus(effect.support().upper().ifPositive(Real.ONE, Real.ZERO));
    for (Force force : forces) {
      if (context.usesAny(all, List.of(force.symbol(), force.slope()))) {
        throw context
            .declaration(effect.name())
            .orElseThrow()
            .fault(
                "uses the force " + Entry.quote(force.name()),
                "Its prior can use parameters, and inputs at the series' first node.");
      }
    }
  }

  private Force force(Entry entry, boolean guided) {
    ForcePrior prior =
        new Scope(context, Level.SERIES).component(Kind.FORCE_PRIOR, Term.of(entry)).component();
    return new Force(
        entry.name(),
        context.value(entry.name()).real(),
        context.value(entry.name() + "'").real(),
        prior,
        // Without the guide a step needs a density, and so no more innovations than components.
        prior.slope().isEmpty()
            && prior.diffusion().columns() > 0
            && guided
            && !context.rules().edition().isBefore(Edition.THIRD),
        entry.place());
  }

  private void requireSlope(Force force) {
    Optional<Entry> user = context.firstUse(force.name() + "'");
    if (user.isPresent() && force.prior().slope().isEmpty()) {
      throw user.get()
          .error(
              "the force " + force.name() + " is too rough to have the slope " + force.name() + "'",
              "Give it a smoother prior.");
    }
  }

  private List<Quantity> scalars(List<Parameter> parameters, DefinitionSection definitions) {
    return Stream.concat(
            parameters.stream()
                .map(each -> new Quantity(each.name(), Quantity.Kind.PARAMETER, each.symbol())),
            definitions.between(Level.CONSTANT, Level.PARAMETER))
        .toList();
  }

  /** In declared order across the three sections, with a state's derivatives after it. */
  private Stream<Quantity> curves(
      List<Force> forces, FieldSection fields, List<State> states, DefinitionSection definitions) {
    List<Quantity> paths = new ArrayList<>(fields.members());
    forces.forEach(
        each -> paths.add(new Quantity(each.name(), Quantity.Kind.FORCE, each.symbol())));
    states.forEach(
        each -> paths.add(new Quantity(each.name(), Quantity.Kind.STATE, each.symbol())));
    definitions.between(Level.SIGNAL, Level.STATE).forEach(paths::add);
    return paths.stream().sorted(Comparator.comparingInt(this::rank));
  }

  private Stream<Quantity> perSeries(List<Effect> effects, DefinitionSection definitions) {
    return Stream.concat(
        effects.stream()
            .map(each -> new Quantity(each.name(), Quantity.Kind.EFFECT, each.symbol()))
            .sorted(Comparator.comparingInt(this::rank)),
        definitions.between(Level.SERIES, Level.SERIES));
  }

  private int rank(Quantity quantity) {
    return context
        .declaration(quantity.name().replace("'", ""))
        .orElseThrow()
        .node()
        .place()
        .rank();
  }

  private Stream<Entry> unused(String... sections) {
    return Stream.of(sections)
        .flatMap(section -> entries(section).stream())
        .filter(entry -> !isUsed(entry.name()));
  }
}
