package org.latentforce.internal.analysis.comparison;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;
import org.latentforce.error.InputException;
import org.latentforce.internal.engine.loop.Result;
import org.latentforce.internal.engine.study.Holdings;
import org.latentforce.internal.engine.study.Plan;
import org.latentforce.internal.engine.study.Study;
import org.latentforce.internal.model.data.Matches;
import org.latentforce.internal.model.data.SeriesDoubts;
import org.latentforce.internal.model.symbolic.Rules;
import org.latentforce.internal.model.symbolic.SymbolicModel;
import org.latentforce.internal.model.system.Workers;
import org.latentforce.internal.model.table.Flaw;
import org.latentforce.internal.model.table.Table;
import org.latentforce.internal.model.table.TableParts;

/**
 * One fit for each value of a column, from one compiled model. A group's result is that of a lone
 * fit of its rows with the same seed.
 */
public final class Groups {
  private final Plan plan;
  private final Table table;
  private final Map<String, Table> tables;
  private final List<String> names;

  /** Takes each group's outcome. Calls for different groups come from several threads at once. */
  public interface Listener {
    /**
     * Is called as each group ends. Whatever it throws stops all the groups.
     *
     * @param result null without a fit; nobody else keeps it
     */
    void finished(Outcome outcome, @Nullable Result result);

    /** Fits one group. */
    Result fit(String group, Study study, Workers workers);
  }

  /**
   * Splits a table.
   *
   * @param place what names the column, such as {@code --by}
   */
  public Groups(Plan plan, Table table, String column, String place) {
    this.plan = plan;
    this.table = table;
    Matches.require(plan.model(), plan.resolved().data(), table);
    int index = table.column(column, place);
    Rules rules = plan.resolved().data().rules().allowing(table.allowed());
    Flaw.raise(table, List.of(), List.of(column), rules);
    tables = TableParts.groups(table, index);
    SeriesDoubts.similarGroups(tables, rules);
    names = List.copyOf(tables.keySet());
    if (names.isEmpty()) {
      throw new InputException(
          table.source() + ": there are no rows, and so no groups. Add the data.");
    }
  }

  /** In the order in which the table first has them. */
  public List<String> names() {
    return names;
  }

  /** Fits every group, and returns their outcomes {@linkplain Outcome#ranked ranked}. */
  public List<Outcome> fit(Workers workers, Listener listener) {
    Outcome[] outcomes = new Outcome[names.size()];
    workers.share(
        names.size(), (index, own) -> outcomes[index] = fit(names.get(index), own, listener));
    return Outcome.ranked(List.of(outcomes));
  }

  private Outcome fit(String group, Workers workers, Listener listener) {
    Table rows = Objects.requireNonNull(tables.get(group));
    Result result = null;
    Outcome outcome;
    try {
      result = listener.fit(group, plan.bindPart(rows), workers);
      outcome = Outcome.of(group, rows.rows(), result);
    } catch (CancellationException e) {
      throw e;
    } catch (RuntimeException | OutOfMemoryError e) {
      outcome = Outcome.of(group, rows.rows(), e);
    }
    listener.finished(outcome, result);
    return outcome;
  }

  /** The values of all the groups. */
  public Holdings holdings() {
    return Holdings.of(table, plan.resolved().data());
  }

  public SymbolicModel model() {
    return plan.model();
  }
}
