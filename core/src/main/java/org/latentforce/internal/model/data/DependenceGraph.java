package org.latentforce.internal.model.data;

import com.google.common.graph.GraphBuilder;
import com.google.common.graph.MutableGraph;
import java.math.BigDecimal;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.latentforce.internal.model.data.Rows.Row;
import org.latentforce.internal.model.symbolic.Action;
import org.latentforce.internal.model.symbolic.Mesh.Reading;
import org.latentforce.internal.model.symbolic.SymbolicModel;
import org.latentforce.internal.model.symbolic.SymbolicModel.Input;
import org.latentforce.internal.model.symbolic.SymbolicModel.Observation;
import org.latentforce.internal.model.table.Cells;
import org.latentforce.internal.model.table.Table;

/**
 * Links each observed cell to those that its prediction is given. A state carries all that it was
 * given so far, so that is a vertex too, and the links are only as many as the rows.
 */
final class DependenceGraph {
  /** A cell, or several that lie between two times. The cells' numbers are those of the mesh. */
  private record Vertex(int number, BigDecimal from, BigDecimal to) {}

  /** A column as one part of the model reads it: for each row, the cells that have its value. */
  private interface Source extends IntFunction<List<Vertex>> {}

  private final SymbolicModel model;
  private final Dataset data;
  private final Table table;
  private final Rows rows;
  private final boolean copies;
  private final List<Reading> readings;
  private final List<Map<Integer, Vertex>> cells = new ArrayList<>();
  private final MutableGraph<Vertex> graph = GraphBuilder.directed().allowsSelfLoops(true).build();
  private int vertices;

  /**
   * Draws the graph.
   *
   * @param copies whether a column that repeats an observed one stands for it
   */
  DependenceGraph(SymbolicModel model, Dataset data, boolean copies) {
    this.model = model;
    this.data = data;
    this.copies = copies;
    table = data.table();
    rows = data.rows();
    readings = data.mesh().readings();
    model.observations().forEach(any -> cells.add(new HashMap<>()));
    for (Reading cell : readings) {
      BigDecimal time = data.position(cell.node());
      cells.get(cell.observation()).put(cell.row(), new Vertex(vertices++, time, time));
    }
    List<Source> inputs =
        IntStream.range(0, model.inputs().size())
            .mapToObj(i -> source(model.inputs().get(i).column(), rows.input(i).values()))
            .toList();
    for (int i = 0; i < cells.size(); i++) {
      link(i, inputs);
    }
  }

  /** Whether a model reads as known any column that it observes. */
  static boolean sharesAColumn(SymbolicModel model, Table table) {
    var observed =
        model.observations().stream()
            .map(each -> table.find(each.column()))
            .collect(Collectors.toSet());
    return Stream.concat(model.knownColumns().stream(), model.inputs().stream().map(Input::column))
        .map(table::find)
        .anyMatch(observed::contains);
  }

  Dependence dependence() {
    Dependence all = new Dependence(false, false, false, onCycle().map(this::complaint));
    for (var link : graph.edges()) {
      if (isCell(link.source())) {
        int first = link.target().from.compareTo(link.source().from);
        int last = link.target().to.compareTo(link.source().to);
        all =
            all.or(new Dependence(first < 0, first <= 0 && last >= 0, last > 0, Optional.empty()));
      }
    }
    return all;
  }

  private void link(int index, List<Source> inputs) {
    Observation observation = model.observations().get(index);
    Map<Integer, Vertex> own = cells.get(index);
    for (int i = 0; i < observation.covariates().size(); i++) {
      Source source =
          source(
              observation.covariates().get(i).column(), rows.observed(index).covariates().get(i));
      own.forEach((row, cell) -> source.apply(row).forEach(given -> graph.putEdge(cell, given)));
    }
    Reach reach = new Reach(model, observation);
    List<Source> acting = new ArrayList<>();
    for (int action = 0; action < model.actions().size(); action++) {
      acting.add(columnsOf(action, reach));
    }
    for (int series = 0; series < data.seriesNames().size(); series++) {
      List<Row> ordered = rows.of(data.seriesNames().get(series));
      BigDecimal start = data.position(data.mesh().seriesStarts()[series]);
      List<Signal> signals =
          IntStream.range(0, inputs.size())
              .mapToObj(input -> new Signal(input, inputs.get(input), ordered))
              .toList();
      List<Vertex> past = List.of();
      for (Row row : ordered) {
        Vertex cell = own.get(row.index());
        if (cell != null) {
          Stream.concat(
                  past.stream(),
                  signals.stream().flatMap(each -> each.given(reach, start, row.position())))
              .forEach(given -> graph.putEdge(cell, given));
        }
        // A row is measured before its events act.
        past = join(Stream.concat(past.stream(), events(row, acting, signals, reach)));
      }
    }
  }

  /** What the events of a row bring to the states. */
  private Stream<Vertex> events(Row row, List<Source> acting, List<Signal> signals, Reach reach) {
    return IntStream.range(0, acting.size())
        .filter(action -> rows.acting(action).rows().get(row.index()))
        .boxed()
        .flatMap(
            action ->
                Stream.concat(
                    acting.get(action).apply(row.index()).stream(),
                    signals.stream()
                        .filter(each -> reach.readsAtEvent(action, each.input))
                        .flatMap(each -> each.at(row.position()))));
  }

  private Source columnsOf(int index, Reach reach) {
    Action action = model.actions().get(index);
    List<Source> read =
        IntStream.range(0, action.covariates().size())
            .filter(i -> reach.readsColumn(index, i))
            .mapToObj(
                i ->
                    source(
                        action.covariates().get(i).column(),
                        rows.acting(index).covariates().get(i)))
            .toList();
    return row -> read.stream().flatMap(each -> each.apply(row).stream()).toList();
  }

