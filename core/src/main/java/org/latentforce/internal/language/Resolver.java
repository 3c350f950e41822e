package org.latentforce.internal.language;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.latentforce.error.InputException;
import org.latentforce.internal.data.DataSettings;
import org.latentforce.internal.language.tree.Entry;
import org.latentforce.internal.language.tree.Indices;
import org.latentforce.internal.model.Action;
import org.latentforce.internal.model.SymbolicModel;
import org.latentforce.internal.model.SymbolicModel.Force;
import org.latentforce.internal.model.SymbolicModel.Input;
import org.latentforce.internal.model.SymbolicModel.Observation;
import org.latentforce.internal.model.SymbolicModel.Parameter;
import org.latentforce.internal.model.SymbolicModel.Quantity;
import org.latentforce.internal.model.SymbolicModel.State;
import org.latentforce.internal.registry.Kind;
import org.latentforce.internal.registry.Registry;
import org.latentforce.spi.ForcePrior;
import org.latentforce.spi.Real;

/** Resolves every name in a model's source, against its own declarations, plugins and columns. */
public final class Resolver {
  private static final List<String> DECLARING =
      List.of("parameters", "forces", "inputs", "definitions", "states");

  private static final List<String> FORMULAS =
      List.of(
          "parameters", "forces", "definitions", "states", "dynamics", "events", "observations");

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
    Entry root = Entry.root(Indices.expand(source.tree()));
    return new Resolver(root, new Context(source, registry, columns)).resolve(source);
  }

  private ResolvedModel resolve(ModelSource source) {
    DataSettings data = source.data();
    DECLARING.stream()
        .flatMap(section -> entries(section).stream())
        .sorted(Comparator.comparingInt(entry -> entry.node().place().rank()))
        .forEach(context::declare);
    InferenceSection inference = new InferenceSection(root.section("inference"), context);
    Bijectors bijectors = new Bijectors(context, inference);
    List<Input> inputs = entries("inputs").stream().map(this::input).toList();
    for (Entry force : entries("forces")) {
      context.define(force.name(), Real.variable(), Level.SIGNAL);
      context.define(force.name() + "'", Real.variable(), Level.SIGNAL);
    }
    Agenda agenda = new Agenda();
    ParameterSection parameterSection =
        new ParameterSection(root.section("parameters"), context, bijectors, agenda);
    entries("definitions").forEach(entry -> agenda.add(entry.name(), entry, () -> define(entry)));
    EventSection eventSection = new EventSection(root.section("events"), context);
    StateSection stateSection =
        new StateSection(root, context, bijectors, agenda, eventSection.inflows());
    agenda.run();

    List<Parameter> parameters = parameterSection.parameters();
    List<Force> forces = entries("forces").stream().map(this::force).toList();
    List<State> states = stateSection.states();
    List<Action> actions = eventSection.actions(parameters, states, inputs);
    List<Observation> observations =
        entries("observations").stream()
            .map(entry -> ObservationSection.read(entry, context))
            .toList();
    if (observations.isEmpty()) {
      throw root.error(
          "the model has no observations",
          "Give a column its distribution, as in observations.y = \"normal(x, 0.1)\".");
    }
    forces.forEach(this::requireSlope);
    SymbolicModel model =
        new SymbolicModel(
            parameters,
            forces,
            Stream.concat(states.stream(), context.hidden().states().stream()).toList(),
            inputs,
            context.time(),
            actions,
            observations,
            scalars(parameters),
            paths(forces, states));
    InferenceSettings settings = inference.settings();
    List<String> warnings =
        Stream.of(
                source.warnings().stream(),
                unused(),
                FORMULAS.stream()
                    .flatMap(section -> root.find(section).stream())
                    .flatMap(StrayDates::warnings))
            .flatMap(each -> each)
            .toList();
    return new ResolvedModel(
        model,
        data,
        settings,
        parameterSection.constants(),
        context.files(),
        context.components(),
        warnings);
  }

  private List<Entry> entries(String section) {
    return root.section(section).children();
  }

  private Input input(Entry entry) {
    Entry column = entry;
    boolean held = false;
    if (entry.isBlock()) {
      column =
          entry
              .allowing(List.of("column", "interpolation", ColumnNames.WHERE))
              .find("column")
              .orElse(entry);
      held =
          entry
              .find("interpolation")
              .map(choice -> choice.oneOf(List.of("linear", "hold")))
              .equals(Optional.of("hold"));
    }
    String name =
        column.isBlock() && column.equals(entry) ? entry.name() : ColumnNames.plain(column.text());
    Real symbol = context.define(entry.name(), Real.variable(), Level.SIGNAL);
    return new Input(
        entry.name(),
        symbol,
        context.column(name, column),
        ColumnNames.where(entry, context),
        held,
        entry.place());
  }

  private void define(Entry entry) {
    Scope scope = new Scope(context, Level.STATE);
    Real value = scope.finite(Term.of(entry));
    context.define(entry.name(), value, scope.reached());
  }

  private Force force(Entry entry) {
    ForcePrior prior =
        new Scope(context, Level.PARAMETER).component(Kind.FORCE_PRIOR, Term.of(entry)).component();
    return new Force(
        entry.name(),
        context.value(entry.name()).real(),
        context.value(entry.name() + "'").real(),
        prior,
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

  private List<Quantity> scalars(List<Parameter> parameters) {
    return Stream.concat(
            parameters.stream()
                .map(each -> new Quantity(each.name(), Quantity.Kind.PARAMETER, each.symbol())),
            definitions(false))
        .toList();
  }

  /** In declared order across the three sections, with a state's derivatives after it. */
  private List<Quantity> paths(List<Force> forces, List<State> states) {
    List<Quantity> paths = new ArrayList<>();
    forces.forEach(
        each -> paths.add(new Quantity(each.name(), Quantity.Kind.FORCE, each.symbol())));
    states.forEach(
        each -> paths.add(new Quantity(each.name(), Quantity.Kind.STATE, each.symbol())));
    definitions(true).forEach(paths::add);
    paths.sort(
        Comparator.comparingInt(
            path ->
                context
                    .declaration(path.name().replace("'", ""))
                    .orElseThrow()
                    .node()
                    .place()
                    .rank()));
    return List.copyOf(paths);
  }

  private Stream<Quantity> definitions(boolean varying) {
    return entries("definitions").stream()
        .map(Entry::name)
        .filter(name -> context.value(name).level().above(Level.PARAMETER) == varying)
        .map(name -> new Quantity(name, Quantity.Kind.DEFINITION, context.value(name).real()));
  }

  private Stream<String> unused() {
    return Stream.of("parameters", "forces", "inputs")
        .flatMap(section -> entries(section).stream())
        .filter(
            entry ->
                context.firstUse(entry.name()).isEmpty()
                    && context.firstUse(entry.name() + "'").isEmpty())
        .map(entry -> entry.place() + ": nothing uses " + entry.key() + ". Use it or remove it.");
  }
}
