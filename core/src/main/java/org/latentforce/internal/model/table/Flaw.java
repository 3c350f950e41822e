package org.latentforce.internal.model.table;

import java.util.Collection;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.latentforce.internal.model.symbolic.Rules;

/**
 * Something about one column that matters only to a model which reads it.
 *
 * @param doubt null if the column cannot be taken as it stands
 * @param complaint whole sentences: the place, the cause and the cure
 */
public record Flaw(@Nullable FileDoubt doubt, String complaint) {
  /**
   * Raises the flaws of the columns that a model reads.
   *
   * @param values the columns that hold a measurement or an amount in each row
   * @param labels the others, such as the time, which are meant to repeat
   */
  public static void raise(
      Table table, Collection<String> values, Collection<String> labels, Rules rules) {
    Set<String> valueNames = Cells.loose(values);
    Set<String> labelNames = Cells.loose(labels);
    for (Column column : table.columns()) {
      String name = Cells.loose(column.name());
      for (Flaw flaw : column.flaws()) {
        if (valueNames.contains(name)
            || (labelNames.contains(name) && flaw.doubt != FileDoubt.MERGED_CELLS)) {
          flaw.raise(rules);
        }
      }
    }
  }

  private void raise(Rules rules) {
    if (doubt == null) {
      rules.refuse(complaint);
    } else {
      rules.doubt(doubt, complaint);
    }
  }
}
