package org.latentforce.internal.data;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.latentforce.internal.data.DataSettings.Setting;
import org.latentforce.internal.data.Rows.Use;
import org.latentforce.internal.model.Mesh;
import org.latentforce.internal.model.SymbolicModel;
import org.latentforce.internal.table.Table;

/** A table bound to a model: the mesh, and what its nodes mean to the user. It is immutable. */
public final class Dataset {
  private final SymbolicModel model;
  private final DataSettings settings;
  private final Layout layout;
  private final Mesh mesh;
  private final List<String> warnings;

  /** The table that the events come from, followed by those that extended it. */
  private final List<Rows> tables;

  private Dataset(
      SymbolicModel model,
      DataSettings settings,
      List<Rows> tables,
      Layout layout,
      List<String> notes) {
    this.model = model;
    this.settings = settings;
    this.tables = tables;
    this.layout = layout;
    double[] times = new double[layout.nodes()];
    double[] steps = new double[layout.nodes()];
    int node = 0;
    for (Timeline timeline : layout.timelines()) {
      for (int i = 0; i < timeline.size(); i++, node++) {
        times[node] = layout.axis().time(timeline.position(i));
        steps[node] = timeline.step(i, layout.axis());
      }
    }
    Signals signals = new Signals(model.inputs(), layout, steps, tables);
    this.mesh =
        Mesh.flowing(
            layout.starts(),
            times,
            steps,
            signals.values(),
            signals.before(),
            layout.events(tables.get(0)));
    this.warnings = Stream.concat(notes.stream(), signals.warning().stream()).toList();
  }

  /** Binds a table for fitting. Every cell that the model reads is checked. */
  public static Dataset bind(SymbolicModel model, DataSettings settings, Table table) {
    return bind(model, settings, table, null);
  }

  /**
   * Binds a table as an earlier fit did.
   *
   * @param step that fit's {@link #exactStep}, which stands in for the default; or null
   */
  public static Dataset bind(
      SymbolicModel model, DataSettings settings, Table table, @Nullable BigDecimal step) {
    Rows rows = new Rows(model, settings, table, Use.FIT, null);
    rows.checkObservations();
    return of(model, settings, rows, Doubts.about(model, rows), step);
  }

  /**
   * Binds a table for simulation. Observed columns are not read, and may be absent. Each row and
   * observation has an event whose value is NaN, unless it lacks a covariate.
   */
  public static Dataset forSimulation(SymbolicModel model, DataSettings settings, Table table) {
    return of(
        model, settings, new Rows(model, settings, table, Use.SIMULATION, null), List.of(), null);
  }

  /**
   * Binds times for simulation, as one series.
   *
   * @param place where they came from, such as {@code --times}
   */
  public static Dataset forSimulation(
      SymbolicModel model, DataSettings settings, List<String> times, String place) {
    return forSimulation(model, settings, table(settings, times, place));
  }

  /**
   * Adds the rows of another table, which needs no column but the time. Without the series column,
   * its rows go to every series. Beyond the old end, no step is larger than {@link #step}.
   */
  public Extension extend(Table extra) {
    Rows rows = new Rows(model, settings, extra, Use.EXTENSION, axis());
    rows.checkObservations();
    Layout longer = layout.with(rows);
    int[] oldNodes = new int[layout.nodes()];
    Arrays.setAll(oldNodes, node -> longer.node(layout.series(node), layout.position(node)));
    List<Extension.Request> requests = new ArrayList<>();
    for (int series = 0; series < seriesNames().size(); series++) {
      for (Rows.Row row : rows.of(seriesNames().get(series))) {
        requests.add(new Extension.Request(row.index(), longer.node(series, row.position())));
      }
    }
    List<Rows> all = Stream.concat(tables.stream(), Stream.of(rows)).toList();
    return new Extension(
        new Dataset(model, settings, all, longer, List.of()),
        oldNodes,
        requests.stream().mapToInt(Extension.Request::node).distinct().toArray(),
        extra,
        longer.events(rows),
        List.copyOf(requests));
  }

  /**
   * Adds times, in the data's form, to every series.
   *
   * @param place where they came from, such as {@code --times}
   */
  public Extension extend(List<String> times, String place) {
    times.forEach(time -> axis().position(time, place));
    return extend(table(settings, times, place));
  }

  public Mesh mesh() {
    return mesh;
  }

  public TimeAxis axis() {
    return layout.axis();
  }

  /** The table in which the mesh's events count their rows. */
  public Table table() {
    return tables.get(0).table();
  }

  /** The name of the time column, as the table spells it. */
  public String timeName() {
    return table().names().get(tables.get(0).timeColumn());
  }

  /** Whether a column splits the rows into series. */
  public boolean hasSeries() {
    return tables.get(0).seriesColumn() >= 0;
  }

  /** The names of the series, in the mesh's order. Without a series column there is one, "". */
  public List<String> seriesNames() {
    return layout.names();
  }

  /** The series that a node belongs to. */
  public int series(int node) {
    return layout.series(node);
  }

  /** A node's exact position on the {@link #axis}. */
  public BigDecimal position(int node) {
    return layout.position(node);
  }

  /** A node's time in the user's form. It is made at each call. */
  public String label(int node) {
    return axis().label(position(node));
  }

  /** The largest step, in the units of t: {@code mesh.step}, or the default that was chosen. */
  public double step() {
    return axis().duration(layout.spacing().step());
  }

  /** The largest step, as a difference of positions. */
  public BigDecimal exactStep() {
    return layout.spacing().step();
  }

  /** What the user should be told about how the data was read. */
  public List<String> warnings() {
    return warnings;
  }

  private static Dataset of(
      SymbolicModel model,
      DataSettings settings,
      Rows rows,
      List<String> notes,
      @Nullable BigDecimal step) {
    Layout layout = Layout.of(rows, settings, !model.states().isEmpty(), step);
    return new Dataset(model, settings, List.of(rows), layout, notes);
  }

  private static Table table(DataSettings settings, List<String> times, String place) {
    String name =
        settings.get(DataSettings.Key.TIME).map(Setting::text).orElse(Columns.TIME_NAMES.get(0));
    return Table.builder(place).add(name, times.toArray(String[]::new)).build();
  }
}
