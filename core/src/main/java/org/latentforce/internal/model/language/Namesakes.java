package org.latentforce.internal.model.language;

import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.latentforce.internal.model.language.tree.Entry;
import org.latentforce.internal.model.symbolic.SymbolicModel;

/**
 * Doubts a declared name that hides a column, where a formula could have meant either. A column
 * that the model observes, or reads as an input, is no rival: it is named after what it measures.
 */
final class Namesakes {
  private final Context context;
  private final Set<String> rivals;

  Namesakes(Context context, SymbolicModel model) {
    this.context = context;
    rivals = new HashSet<>(context.columnNames());
    model.observations().forEach(each -> rivals.remove(each.column()));
    model.inputs().forEach(each -> rivals.remove(each.column()));
  }

  /** What varies in time is plainly what an observation measures, whatever the table holds. */
  void doubt(Map<Entry, Scope> events, Entry observations, Map<String, Scope> observing) {
    events.forEach((event, scope) -> doubt(event, scope, Level.STATE));
    for (Entry each : observations.children()) {
      Scope scope = observing.get(ObservationSection.names(each).get(0));
      if (scope != null) {
        doubt(each, scope, Level.SERIES);
      }
    }
  }

  private void doubt(Entry user, Scope scope, Level most) {
    for (String name : scope.used()) {
      if (rivals.contains(name) && !context.value(name).level().above(most)) {
        context
            .declaration(name)
            .map(
                declared ->
                    user.complaint(
                        "%s is both %s and a column".formatted(Entry.quote(name), declared.key()),
                        "Write `%s` in backticks for the column, or else rename %s."
                            .formatted(name, declared.key())))
            .ifPresent(complaint -> context.rules().doubt(ModelDoubt.SHADOWED_COLUMN, complaint));
      }
    }
  }
}
