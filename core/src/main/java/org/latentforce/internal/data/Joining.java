package org.latentforce.internal.data;

import com.google.common.collect.Iterables;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.latentforce.error.InputException;
import org.latentforce.internal.model.Edition;
import org.latentforce.internal.model.SymbolicModel;
import org.latentforce.internal.model.SymbolicModel.Observation;
import org.latentforce.internal.table.AbsentColumns;
import org.latentforce.internal.table.Cells;
import org.latentforce.internal.table.Table;

/** Adds rows to those that were fitted, so that nothing counts twice. */
final class Joining {
  private final SymbolicModel model;
  private final Rows old;
  private final Rows fresh;
  private final boolean replacing;

  /** For each column of the old table, the rows whose cells give way to new ones. */
  private final Map<Integer, BitSet> replaced = new HashMap<>();

  /** The old rows whose events give way. */
  private final BitSet undone = new BitSet();

  /** For each new row that replaces something, the old row whose turn it takes. */
  private final Map<Integer, Integer> turns = new HashMap<>();

  private Joining(SymbolicModel model, Rows old, Rows fresh, boolean replacing) {
    this.model = model;
    this.old = old;
    this.fresh = fresh;
    this.replacing = replacing;
  }

  /** Refuses new rows that lack a column without which they would mean something else. */
  static void requireColumns(SymbolicModel model, DataSettings settings, String time, Table more) {
    if (more.rows() == 0) {
      throw new InputException(
          more.source() + ": there are no rows to add. Put them under the header.");
    }
    List<String> needed = new ArrayList<>(List.of(time));
    settings.get(DataSettings.Key.SERIES).ifPresent(series -> needed.add(series.text()));
    needed.addAll(model.knownColumns());
    needed.addAll(model.textColumns());
    List<String> observed = model.observations().stream().map(Observation::column).toList();
    if (observed.stream().noneMatch(name -> more.find(name).isPresent())) {
      needed.add(observed.get(0));
    }
    for (String name : needed) {
      if (more.find(name).isEmpty()) {
        throw new InputException(
            "%s: there is no column %s, which the fitted model reads. Add it, even if it is empty. %s"
                .formatted(more.source(), Cells.quote(name), AbsentColumns.offer(more, name)));
      }
    }
  }

  /**
   * Joins the two.
   *
   * @param replacing whether what a new row gives replaces what the fit had for its time
   */
  static Joined of(SymbolicModel model, Layout layout, Rows old, Rows fresh, boolean replacing) {
    Joining joining = new Joining(model, old, fresh, replacing);
    for (int series = 0; series < layout.names().size(); series++) {
      Timeline timeline = layout.timelines().get(series);
      String name = layout.names().get(series);
      Map<Integer, List<Integer>> atNodes = new HashMap<>();
      for (Rows.Row row : old.of(name)) {
        atNodes
            .computeIfAbsent(timeline.node(row.position()), node -> new ArrayList<>())
            .add(row.index());
      }
      for (Rows.Row row : fresh.of(name)) {
        if (timeline.hasNode(row.position())) {
          atNodes
              .getOrDefault(timeline.node(row.position()), List.of())
              .forEach(earlier -> joining.meet(earlier, row.index()));
        }
      }
    }
    return joining.joined();
  }

