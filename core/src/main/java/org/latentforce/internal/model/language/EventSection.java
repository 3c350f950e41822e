package org.latentforce.internal.model.language;

import com.google.common.graph.Traverser;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Stream;
import org.latentforce.error.InputException;
import org.latentforce.internal.model.components.Component;
import org.latentforce.internal.model.components.Kind;
import org.latentforce.internal.model.components.Spelling;
import org.latentforce.internal.model.language.tree.Entry;
import org.latentforce.internal.model.language.tree.Node;
import org.latentforce.internal.model.language.tree.Parser;
import org.latentforce.internal.model.language.tree.StrayDates;
import org.latentforce.internal.model.language.tree.Trees;
import org.latentforce.internal.model.symbolic.Action;
import org.latentforce.internal.model.symbolic.Edition;
import org.latentforce.internal.model.symbolic.Selection;
import org.latentforce.internal.model.symbolic.SymbolicModel.Covariate;
import org.latentforce.internal.model.symbolic.SymbolicModel.Input;
import org.latentforce.internal.model.symbolic.SymbolicModel.Parameter;
import org.latentforce.internal.model.symbolic.SymbolicModel.State;
import org.latentforce.spi.Event;
import org.latentforce.spi.Real;

/** The events, as the actions that they come to. */
final class EventSection {
  private static final String ADD = "add";
  private static final String SET = "set";
  private static final String EFFECT = "effect";
  private static final String LAG = "lag";
  private static final String DURATION = "duration";
  private static final List<String> KEYS =
      List.of(ColumnNames.WHERE, "at", ADD, SET, EFFECT, LAG, DURATION);

  private final Context context;
  private final List<Entry> entries;
  private final Map<String, Real> inflows = new LinkedHashMap<>();
  private final Map<Entry, Scope> scopes = new LinkedHashMap<>();

  EventSection(Entry section, Context context) {
    this.context = context;
    entries = section.children().stream().map(EventSection::asObject).toList();
    for (Entry event : entries) {
      for (Entry target :
          event.find(DURATION).isPresent() ? event.section(ADD).children() : List.<Entry>of()) {
        inflows.computeIfAbsent(
            target.name(),
            name -> {
              Real rate = Real.variable();
              context.hidden().add("the inflow", target, rate, Real.ZERO, Real.ZERO);
              return rate;
            });
      }
    }
  }

  /**
   * The hidden state that events which last add to each state's derivative, by that state's name.
   */
  Map<String, Real> inflows() {
    return inflows;
  }

  List<Action> actions(List<Parameter> parameters, List<State> states, List<Input> inputs) {
    List<Real> symbols = parameters.stream().map(Parameter::symbol).toList();
    return entries.stream()
        .sorted(Comparator.comparing(entry -> !actsFirst(entry)))
        .flatMap(entry -> new Reader(entry, symbols, states, inputs).actions().stream())
        .toList();
  }

  /** The scope of each event that happens at rows, once the actions are made. */
  Map<Entry, Scope> scopes() {
    return scopes;
  }

  /**
   * Events of one row act in the order of their actions, and a reset must not wipe its row's dose.
   */
  private boolean actsFirst(Entry event) {
    return !context.rules().edition().isBefore(Edition.THIRD)
        && event.find(SET).isPresent()
        && event.find("at").isEmpty();
  }

  /** A call alone is the event's effect. */
  private static Entry asObject(Entry entry) {
    Map<String, Node> keys = new LinkedHashMap<>();
    if (entry.isBlock()) {
      entry
          .children()
          .forEach(
              child ->
                  keys.put(child.name().equals(Trees.TYPE) ? EFFECT : child.name(), child.node()));
    } else {
      keys.put(EFFECT, entry.node());
    }
    return new Entry(entry.key(), entry.name(), new Node.Block(keys, entry.node().place()))
        .allowing(KEYS);
  }

