package org.latentforce.internal.model.language;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.latentforce.internal.model.components.Kind;
import org.latentforce.internal.model.language.tree.Entry;
import org.latentforce.internal.model.language.tree.Trees;
import org.latentforce.internal.model.symbolic.Edition;
import org.latentforce.internal.model.symbolic.Saturated;
import org.latentforce.internal.model.symbolic.Selection;
import org.latentforce.internal.model.symbolic.SymbolicModel.Covariate;
import org.latentforce.internal.model.symbolic.SymbolicModel.Observation;
import org.latentforce.spi.Distribution;
import org.latentforce.spi.Real;

/** The observations, each of a column or of some of its rows. */
final class ObservationSection {
  private static final String LIKELIHOOD = "likelihood";
  private static final String COLUMN = "column";

  private ObservationSection() {}

  /** Reads one, in a scope of its own that is {@linkplain Scope#observing for an observation}. */
  static Observation read(Entry entry, Context context, Scope scope) {
    boolean selects = selectsRows(entry);
    Entry named = selects ? entry.find(COLUMN).orElse(entry) : entry;
    String name = ColumnNames.plain(entry.name());
    String column =
        context.column(
            named.equals(entry) ? name : ColumnNames.plain(named.text()),
            named,
            /* ofEvent= */ false);
    List<Real> slots = new ArrayList<>();
    List<Real> arguments = new ArrayList<>();
    UnaryOperator<Real> slot =
        argument -> {
          Real fresh = Real.variable();
          slots.add(fresh);
          arguments.add(argument);
          return fresh;
        };

    Chosen<Distribution> distribution =
        new Binder(context, scope, slot)
            .make(Kind.DISTRIBUTION, Term.of(selects ? likelihood(entry) : entry));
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
        distribution.text(),
        entry.place());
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
        : Stream.of(LIKELIHOOD, COLUMN, ColumnNames.WHERE)
            .anyMatch(key -> entry.find(key).isPresent());
  }

  private static Entry likelihood(Entry entry) {
    Optional<Entry> typed = entry.find(Trees.TYPE);
    entry.allowing(List.of(typed.isPresent() ? Trees.TYPE : LIKELIHOOD, COLUMN, ColumnNames.WHERE));
    return typed.orElseGet(
        () -> entry.require(LIKELIHOOD, "Add one, as in likelihood = \"normal(x, 0.1)\"."));
  }
}
