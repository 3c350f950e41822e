package org.latentforce.internal.model.data;

import com.google.common.primitives.Doubles;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.latentforce.internal.model.symbolic.Arrival;
import org.latentforce.internal.model.symbolic.Mesh;
import org.latentforce.internal.model.symbolic.Mesh.Occurrence;
import org.latentforce.internal.model.symbolic.Mesh.Reading;

/**
 * A layout with its jumps. Each of the layout's nodes is a point, at which the mesh has one node
 * and one more for each jump.
 */
final class Course {
  private static final Comparator<Reading> READING_ORDER =
      Comparator.comparingInt(Reading::node)
          .thenComparingInt(Reading::observation)
          .thenComparingDouble(Reading::value)
          .thenComparing(Reading::covariates, Arrays::compare);

  private final SeriesNodes layout;
  private final List<JumpLog> diaries;
  private final Map<Integer, List<Happening>> jumps = new HashMap<>();

  /** The first node of each point, and then the number of nodes. */
  private final int[] arrivals;

  private final int[] points;

  Course(SeriesNodes layout, List<JumpLog> diaries) {
    this.layout = layout;
    this.diaries = diaries;
    for (int series = 0; series < diaries.size(); series++) {
      for (Happening each : diaries.get(series).acted()) {
        jumps
            .computeIfAbsent(layout.node(series, each.known()), point -> new ArrayList<>())
            .add(each);
      }
    }
    arrivals = new int[layout.nodes() + 1];
    for (int point = 0; point < layout.nodes(); point++) {
      arrivals[point + 1] = arrivals[point] + 1 + jumpsAt(point).size();
    }
    points = new int[arrivals[layout.nodes()]];
    for (int point = 0; point < layout.nodes(); point++) {
      Arrays.fill(points, arrivals[point], arrivals[point + 1], point);
    }
  }

  SeriesNodes layout() {
    return layout;
  }

  List<JumpLog> diaries() {
    return diaries;
  }

  int point(int node) {
    return points[node];
  }

  /** A series' last node at a time. */
  int node(int series, BigDecimal position) {
    return arrivals[layout.node(series, position) + 1] - 1;
  }

  /** For each node of a course that this one extends, its number here. */
  int[] nodesOf(Course earlier) {
    int[] nodes = new int[earlier.points.length];
    Arrays.setAll(
        nodes,
        node -> {
          int point = earlier.points[node];
          return arrivals[layout.node(earlier.layout.series(point), earlier.layout.position(point))]
              + node
              - earlier.arrivals[point];
        });
    return nodes;
  }

  /**
   * Gives each series' cells their nodes, in an order that does not depend on that of the rows.
   *
   * @param held whether the totals' states were laid out for these cells' windows
   */
  List<Reading> readings(List<Sightings> bySeries, boolean held) {
    List<Reading> readings = new ArrayList<>();
    for (int series = 0; series < bySeries.size(); series++) {
      for (Sightings.Sighting cell : bySeries.get(series).all()) {
        double[] knowns =
            Doubles.concat(cell.covariates(), new double[cell.windows().size()], cell.shared());
        for (int total = 0; held && total < cell.windows().size(); total++) {
          knowns[cell.covariates().length + total] = bySeries.get(series).depth(cell, total);
        }
        int point = layout.node(series, cell.row().position());
        int[] windows = new int[held ? 0 : cell.windows().size()];
        for (int total = 0; total < windows.length; total++) {
          windows[total] = node(series, cell.windows().get(total));
        }
        readings.add(
            new Reading(
                arrivals[point] + jumpsBefore(point, cell.row().index()),
                cell.observation(),
                cell.row().index(),
                cell.value(),
                knowns,
                windows));
      }
    }
    readings.sort(READING_ORDER);
    return List.copyOf(readings);
  }

  /** The mesh, from one that has a node for each point. */
  Mesh mesh(Mesh flowing, List<Reading> readings) {
    Arrival[] ways = new Arrival[points.length];
    Map<Integer, Occurrence> acting = new HashMap<>();
    for (int node = 0; node < ways.length; node++) {
      int turn = node - arrivals[points[node]];
      ways[node] = turn == 0 ? flowing.arrivals()[points[node]] : Arrival.JUMP;
      if (turn > 0) {
        acting.put(
            node, occurrence(layout.series(points[node]), jumpsAt(points[node]).get(turn - 1)));
      }
    }
    List<Occurrence> uncertain =
        IntStream.range(0, diaries.size())
            .boxed()
            .flatMap(
                series ->
                    diaries.get(series).waiting().stream()
                        .filter(each -> each.position() == null)
                        .map(each -> occurrence(series, each)))
            .toList();
    double[] steps = new double[points.length];
    Arrays.setAll(steps, node -> ways[node] == Arrival.FLOW ? flowing.steps()[points[node]] : 0);
    return new Mesh(
        Arrays.stream(flowing.seriesStarts()).map(point -> arrivals[point]).toArray(),
        ways,
        atNodes(flowing.times()),
        steps,
        Stream.of(flowing.inputs()).map(this::atNodes).toArray(double[][]::new),
        Stream.of(flowing.inputsBefore()).map(this::atNodes).toArray(double[][]::new),
        readings,
        acting,
        uncertain,
        IntStream.range(0, layout.nodes())
            .filter(point -> !layout.isHidden(point))
            .map(point -> arrivals[point + 1] - 1)
            .toArray());
  }

  private double[] atNodes(double[] atPoints) {
    return Arrays.stream(points).mapToDouble(point -> atPoints[point]).toArray();
  }

  private Occurrence occurrence(int series, Happening what) {
    return new Occurrence(
        series, what.action(), layout.axis().time(what.trigger()), what.covariates());
  }

  private List<Happening> jumpsAt(int point) {
    return jumps.getOrDefault(point, List.of());
  }

  /**
   * A cell is read before the events of its own row and of those below, and after those of other
   * rows.
   */
  private int jumpsBefore(int point, int row) {
    List<Happening> own = jumpsAt(point);
    int count = 0;
    for (int i = 0; i < own.size(); i++) {
      if (own.get(i).inTurn() && own.get(i).row() >= row) {
        return i;
      }
      count = own.get(i).inTurn() ? i + 1 : count;
    }
    return count;
  }
}