  /** A trigger, and the time from it to the event before any lag. */
  private record Timing(Action.Trigger trigger, Real offset) {}

  /** Reads one event. */
  private final class Reader {
    private final Entry entry;
    private final List<Real> parameters;
    private final List<State> states;
    private final List<Input> inputs;
    private final Scope scope;
    private final Set<Covariate> rowInputs = new LinkedHashSet<>();
    private final Map<String, Real> lengths = new LinkedHashMap<>();
    private final Map<Real, Real> after = new LinkedHashMap<>();
    private List<Real> ownTimes = List.of();

    Reader(Entry entry, List<Real> parameters, List<State> states, List<Input> inputs) {
      scope = Scope.acting(context, entry.name());
      this.entry = entry;
      this.parameters = parameters;
      this.states = states;
      this.inputs = inputs;
    }

    List<Action> actions() {
      Real lag = length(LAG);
      Real duration = length(DURATION);
      boolean lasts = entry.find(DURATION).isPresent();
      List<Action.Change> undone = new ArrayList<>();
      if (lasts) {
        spread(duration, undone);
      } else {
        changeAtOnce();
      }
      if (after.isEmpty()) {
        throw entry.fault("changes no state", "Say what it does, as in add.x = 5 or set.x = 0.");
      }
      List<Action.Change> changes =
          after.entrySet().stream()
              .map(each -> new Action.Change(each.getKey(), each.getValue()))
              .toList();
      List<Action> actions = new ArrayList<>();
      for (Timing timing : timings()) {
        if (timing.trigger instanceof Action.AtRows) {
          scopes.put(entry, scope);
          if (!lag.isZero() && isCurrent()) {
            after.values().forEach(this::readInputsAtRow);
          }
        }
        Real start = timing.offset.plus(lag);
        actions.add(
            action(lasts ? Action.Role.BEGINNING : Action.Role.INSTANT, timing, start, changes));
        if (lasts) {
          actions.add(action(Action.Role.END, timing, start.plus(duration), List.copyOf(undone)));
        }
      }
      return actions;
    }

    private Action action(
        Action.Role role, Timing timing, Real delay, List<Action.Change> changes) {
      return new Action(
          entry.name(),
          role,
          timing.trigger,
          delay,
          context.usesAny(delay, parameters),
          covariates(),
          changes,
          Collections.unmodifiableMap(lengths),
          entry.place());
    }

    private List<Covariate> covariates() {
      return Stream.concat(scope.covariates().stream(), rowInputs.stream()).toList();
    }

    private void changeAtOnce() {
      entry.find(EFFECT).ifPresent(this::applyEffect);
      for (Entry target : entry.section(SET).children()) {
        change(target.name(), target, scope.finite(Term.of(target)));
      }
      for (Entry target : entry.section(ADD).children()) {
        change(
            target.name(),
            target,
            state(target.name(), target).plus(scope.finite(Term.of(target))));
      }
    }

    /** A duration of zero adds the whole amount at once. */
    private void spread(Real duration, List<Action.Change> undone) {
      Optional<Entry> sudden = entry.find(SET).or(() -> entry.find(EFFECT));
      if (sudden.isPresent()) {
        throw sudden
            .get()
            .fault("cannot be spread over a duration", "Use add, or remove the duration.");
      }
      for (Entry target : entry.section(ADD).children()) {
        Real amount = settled(target);
        Real rate =
            duration.ifPositive(
                amount.dividedBy(duration.ifPositive(duration, Real.ONE)), Real.ZERO);
        Real inflow = Objects.requireNonNull(inflows.get(target.name()));
        change(
            target.name(),
            target,
            state(target.name(), target).plus(duration.ifPositive(Real.ZERO, amount)));
        after.put(inflow, inflow.plus(rate));
        undone.add(new Action.Change(inflow, inflow.minus(rate)));
      }
    }