  /** Settles what two rows of one series and time both give. */
  private void meet(int earlier, int later) {
    for (int i = 0; i < model.observations().size(); i++) {
      Observation observation = model.observations().get(i);
      Rows.Part was = old.observed(i);
      Rows.Part now = fresh.observed(i);
      if (bothGive(was, earlier, now, later)
          && model.space().placing(observation).stream()
              .mapToInt(observation.covariates()::indexOf)
              .allMatch(at -> was.covariates(earlier)[at] == now.covariates(later)[at])) {
        if (replacing) {
          replace(was.column(), earlier, later);
        } else {
          fresh.doubt(
              RowDoubt.REPLICATES,
              later,
              "%s is for a time at which the fit has %s already, from %s, and both would count. Give only the new rows, or let new values replace old ones with --replace."
                  .formatted(
                      fresh.cell(later, now.column()),
                      Cells.quote(old.table().text(earlier, was.column())),
                      old.table().place(earlier)));
        }
      }
    }
    for (int i = 0; replacing && i < model.inputs().size(); i++) {
      if (bothGive(old.input(i), earlier, fresh.input(i), later)) {
        replace(old.input(i).column(), earlier, later);
      }
    }
    for (int i = 0; i < model.actions().size(); i++) {
      if (!old.acting(i).rows().get(earlier) || !fresh.acting(i).rows().get(later)) {
        continue;
      }
      if (replacing) {
        undone.set(earlier);
        turns.put(later, earlier);
      } else if (old.acts(i, earlier) && fresh.acts(i, later)) {
        fresh.doubt(
            RowDoubt.REPEATED_EVENTS,
            later,
            "the fit has events.%s at this time already, from %s, and both would act. Give only the new rows, or let them replace old ones with --replace."
                .formatted(model.actions().get(i).name(), old.table().place(earlier)));
      }
    }
  }

  private static boolean bothGive(Rows.Part was, int earlier, Rows.Part now, int later) {
    return !Double.isNaN(was.values()[earlier]) && !Double.isNaN(now.values()[later]);
  }

  private void replace(int column, int earlier, int later) {
    replaced.computeIfAbsent(column, key -> new BitSet()).set(earlier);
    // An input is the same in every row of its time, so it says nothing of the row's turn.
    if (old.inputs().stream().noneMatch(input -> input.column() == column)) {
      turns.put(later, earlier);
    }
  }

  /**
   * At one time rows act in the table's order, so a new row stands where the one it replaces did.
   */
  private Joined joined() {
    Table first = old.table();
    for (Map.Entry<Integer, BitSet> cells : replaced.entrySet()) {
      int column = cells.getKey();
      first =
          first.rewritten(
              column, row -> cells.getValue().get(row) ? "" : old.table().text(row, column));
    }
    int count = first.rows();
    BitSet gone = gone();
    int[] order =
        IntStream.range(0, count + fresh.table().rows())
            .filter(row -> !gone.get(row))
            .boxed()
            .sorted(
                Comparator.comparingInt((Integer row) -> turns.getOrDefault(row - count, row))
                    .thenComparing(row -> row < count))
            .mapToInt(row -> row)
            .toArray();
    BitSet settled = new BitSet();
    IntStream.range(0, order.length).filter(row -> order[row] < count).forEach(settled::set);
    Table all = first.followedBy(fresh.table());
    return new Joined(
        replacing ? all.reordered(order) : all,
        old.rules().edition() == Edition.LATEST ? settled : new BitSet(),
        fresh.first(),
        fresh.last());
  }

  /** The old rows of which nothing is left. An event cannot be taken from a row that stays. */
  private BitSet gone() {
    BitSet left = new BitSet();
    for (Rows.Part part : Iterables.concat(old.observations(), old.inputs())) {
      BitSet cells = part.filled();
      cells.andNot(replaced.getOrDefault(part.column(), new BitSet()));
      left.or(cells);
    }
    for (int i = 0; i < model.actions().size(); i++) {
      BitSet acting = (BitSet) old.acting(i).rows().clone();
      acting.andNot(undone);
      left.or(acting);
    }
    turns.forEach(
        (later, earlier) -> {
          if (undone.get(earlier) && left.get(earlier)) {
            throw new InputException(
                "%s: this row replaces the event of %s, but not the other values there. Give the whole row again."
                    .formatted(fresh.table().place(later), old.table().place(earlier)));
          }
        });
    BitSet gone = (BitSet) undone.clone();
    replaced.values().forEach(gone::or);
    gone.andNot(left);
    return gone;
  }
}
