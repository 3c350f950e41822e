package org.latentforce.internal.model.data;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.latentforce.error.InputException;
import org.latentforce.internal.compiler.expression.Evaluator;
import org.latentforce.internal.compiler.expression.Tracer;
import org.latentforce.internal.model.symbolic.Action;
import org.latentforce.internal.model.symbolic.Mesh;
import org.latentforce.internal.model.symbolic.Mesh.Reading;
import org.latentforce.internal.model.symbolic.Room;
import org.latentforce.internal.model.symbolic.Scheme;
import org.latentforce.internal.model.symbolic.SymbolicModel;
import org.latentforce.internal.model.symbolic.SymbolicModel.Observation;

/**
 * Lays out a table's rows, afresh or after a course that is there: its events, windows and
 * switches.
 */
final class Planner {
  /** Each open window is a state, and the guide's work grows with the cube of their number. */
  private static final int MOST_STAGES = 64;

  private final SymbolicModel model;
  private final Rows rows;
  private final List<Sightings> sightings = new ArrayList<>();
  private final Course course;

  /**
   * Plans the last of some tables.
   *
   * @param given has a node for each row
   * @param earlier that of the other tables; null if there are none
   * @param finer the further cuts and parts of each step that is not one of the earlier course's
   */
  Planner(
      SymbolicModel model,
      List<Rows> tables,
      SeriesNodes given,
      Scheme scheme,
      @Nullable Course earlier,
      Scheme finer) {
    this.model = model;
    rows = tables.get(tables.size() - 1);
    Happenings happenings = new Happenings(model, rows);
    List<Happening> atTimes = happenings.atTimes();
    atTimes.forEach(each -> requireReached(each, given));
    List<JumpLog> oldDiaries = earlier == null ? List.of() : earlier.diaries();
    List<Timeline> old = earlier == null ? List.of() : earlier.layout().timelines();
    List<JumpLog> diaries = new ArrayList<>();
    List<BigDecimal> ends = new ArrayList<>();
    Evaluator evaluator = new Evaluator(new Tracer());
    for (int series = 0; series < given.names().size(); series++) {
      String name = given.names().get(series);
      Timeline timeline = given.timelines().get(series);
      BigDecimal end = series < old.size() ? old.get(series).last() : timeline.position(0);
      Sightings own = new Sightings(model, tables, name, timeline, evaluator);
      diaries.add(
          (series < old.size() ? oldDiaries.get(series) : JumpLog.of(atTimes))
              .with(happenings.atRows(name), fresh -> requireLater(fresh, timeline, end))
              .upTo(timeline, own.shifts(end), model.actions()));
      sightings.add(own);
      ends.add(end);
    }
    SeriesNodes layout =
        given.changed(
            (series, timeline) ->
                timeline.cut(
                    Stream.concat(
                            diaries.get(series).acted().stream().map(Happening::known),
                            sightings.get(series).beginnings())
                        .sorted()
                        .toList()));
    if (scheme.exactSwitches()) {
      layout = KnownSwitches.cut(model, layout, tables, ends, scheme.parts());
    }
    List<Scheme.Cut> cuts = (earlier == null ? scheme : finer).cuts();
    course =
        new Course(
            layout
                .changed((series, timeline) -> timeline.cutHidden(positions(cuts, series)))
                .changed(
                    (series, timeline) ->
                        series >= old.size()
                            ? timeline.divided(node -> scheme.parts() * finer.parts())
                            : divided(
                                timeline,
                                old.get(series),
                                rows.of(given.names().get(series)),
                                scheme.parts(),
                                finer.parts())),
            diaries);
  }

  private List<BigDecimal> positions(List<Scheme.Cut> cuts, int series) {
    return cuts.stream()
        .filter(cut -> cut.series() == series && Double.isFinite(cut.time()))
        .map(cut -> rows.axis().positionAt(cut.time()))
        .sorted()
        .toList();
  }

  /**
   * Within an earlier timeline the steps have their parts already, and a whole step is divided
   * further if something falls inside it.
   */
  private static Timeline divided(
      Timeline timeline, Timeline old, List<Rows.Row> rows, int parts, int finer) {
    IntPredicate whole = node -> !timeline.isHidden(node) && old.holds(timeline.position(node));
    BitSet asked = new BitSet();
    rows.forEach(row -> asked.set(timeline.node(row.position())));
    int[] counts = new int[timeline.size()];
    Arrays.fill(counts, parts * finer);
    boolean entered = false;
    for (int node = 1, from = 0; node < counts.length; node++) {
      if (whole.test(node)) {
        Arrays.fill(counts, from + 1, node + 1, entered ? finer : 1);
        from = node;
        entered = false;
      } else {
        entered |= asked.get(node) || !timeline.isHidden(node);
      }
    }
    return timeline.divided(node -> counts[node]);
  }

  Course course() {
    return course;
  }

  List<Reading> readings() {
    return course.readings(sightings, rows.use() != Rows.Use.EXTENSION);
  }

  /** For each observation, how many times have rows for it but no cell that can be predicted. */
  int[] lacking() {
    return IntStream.range(0, model.observations().size())
        .map(i -> sightings.stream().mapToInt(own -> own.lacking(i)).sum())
        .toArray();
  }

  /** What a mesh of a course asks of a model's formulas. */
  static Room room(SymbolicModel model, Course course, Mesh mesh) {
    List<Integer> stages = new ArrayList<>();
    for (int i = 0; i < model.observations().size(); i++) {
      int index = i;
      Observation observation = model.observations().get(i);
      for (int at = observation.covariates().size(); at < observation.firstShared(); at++) {
        int depth = at;
        int open =
            1
                + mesh.readings().stream()
                    .filter(each -> each.observation() == index)
                    .mapToInt(each -> (int) each.covariates()[depth])
                    .max()
                    .orElse(0);
        if (open > MOST_STAGES) {
          throw new InputException(
              "%s: %s windows of the integral in observations.%s overlap, and the limit is %s. Keep fewer rows, or narrow the windows."
                  .formatted(observation.place(), open, observation.name(), MOST_STAGES));
        }
        stages.add(open);
      }
    }
    double longest = Arrays.stream(mesh.steps()).max().orElse(0);
    return new Room(
        List.copyOf(stages),
        IntStream.range(0, model.actions().size())
            .filter(i -> model.actions().get(i).uncertain())
            .map(
                i ->
                    course.diaries().stream()
                        .mapToInt(diary -> diary.crowd(i, longest, course.layout().axis()))
                        .max()
                        .orElse(1))
            .sum());
  }

  private void requireReached(Happening happening, SeriesNodes layout) {
    Action action = model.actions().get(happening.action());
    if (happening.position() != null
        && action.role() != Action.Role.BEGINNING
        && layout.timelines().stream()
            .allMatch(timeline -> timeline.precedes(happening.known(), timeline.position(0)))) {
      throw new InputException(
          "%s: events.%s happens at %s, before the series start. Remove the time, or start earlier. %s"
              .formatted(
                  action.place(),
                  action.name(),
                  layout.axis().label(happening.trigger()),
                  Starts.advice(layout.axis(), "that time or earlier")));
    }
  }

  private void requireLater(Happening fresh, Timeline timeline, BigDecimal end) {
    if (timeline.precedes(fresh.trigger(), end)) {
      throw rows.error(
          fresh.row(),
          "is the time of a new events.%s before the fit's end, at %s, and so would change what was fitted. Fit again with this row, or move it to that time or later."
              .formatted(model.actions().get(fresh.action()).name(), rows.axis().label(end)));
    }
  }
}