  private Source source(String name, Numbers values) {
    Map<Integer, List<Vertex>> holders = new HashMap<>();
    for (int i = 0; i < cells.size(); i++) {
      Rows.Part observed = rows.observed(i);
      boolean same = observed.column() == table.indexOf(name);
      if (!same && !copies) {
        continue;
      }
      List<int[]> series =
          rows.series().stream()
              .map(
                  each ->
                      rows.of(each).stream()
                          .mapToInt(Row::index)
                          .filter(observed.rows()::get)
                          .toArray())
              .toList();
      OptionalInt lag = same ? OptionalInt.of(0) : Copies.lag(values, observed.values(), series);
      for (int[] own : lag.isPresent() ? series : List.<int[]>of()) {
        int shift = lag.getAsInt();
        for (int at = Math.max(0, shift); at < own.length + Math.min(0, shift); at++) {
          Vertex cell = cells.get(i).get(own[at - shift]);
          if (cell != null && values.has(own[at])) {
            holders.computeIfAbsent(own[at], key -> new ArrayList<>()).add(cell);
          }
        }
      }
    }
    return row -> holders.getOrDefault(row, List.of());
  }

  /** At most one vertex, which stands for some. */
  private List<Vertex> join(Stream<Vertex> parts) {
    List<Vertex> all = parts.toList();
    if (all.size() < 2) {
      return all;
    }
    Vertex whole =
        new Vertex(
            vertices++,
            all.stream().map(Vertex::from).min(Comparator.naturalOrder()).orElseThrow(),
            all.stream().map(Vertex::to).max(Comparator.naturalOrder()).orElseThrow());
    all.forEach(part -> graph.putEdge(whole, part));
    return List.of(whole);
  }

  /** Takes away what depends on nothing that is left. Any path through the rest meets a cycle. */
  private Optional<Vertex> onCycle() {
    Map<Vertex, Integer> waiting = new HashMap<>();
    Deque<Vertex> free = new ArrayDeque<>();
    for (Vertex each : graph.nodes()) {
      if (graph.outDegree(each) == 0) {
        free.add(each);
      } else {
        waiting.put(each, graph.outDegree(each));
      }
    }
    while (!free.isEmpty()) {
      for (Vertex user : graph.predecessors(free.remove())) {
        if (waiting.computeIfPresent(user, (key, count) -> count == 1 ? null : count - 1) == null) {
          free.add(user);
        }
      }
    }
    Comparator<Vertex> order = Comparator.comparingInt(Vertex::number);
    Set<Vertex> passed = new HashSet<>();
    Optional<Vertex> at = waiting.keySet().stream().min(order);
    while (at.isPresent() && (!isCell(at.get()) || passed.add(at.get()))) {
      at = graph.successors(at.get()).stream().filter(waiting::containsKey).min(order);
    }
    return at;
  }

  private boolean isCell(Vertex vertex) {
    return vertex.number < readings.size();
  }

  private String complaint(Vertex vertex) {
    Reading cell = readings.get(vertex.number);
    Observation observation = model.observations().get(cell.observation());
    return "%s: observations.%s is given the very value that it predicts, in column %s of %s, by way of an input or another column. So the observations are no joint distribution. Of columns that depend on one another, leave one free of the rest. An input from an observed column must be lagged, or have interpolation = hold and only drive a state."
        .formatted(
            observation.place(),
            observation.name(),
            Cells.quote(observation.column()),
            table.place(cell.row()));
  }

  /** One input in one series. */
  private final class Signal {
    private final int input;
    private final boolean held;

    /** At each time for which a row gives its value: that value's cells, and all so far. */
    private final NavigableMap<BigDecimal, List<Vertex>> own = new TreeMap<>();

    private final NavigableMap<BigDecimal, List<Vertex>> soFar = new TreeMap<>();

    Signal(int input, Source source, List<Row> ordered) {
      this.input = input;
      held = model.inputs().get(input).held();
      List<Vertex> past = List.of();
      for (Row row : ordered) {
        if (rows.input(input).values().has(row.index())) {
          List<Vertex> here = source.apply(row.index());
          own.computeIfAbsent(row.position(), key -> new ArrayList<>()).addAll(here);
          past = join(Stream.concat(past.stream(), here.stream()));
          soFar.put(row.position(), past);
        }
      }
    }

    /** What it gives to an observation at some time. */
    Stream<Vertex> given(Reach reach, BigDecimal start, BigDecimal time) {
      boolean driven = reach.readsThroughout(input) && time.compareTo(start) > 0;
      return Stream.of(
              reach.readsNow(input) ? at(time) : Stream.<Vertex>empty(),
              driven || reach.readsAtStart(input) ? at(start) : Stream.<Vertex>empty(),
              driven ? of(soFar.lowerEntry(time)) : Stream.<Vertex>empty(),
              driven && !held ? at(time) : Stream.<Vertex>empty())
          .flatMap(each -> each);
    }

    /** The cells that its value at a time comes from. Before its first row it has that value. */
    Stream<Vertex> at(BigDecimal time) {
      var before = own.floorEntry(time);
      return held && before != null
          ? of(before)
          : Stream.concat(of(before), of(own.ceilingEntry(time)));
    }

    private Stream<Vertex> of(Map.@Nullable Entry<BigDecimal, List<Vertex>> entry) {
      return entry == null ? Stream.empty() : entry.getValue().stream();
    }
  }
}