    private void applyEffect(Entry written) {
      Term term = Term.of(written);
      Event event = scope.component(Kind.EVENT, term).component();
      Component<Event> plugin =
          Binder.find(context.registry(), Kind.EVENT, Invocation.of(term, Kind.EVENT));
      List<String> names = Binder.run(plugin, written, () -> List.copyOf(event.states()));
      List<Real> before = names.stream().map(name -> state(name, written)).toList();
      List<Real> values = Binder.run(plugin, written, () -> List.copyOf(event.after(before)));
      if (values.size() != names.size()) {
        throw written.error(
            "%s gives %s values for %s states"
                .formatted(plugin.name(), values.size(), names.size()),
            "Tell the plugin's author.");
      }
      for (int i = 0; i < names.size(); i++) {
        change(names.get(i), written, values.get(i));
      }
      ownTimes = Binder.run(plugin, written, () -> List.copyOf(event.times()));
      if (!ownTimes.stream().allMatch(time -> context.usesOnly(time, parameters))) {
        throw written.error(
            "the times of " + plugin.name() + " vary in time",
            "Make them of constants and parameters.");
      }
    }

    private void change(String name, Entry user, Real value) {
      if (after.put(state(name, user), value) != null) {
        throw user.error(
            "the state " + Entry.quote(name) + " is changed twice",
            "Change it once, or write two events.");
      }
    }

    private Real state(String name, Entry user) {
      List<String> names = states.stream().map(State::name).toList();
      if (!names.contains(name)) {
        throw user.error(
            "unknown state " + Entry.quote(name),
            "An event changes states, and nothing else. " + Spelling.choices(name, names));
      }
      return states.get(names.indexOf(name)).symbol();
    }

    /** A length that is uncertain counts as zero wherever it would be negative. */
    private Real length(String key) {
      Optional<Entry> written = entry.find(key);
      if (written.isEmpty()) {
        return Real.ZERO;
      }
      Real length = settled(written.get());
      if (key.equals(DURATION) && isCurrent()) {
        length = suddenAtNoRate(length);
      }
      if (length.constant().orElse(0) < 0) {
        throw written
            .get()
            .fault("is " + Binder.show(length.constant().orElseThrow()), "It must be at least 0.");
      }
      context.domains().requireLength(length, written.get());
      if (isCurrent() || !context.usesAny(length, parameters)) {
        lengths.put(written.get().key(), length);
      }
      return context.fold(length.max(Real.ZERO));
    }

    /** Whether the model is not that of a fit of an earlier edition. */
    private boolean isCurrent() {
      return !context.rules().edition().isBefore(Edition.THIRD);
    }

    /**
     * A duration in which a division by a row's 0 gives 0, since a table marks a sudden dose by a
     * rate of 0.
     */
    private Real suddenAtNoRate(Real duration) {
      List<Real> cells = covariates().stream().map(Covariate::symbol).toList();
      Map<Real, Real> guarded = new HashMap<>();
      for (Real part : Traverser.forGraph(Real::operands).depthFirstPostOrder(duration)) {
        List<Real> in =
            part.operands().stream().map(each -> guarded.getOrDefault(each, each)).toList();
        if (part.operator() == Real.Operator.DIVIDE && context.usesAny(in.get(1), cells)) {
          Real size = in.get(1).abs();
          guarded.put(
              part,
              size.ifPositive(
                  in.get(0).dividedBy(size.ifPositive(in.get(1), Real.ONE)), Real.ZERO));
        } else if (!in.equals(part.operands())) {
          guarded.put(part, part.withOperands(in));
        }
      }
      return guarded.getOrDefault(duration, duration);
    }

    /**
     * Makes each input in a formula stand for its value at the event's row, however late it acts.
     */
    private void readInputsAtRow(Real formula) {
      inputs.stream()
          .filter(input -> context.usesAny(formula, List.of(input.symbol())))
          .forEach(input -> rowInputs.add(new Covariate(input.column(), input.symbol())));
    }

