package org.latentforce.internal.model.language;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.latentforce.internal.model.components.Kind;
import org.latentforce.internal.model.language.tree.Entry;
import org.latentforce.internal.model.language.tree.Trees;
import org.latentforce.internal.model.symbolic.Edition;
import org.latentforce.internal.model.symbolic.Saturated;
import org.latentforce.internal.model.symbolic.Selection;
import org.latentforce.internal.model.symbolic.Sharing;
import org.latentforce.internal.model.symbolic.SymbolicModel.Covariate;
import org.latentforce.internal.model.symbolic.SymbolicModel.Observation;
import org.latentforce.spi.Distribution;
import org.latentforce.spi.JointDistribution;
import org.latentforce.spi.JointDistribution.Earlier;
import org.latentforce.spi.Real;

/** The observations, each of a column or of some of its rows. */
final class ObservationSection {
  private static final String LIKELIHOOD = "likelihood";
  private static final String COLUMN = "column";

  private static final String COLUMNS = "columns";

  private final Entry entry;
  private final Context context;
  private final Scope scope;
  private final List<Real> slots = new ArrayList<>();
  private final List<Real> arguments = new ArrayList<>();
  private Sharing sharing = Sharing.NONE;

  private ObservationSection(Entry entry, Context context, Scope scope) {
    this.entry = entry;
    this.context = context;
    this.scope = scope;
  }

  /**
   * Reads an entry, which gives an observation for each of its columns, and notes their scopes by
   * their names.
   */
  static List<Observation> read(Entry entry, Context context, Map<String, Scope> scopes) {
    List<String> names = names(entry);
    List<Entry> written = columnsOf(entry);
    List<String> columns =
        written.stream()
            .map(
                each ->
                    context.column(
                        ColumnNames.plain(each.equals(entry) ? entry.name() : each.text()),
                        each,
                        /* ofEvent= */ false))
            .toList();
    List<Observation> observations = new ArrayList<>();
    for (String name : names) {
      Scope scope = Scope.observing(context, name, names.size() > 1);
      if (scopes.putIfAbsent(name, scope) != null && !context.rules().reopening()) {
        throw entry.fault(
            "observes " + Entry.quote(name) + " a second time", "Give each column one likelihood.");
      }
      observations.add(
          new ObservationSection(entry, context, scope).read(name, columns, observations.size()));
    }
    return observations;
  }

  /**
   * What results call an entry's observations. Several entries may select rows of the same columns.
   */
  static List<String> names(Entry entry) {
    String own = ColumnNames.plain(entry.name());
    if (!isJoint(entry)) {
      return List.of(own);
    }
    String prefix = entry.find(ColumnNames.WHERE).isPresent() ? own + "_" : "";
    return columnsOf(entry).stream().map(each -> prefix + ColumnNames.plain(each.text())).toList();
  }

  private static boolean isJoint(Entry entry) {
    return entry.isBlock() && entry.find(Trees.TYPE).isEmpty() && entry.find(COLUMNS).isPresent();
  }

  /** The entries that name its columns. It is itself the one, if its key does. */
  private static List<Entry> columnsOf(Entry entry) {
    if (!isJoint(entry)) {
      return List.of(selectsRows(entry) ? entry.find(COLUMN).orElse(entry) : entry);
    }
    List<Entry> columns = entry.section(COLUMNS).items();
    if (columns.isEmpty()) {
      throw entry
          .section(COLUMNS)
          .fault("is empty", "List the columns, as in columns = [east, north].");
    }
    return columns;
  }

  private Observation read(String name, List<String> columns, int index) {
    String column = columns.get(index);
    boolean selects = selectsRows(entry);
    Term likelihood = Term.of(selects ? likelihood(entry) : entry);
    Chosen<Distribution> distribution =
        isJoint(entry) ? conditional(likelihood, columns.size(), index) : single(likelihood);
    columns.forEach(this::refuseAsArgument);
    return new Observation(
        name,
        column,
        selects ? ColumnNames.where(entry, context, /* ofEvent= */ false) : Selection.ALL,
        context.rules().edition().isBefore(Edition.THIRD)
            ? distribution.component()
            : Saturated.of(distribution.component(), value -> context.columnShows(column, value)),
        List.copyOf(slots),
        List.copyOf(arguments),
        scope.covariates(),
        List.copyOf(scope.totals().orElseThrow().values()),
        sharing,
        distribution.text(),
        entry.place());
  }

  private Chosen<Distribution> single(Term likelihood) {
    String called = Invocation.of(likelihood, Kind.DISTRIBUTION).call().name();
    if (context.registry().find(Kind.DISTRIBUTION, called).isEmpty()
        && context.registry().find(Kind.JOINT_DISTRIBUTION, called).isPresent()) {
      throw entry.error(
          called + " is given one column",
          "List them all, as in { columns = [east, north], likelihood = \""
              + called
              + "(...)\" }.");
    }
    return new Binder(context, scope, this::slot).make(Kind.DISTRIBUTION, likelihood);
  }

  /** The distribution of one column, given those before it. */
  private Chosen<Distribution> conditional(Term likelihood, int columns, int index) {
    Binder binder = new Binder(context, scope, UnaryOperator.identity());
    Chosen<JointDistribution> joint = binder.make(Kind.JOINT_DISTRIBUTION, likelihood);
    if (joint.component().size() != columns) {
      throw entry.fault(
          "has %s columns, and a likelihood of %s".formatted(columns, joint.component().size()),
          "Give the likelihood one entry for each column.");
    }
    List<Earlier> earlier =
        Stream.generate(() -> new Earlier(Real.variable(), Real.variable())).limit(index).toList();
    sharing = new Sharing(earlier, binder.definite());
    return new Chosen<>(
        joint.component().next(earlier, argument -> slot(context.fold(argument))), joint.text());
  }

  /** What a distribution sees in place of an argument. */
  private Real slot(Real argument) {
    if (argument.constant().isPresent()) {
      return argument;
    }
    Real fresh = Real.variable();
    slots.add(fresh);
    arguments.add(argument);
    return fresh;
  }

  private void refuseAsArgument(String column) {
    for (Covariate each : scope.covariates()) {
      boolean twoColumns =
          !each.column().equals(column)
              && (!context.hasTable()
                  || context.columnNames().containsAll(List.of(each.column(), column)));
      if (each.column().equalsIgnoreCase(column) && !twoColumns) {
        context
            .rules()
            .refuse(
                "%s: %s uses its own column as an argument. Use a state, a force or a definition there, and declare it."
                    .formatted(entry.place(), entry.key()));
      }
    }
  }

  /**
   * An object with a type is a distribution and its settings, unless a selection was laid over it.
   */
  private static boolean selectsRows(Entry entry) {
    if (!entry.isBlock()) {
      return false;
    }
    return entry.find(Trees.TYPE).isPresent()
        ? entry
            .find(ColumnNames.WHERE)
            .filter(where -> where.isBlock() && where.find(Trees.TYPE).isEmpty())
            .isPresent()
        : Stream.of(LIKELIHOOD, COLUMN, COLUMNS, ColumnNames.WHERE)
            .anyMatch(key -> entry.find(key).isPresent());
  }

  private static Entry likelihood(Entry entry) {
    Optional<Entry> typed = entry.find(Trees.TYPE);
    entry.allowing(
        List.of(
            typed.isPresent() ? Trees.TYPE : LIKELIHOOD,
            isJoint(entry) ? COLUMNS : COLUMN,
            ColumnNames.WHERE));
    return typed.orElseGet(
        () -> entry.require(LIKELIHOOD, "Add one, as in likelihood = \"normal(x, 0.1)\"."));
  }
}
