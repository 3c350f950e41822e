package org.latentforce.internal.model.data;

import com.google.common.collect.Iterables;
import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.latentforce.error.InputException;
import org.latentforce.internal.model.symbolic.Edition;
import org.latentforce.internal.model.symbolic.SymbolicModel;
import org.latentforce.internal.model.symbolic.SymbolicModel.Observation;
import org.latentforce.internal.model.table.AbsentColumns;
import org.latentforce.internal.model.table.Cells;
import org.latentforce.internal.model.table.Stacking;
import org.latentforce.internal.model.table.Table;
import org.latentforce.internal.model.table.TableParts;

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

  /** The old and the new rows of one series and time. */
  private record Meeting(List<Integer> earlier, List<Integer> later) {
    Meeting only(IntPredicate was, IntPredicate now) {
      return new Meeting(
          earlier.stream().filter(was::test).toList(), later.stream().filter(now::test).toList());
    }
  }

  /** What tells the values of one time apart. */
  private interface Identity {
    Object of(Rows rows, int row);
  }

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
  static Joined of(
      SymbolicModel model, SeriesNodes layout, Rows old, Rows fresh, boolean replacing) {
    Joining joining = new Joining(model, old, fresh, replacing);
    List<Meeting> meetings = new ArrayList<>();
    for (int series = 0; series < layout.names().size(); series++) {
      Timeline timeline = layout.timelines().get(series);
      String name = layout.names().get(series);
      Map<Integer, List<Integer>> earlier = atNodes(timeline, old.of(name));
      atNodes(timeline, fresh.of(name))
          .forEach(
              (node, later) ->
                  meetings.add(new Meeting(earlier.getOrDefault(node, List.of()), later)));
    }
    BitSet idle = joining.idle();
    for (int i = 0; i < model.observations().size(); i++) {
      joining.values(i, meetings, idle);
    }
    for (int i = 0; replacing && i < model.inputs().size(); i++) {
      joining.inputs(i, meetings);
    }
    for (int i = 0; i < model.actions().size(); i++) {
      joining.events(i, meetings);
    }
    if (replacing) {
      joining.requireWholeRows();
      layout.names().forEach(joining::moved);
    }
    return joining.joined();
  }

  private static Map<Integer, List<Integer>> atNodes(Timeline timeline, List<Rows.Row> rows) {
    return rows.stream()
        .filter(row -> timeline.hasNode(row.position()))
        .collect(
            Collectors.groupingBy(
                row -> timeline.node(row.position()),
                TreeMap::new,
                Collectors.mapping(Rows.Row::index, Collectors.toList())));
  }

  /** Among the values of one time, a new one replaces those with its covariates and labels. */
  private void values(int index, List<Meeting> meetings, BitSet idle) {
    Observation observation = model.observations().get(index);
    Rows.Part was = old.observed(index);
    Rows.Part now = fresh.observed(index);
    int[] placing =
        model.space().placing(observation).stream()
            .mapToInt(observation.covariates()::indexOf)
            .toArray();
    Identity position =
        (rows, row) ->
            Arrays.stream(placing)
                .mapToObj(at -> rows.observed(index).covariates(row)[at])
                .toList();
    Identity kind =
        (rows, row) ->
            List.of(
                Doubles.asList(rows.observed(index).covariates(row)),
                observation.where().columns().stream()
                    .map(
                        name ->
                            Labels.whole(rows.table().text(row, rows.table().column(name, name))))
                    .toList());
    boolean single =
        old.series().stream()
            .map(
                series ->
                    old.of(series, index).stream()
                        .filter(row -> hasValue(was).test(row.index()))
                        .toList())
            .allMatch(
                own ->
                    own.stream().map(row -> row.position().stripTrailingZeros()).distinct().count()
                        == own.size());

    for (Meeting all : meetings) {
      Meeting withdrawn = all.only(hasValue(was), row -> idle.get(row) && now.rows().get(row));
      if (replacing
          && !withdrawn.earlier.isEmpty()
          && !withdrawn.later.isEmpty()
          && all.later.stream().noneMatch(hasValue(now)::test)) {
        throw new InputException(
            "%s: this row has no measurement to replace that of %s, and an update cannot take one away. Remove the row, or fit a table without that value."
                .formatted(
                    fresh.table().place(withdrawn.later.get(0)),
                    old.table().place(withdrawn.earlier.get(0))));
      }
      for (Meeting here : split(all.only(hasValue(was), hasValue(now)), position)) {
        // Where each time has one value, it may have been revised together with its standard error.
        boolean lone = single && here.later.size() == 1;
        for (Meeting like : lone ? List.of(here) : split(here, kind)) {
          if (replacing && !like.earlier.isEmpty()) {
            pair(like, "values of observations." + observation.name());
            like.earlier.forEach(replaced.computeIfAbsent(was.column(), key -> new BitSet())::set);
          } else if (!here.earlier.isEmpty()) {
            int earlier = (like.earlier.isEmpty() ? here : like).earlier.get(0);
            fresh.doubt(
                RowDoubt.REPLICATES,
                like.later.get(0),
                "%s is for a time at which the fit has %s already, from %s, and both would count. %s"
                    .formatted(
                        fresh.cell(like.later.get(0), now.column()),
                        Cells.quote(old.table().text(earlier, was.column())),
                        old.table().place(earlier),
                        like.earlier.isEmpty()
                            ? "To replace one, give it the same covariates, with --replace."
                            : "Give only the new rows, or let new values replace old ones with --replace."));
          }
        }
      }
    }
  }

  /** A new value would share no errors with the old ones that stayed in the row it replaces. */
  private void requireWholeRows() {
    for (int i = 0; i < model.observations().size(); i++) {
      for (int j = i - model.observations().get(i).sharing().earlier().size(); j < i; j++) {
        BitSet parted = replacedIn(i);
        parted.xor(replacedIn(j));
        parted.and(old.observed(i).filled());
        parted.and(old.observed(j).filled());
        if (!parted.isEmpty()) {
          throw new InputException(
              "%s: the new rows replace only one of %s and %s in %s, whose errors are shared. Give them both again, in one row."
                  .formatted(
                      fresh.table().source(),
                      Cells.quote(model.observations().get(j).column()),
                      Cells.quote(model.observations().get(i).column()),
                      old.table().place(parted.nextSetBit(0))));
        }
      }
    }
  }

  private BitSet replacedIn(int observation) {
    return (BitSet) replaced.getOrDefault(old.observed(observation).column(), new BitSet()).clone();
  }

  /** The new rows that give nothing, or are marked as no measurement and set off no event. */
  private BitSet idle() {
    BitSet idle = fresh.selected();
    fresh.inputs().forEach(part -> idle.andNot(part.filled()));
    idle.or(fresh.unmeasured());
    idle.andNot(fresh.measured());
    idle.andNot(fresh.taken(-1));
    return idle;
  }

  private void inputs(int index, List<Meeting> meetings) {
    Rows.Part was = old.input(index);
    for (Meeting all : meetings) {
      Meeting here = all.only(hasValue(was), hasValue(fresh.input(index)));
      if (!here.later.isEmpty()) {
        here.earlier.forEach(replaced.computeIfAbsent(was.column(), key -> new BitSet())::set);
      }
    }
  }

  /**
   * A 0 where nothing selects an event's rows cancels it, but only in a row like its own: one that
   * is measured too, or one that is not.
   */
  private void events(int index, List<Meeting> meetings) {
    String name = "events." + model.actions().get(index).name();
    BitSet oldValues = old.measured();
    BitSet newValues = fresh.measured();
    for (Meeting all : meetings) {
      Meeting here = all.only(row -> old.acts(index, row), row -> fresh.acts(index, row));
      if (replacing && here.later.isEmpty() && here.earlier.size() == 1) {
        boolean measured = oldValues.get(here.earlier.get(0));
        here =
            all.only(
                row -> old.acts(index, row),
                row -> fresh.acting(index).rows().get(row) && newValues.get(row) == measured);
      }
      if (here.earlier.isEmpty() || here.later.isEmpty()) {
        continue;
      }
      if (replacing) {
        pair(here, "rows of " + name);
        here.earlier.forEach(undone::set);
      } else {
        fresh.doubt(
            RowDoubt.REPEATED_EVENTS,
            here.later.get(0),
            "the fit has %s at this time already, from %s, and both would act. Give only the new rows, or let them replace old ones with --replace."
                .formatted(name, old.table().place(here.earlier.get(0))));
      }
    }
  }

  /** An event within the fitted times that replaces none may be one whose time was corrected. */
  private void moved(String series) {
    List<Rows.Row> earlier = old.of(series);
    for (Rows.Row row : fresh.of(series)) {
      if (!turns.containsKey(row.index())
          && row.position().compareTo(earlier.get(earlier.size() - 1).position()) < 0
          && IntStream.range(0, model.actions().size()).anyMatch(i -> fresh.acts(i, row.index()))) {
        fresh.doubt(
            RowDoubt.REPEATED_EVENTS,
            row.index(),
            "the fit has no event at this time to replace, so this one would be added. An update cannot move an event: if its time was wrong, fit the corrected table.");
      }
    }
  }

  /** Gives each new row the turn of an old one. With fewer, it is not plain which they replace. */
  private void pair(Meeting meeting, String what) {
    int count = meeting.earlier.size();
    if (meeting.later.size() < count) {
      throw new InputException(
          "%s: the fit has %s %s at this time, from %s, and it is not plain which to replace. Give them all again."
              .formatted(
                  fresh.table().place(meeting.later.get(0)),
                  count,
                  what,
                  old.table().place(meeting.earlier.get(0))));
    }
    for (int i = 0; i < meeting.later.size(); i++) {
      turns.put(meeting.later.get(i), meeting.earlier.get(Math.min(i, count - 1)));
    }
  }

  /** The parts of a meeting that share something, where any new row does. */
  private List<Meeting> split(Meeting meeting, Identity identity) {
    Map<Object, Meeting> parts = new LinkedHashMap<>();
    for (int row : meeting.later) {
      parts
          .computeIfAbsent(
              identity.of(fresh, row), key -> new Meeting(new ArrayList<>(), new ArrayList<>()))
          .later
          .add(row);
    }
    for (int row : meeting.earlier) {
      Optional.ofNullable(parts.get(identity.of(old, row)))
          .ifPresent(part -> part.earlier.add(row));
    }
    return List.copyOf(parts.values());
  }

  private static IntPredicate hasValue(Rows.Part part) {
    return row -> part.values().has(row);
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
    Table all = Stacking.of(first, fresh.table());
    return new Joined(
        replacing ? TableParts.reordered(all, order) : all,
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
      int action = i;
      old.acting(i).rows().stream()
          .filter(row -> old.acts(action, row) && !undone.get(row))
          .forEach(left::set);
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
