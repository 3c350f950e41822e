package org.latentforce.internal.results.output;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.latentforce.internal.analysis.criticism.HeldOut;
import org.latentforce.internal.analysis.prediction.Prediction;
import org.latentforce.internal.analysis.prediction.Simulation;
import org.latentforce.internal.model.data.Dataset;
import org.latentforce.internal.model.symbolic.Mesh;
import org.latentforce.internal.model.symbolic.Mesh.Reading;
import org.latentforce.internal.model.symbolic.SymbolicModel;
import org.latentforce.internal.model.symbolic.SymbolicModel.Covariate;
import org.latentforce.internal.model.symbolic.SymbolicModel.Quantity;
import org.latentforce.internal.model.table.CsvOutput;
import org.latentforce.internal.model.table.Table;
import org.latentforce.internal.results.archive.Content;

/** The CSV tables of predictions, simulations and scores. Each method closes its stream. */
public final class ForwardTables {
  private ForwardTables() {}

  /** A table as text. */
  public static String text(Content table) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try {
      table.writeTo(bytes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toString(StandardCharsets.UTF_8);
  }

  /**
   * The columns of paths.csv, and a kind, since a column and a state may share a name. Where
   * columns give a sensor's position, they come last.
   */
  public static void predictions(Prediction prediction, OutputStream out) throws IOException {
    Dataset dataset = prediction.dataset();
    SymbolicModel model = prediction.model();
    List<String> places =
        model.observations().stream()
            .flatMap(each -> model.space().placing(each).stream())
            .map(Covariate::column)
            .distinct()
            .toList();
    try (CsvOutput csv = new CsvOutput(out)) {
      csv.text("name").text("time").texts(SummaryTables.STATISTICS).text("kind");
      withSeriesHeader(csv, dataset);
      csv.texts(places.stream().map(column -> "at_" + column).toList()).endRow();
      for (int path = 0; path < model.paths().size(); path++) {
        Quantity quantity = model.paths().get(path);
        boolean level = quantity.kind().isPerSeries();
        for (int i = 0; i < prediction.nodes().length; i++) {
          int node = prediction.nodes()[i];
          if (!level
              || i == 0
              || dataset.series(node) != dataset.series(prediction.nodes()[i - 1])) {
            SummaryTables.add(
                csv.text(quantity.name()).text(level ? "" : dataset.label(node)),
                prediction.path(path, i),
                "");
            csv.text(level ? "series" : quantity.kind().name().toLowerCase(Locale.ROOT));
            withSeries(csv, dataset, node).texts(Collections.nCopies(places.size(), "")).endRow();
          }
        }
      }
      for (int column = 0; column < model.observations().size(); column++) {
        for (int i = 0; i < prediction.cells().size(); i++) {
          Reading cell = prediction.cells().get(i);
          if (cell.observation() == column) {
            csv.text(model.observations().get(column).name()).text(dataset.label(cell.node()));
            SummaryTables.add(csv, prediction.cell(i), "");
            withSeries(csv.text("observation"), dataset, cell.node());
            List<String> own =
                model.observations().get(column).covariates().stream()
                    .map(Covariate::column)
                    .toList();
            for (String place : places) {
              if (own.contains(place)) {
                csv.number(cell.covariates()[own.indexOf(place)]);
              } else {
                csv.text("");
              }
            }
            csv.endRow();
          }
        }
      }
    }
  }

  public static void data(Table table, OutputStream out) throws IOException {
    int columns = table.names().size();
    try (CsvOutput csv = new CsvOutput(out)) {
      csv.texts(table.names()).endRow();
      for (int row = 0; row < table.rows(); row++) {
        for (int column = 0; column < columns; column++) {
          String text = table.text(row, column);
          csv.text(text.equals("NaN") ? "" : text);
        }
        csv.endRow();
      }
    }
  }

  /** The scalars, each path at each node, and the values of each series. Only a path has a time. */
  public static void truth(SymbolicModel model, Simulation simulation, OutputStream out)
      throws IOException {
    Dataset dataset = simulation.dataset();
    try (CsvOutput csv = new CsvOutput(out)) {
      endHeader(csv.text("name").text("time").text("value"), dataset);
      for (int i = 0; i < model.scalars().size(); i++) {
        csv.text(model.scalars().get(i).name()).text("").number(simulation.scalars()[i]);
        csv.texts(dataset.hasSeries() ? List.of("") : List.of()).endRow();
      }
      for (int path = 0; path < model.paths().size(); path++) {
        boolean level = model.paths().get(path).kind().isPerSeries();
        Mesh mesh = dataset.mesh();
        for (int node :
            level
                ? IntStream.range(0, mesh.series()).map(mesh::lastNode).toArray()
                : mesh.shown()) {
          csv.text(model.paths().get(path).name()).text(level ? "" : dataset.label(node));
          endRow(csv.number(simulation.paths()[path][dataset.mesh().point(node)]), dataset, node);
        }
      }
    }
  }

  /** Each held-out cell with its scores, which are by the name of the posterior. */
  public static void scores(SymbolicModel model, Map<String, HeldOut> scores, OutputStream out)
      throws IOException {
    HeldOut first = scores.values().iterator().next();
    try (CsvOutput csv = new CsvOutput(out)) {
      csv.text("name").text("time").text("value").texts(List.copyOf(scores.keySet()));
      endHeader(csv, first.dataset());
      for (int i = 0; i < first.cells().size(); i++) {
        Reading cell = first.cells().get(i);
        csv.text(model.observations().get(cell.observation()).name());
        csv.text(first.dataset().label(cell.node())).number(cell.value());
        for (HeldOut each : scores.values()) {
          csv.number(each.scores()[i], 6);
        }
        endRow(csv, first.dataset(), cell.node());
      }
    }
  }

  private static void endHeader(CsvOutput csv, Dataset dataset) throws IOException {
    withSeriesHeader(csv, dataset).endRow();
  }

  private static CsvOutput withSeriesHeader(CsvOutput csv, Dataset dataset) throws IOException {
    return dataset.hasSeries() ? csv.text("series") : csv;
  }

  private static void endRow(CsvOutput csv, Dataset dataset, int node) throws IOException {
    withSeries(csv, dataset, node).endRow();
  }

  private static CsvOutput withSeries(CsvOutput csv, Dataset dataset, int node) throws IOException {
    return dataset.hasSeries() ? csv.text(dataset.seriesNames().get(dataset.series(node))) : csv;
  }
}
