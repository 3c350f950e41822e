package org.latentforce.internal.model.language;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.latentforce.internal.model.language.tree.Entry;
import org.latentforce.internal.model.language.tree.Trees;
import org.latentforce.internal.model.symbolic.SymbolicModel.Quantity;

/** The named formulas, with the levels at which their plots have a line. */
final class DefinitionSection {
  private static final String VALUE = "value";
  private static final String REFERENCE = "reference";

  private final Context context;
  private final List<Entry> entries;
  private final Map<String, List<Double>> references = new HashMap<>();

  DefinitionSection(Entry section, Context context, Agenda agenda) {
    this.context = context;
    entries = section.children();
    entries.forEach(entry -> agenda.add(entry.name(), entry, () -> define(entry)));
  }

  Map<String, List<Double>> references() {
    return Map.copyOf(references);
  }

  /** Those whose formulas reach from one level up to another. */
  Stream<Quantity> between(Level least, Level most) {
    Quantity.Kind kind =
        most == Level.SERIES ? Quantity.Kind.SERIES_DEFINITION : Quantity.Kind.DEFINITION;
    return entries.stream()
        .map(Entry::name)
        .filter(
            name ->
                !least.above(context.value(name).level())
                    && !context.value(name).level().above(most))
        .map(name -> new Quantity(name, kind, context.value(name).real()));
  }

  /** An object with a type is a function and its settings. */
  private void define(Entry entry) {
    Entry formula = entry;
    if (entry.isBlock() && entry.find(Trees.TYPE).isEmpty()) {
      formula =
          entry
              .allowing(List.of(VALUE, REFERENCE, Trees.TYPE))
              .require(VALUE, "Give it its formula, as in value = \"a / b\".");
      references.put(
          entry.name(),
          entry.find(REFERENCE).stream()
              .flatMap(levels -> levels.items().stream())
              .map(
                  level ->
                      new Scope(context, Level.CONSTANT)
                          .finite(Term.of(level))
                          .constant()
                          .orElseThrow())
              .toList());
    }
    Scope scope = new Scope(context, Level.STATE);
    context.define(entry.name(), scope.finite(Term.of(formula)), scope.reached());
  }
}
