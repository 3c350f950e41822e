package org.latentforce.internal.model.data;

import java.math.BigDecimal;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.latentforce.internal.model.symbolic.Action;

/**
 * All that happens in one series. Further rows only add to its end, so a fit's nodes stay as they
 * are.
 *
 * @param acted the jumps on its mesh, in order
 * @param waiting those that come after its last node, or at uncertain times
 */
record JumpLog(List<Happening> acted, List<Happening> waiting) {
  /** The beginning of a series, at which only the model's own times are known. */
  static JumpLog of(List<Happening> atTimes) {
    return new JumpLog(List.of(), atTimes);
  }

  /**
   * With the events of a table's rows. One that repeats an earlier table's is that one, so the
   * fitted table itself can be predicted.
   *
   * @param fresh is shown each of the others, and may refuse it
   */
  JumpLog with(List<Happening> atRows, Consumer<Happening> fresh) {
    Map<List<Object>, Deque<Happening>> unmatched = new LinkedHashMap<>();
    atRows.forEach(
        each -> unmatched.computeIfAbsent(each.key(), key -> new ArrayDeque<>()).add(each));
    UnaryOperator<Happening> match =
        old -> {
          Happening same = unmatched.getOrDefault(old.key(), new ArrayDeque<>()).poll();
          return old.inRow(same == null ? -1 : same.row());
        };
    List<Happening> done = acted.stream().map(match).toList();
    List<Happening> later = new ArrayList<>(waiting.stream().map(match).toList());
    unmatched.values().stream()
        .flatMap(Deque::stream)
        .forEach(
            each -> {
              fresh.accept(each);
              later.add(each);
            });
    return new JumpLog(done, later);
  }

  /**
   * With all done that is known to happen by a timeline's end. What comes before its start is past,
   * except that an inflow is still turned on and off.
   *
   * @param windows the beginnings of totals' windows
   */
  JumpLog upTo(Timeline timeline, List<Happening> windows, List<Action> actions) {
    BigDecimal first = timeline.position(0);
    List<Happening> due = new ArrayList<>(windows);
    List<Happening> later = new ArrayList<>();
    for (Happening each : waiting) {
      if (each.position() == null || timeline.precedes(timeline.last(), each.known())) {
        later.add(each);
      } else if (!timeline.precedes(each.known(), first)
          || actions.get(each.action()).role() != Action.Role.INSTANT) {
        due.add(each);
      }
    }
    due.replaceAll(
        each ->
            new Happening(
                each.action(),
                each.trigger(),
                timeline.standIn(each.known()),
                each.row(),
                each.inTurn(),
                each.covariates()));
    due.sort(Happening.ORDER);
    return new JumpLog(Stream.concat(acted.stream(), due.stream()).toList(), later);
  }

  /** The most of an uncertain action's triggers that lie within some length of one another. */
  int crowd(int action, double length, TimeAxis axis) {
    double[] times =
        waiting.stream()
            .filter(each -> each.action() == action)
            .mapToDouble(each -> axis.time(each.trigger()))
            .sorted()
            .toArray();
    int most = 1;
    for (int first = 0, last = 0; last < times.length; last++) {
      while (first < last && times[last] - times[first] >= length) {
        first++;
      }
      most = Math.max(most, last - first + 1);
    }
    return most;
  }
}