    /** A formula that is settled before the event begins. */
    private Real settled(Entry written) {
      Real value = scope.finite(Term.of(written));
      readInputsAtRow(value);
      if (!context.usesOnly(
          value,
          Stream.concat(parameters.stream(), covariates().stream().map(Covariate::symbol))
              .toList())) {
        throw written.fault(
            "varies in time",
            "A lag, a duration and an amount that is spread over one can use only constants, parameters and the columns of the event's row.");
      }
      return value;
    }

    private List<Timing> timings() {
      Selection where = ColumnNames.where(entry, context, /* ofEvent= */ true);
      Optional<Entry> at = entry.find("at");
      if (at.isPresent() && !where.isAll()) {
        throw entry.fault("has both 'at' and 'where'", "Keep the one that says when it happens.");
      }
      boolean timed = at.isPresent() || (where.isAll() && !ownTimes.isEmpty());
      if (!timed) {
        if (where.isAll() && covariates().isEmpty()) {
          throw entry.fault(
              "never happens",
              "Give it rows, as in where.EVID = 1, or times, as in at = [10, 20].");
        }
        return List.of(new Timing(new Action.AtRows(where), Real.ZERO));
      }
      if (!covariates().isEmpty()) {
        throw entry.error(
            Entry.quote(covariates().get(0).column())
                + " is read from a row, and an event at given times has none",
            "Declare it as a parameter, or select the event's rows with where.");
      }
      List<Action.Moment> known = new ArrayList<>();
      List<Real> formulas = new ArrayList<>(at.isPresent() ? List.of() : ownTimes);
      at.ifPresent(written -> readTimes(written, known, formulas));
      List<Timing> timings = new ArrayList<>();
      for (Real time : formulas) {
        OptionalDouble value = context.fold(time).constant();
        Action.Moment moment =
            new Action.Moment("", OptionalDouble.of(value.orElse(0)), at.orElse(entry).place());
        if (value.isPresent()) {
          known.add(moment);
        } else {
          timings.add(new Timing(new Action.AtTimes(List.of(moment)), time));
        }
      }
      if (!known.isEmpty()) {
        timings.add(0, new Timing(new Action.AtTimes(List.copyOf(known)), Real.ZERO));
      }
      return timings;
    }

    /** A date also reads as a sum or as a name, so the data's form is tried first. */
    private void readTimes(Entry written, List<Action.Moment> known, List<Real> formulas) {
      if (written.items().isEmpty()) {
        throw written.fault("is an empty list", "Give it at least one time.");
      }
      for (Entry item : written.items()) {
        Optional<Set<String>> names = names(item);
        boolean dateLike =
            item.text().chars().anyMatch(Character::isDigit)
                && !names
                    .filter(used -> !used.isEmpty() && context.names().containsAll(used))
                    .isPresent();
        if (dateLike) {
          boolean numeric =
              names.filter(Set::isEmpty).isPresent()
                  && (StrayDates.in(item.text()).isEmpty()
                      || context.rules().allows(ModelDoubt.DATE_AS_NUMBER));
          known.add(
              new Action.Moment(
                  item.text(),
                  numeric
                      ? new Scope(context, Level.CONSTANT).finite(Term.of(item)).constant()
                      : OptionalDouble.empty(),
                  item.place()));
        } else if (StrayDates.in(item.text()).isPresent()
            && !context.rules().allows(ModelDoubt.DATE_AS_NUMBER)) {
          throw item.fault(
              "has a date inside an expression", "Give the date alone, and the rest as its lag.");
        } else {
          formulas.add(new Scope(context, Level.SERIES).finite(Term.of(item)));
        }
      }
    }

    /** The names in some text, if it is an expression. */
    private Optional<Set<String>> names(Entry item) {
      Set<String> names = new HashSet<>();
      try {
        Parser.parse(item).forEachName(names::add);
        return Optional.of(names);
      } catch (InputException e) {
        return Optional.empty();
      }
    }
  }
}
