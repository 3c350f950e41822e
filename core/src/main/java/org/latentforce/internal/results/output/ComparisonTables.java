package org.latentforce.internal.results.output;

import de.siegmar.fastcsv.reader.CsvReader;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.latentforce.internal.analysis.comparison.Contender;
import org.latentforce.internal.analysis.comparison.Criterion;
import org.latentforce.internal.analysis.comparison.Ranking;
import org.latentforce.internal.analysis.scoring.Scores;
import org.latentforce.internal.engine.study.Study;
import org.latentforce.internal.model.data.Dataset;
import org.latentforce.internal.model.symbolic.Mesh.Reading;
import org.latentforce.internal.model.table.CsvOutput;
import org.latentforce.internal.model.table.TextTable;

/** A comparison of variants as comparison.csv and as plain text, and a variant's scores.csv. */
public final class ComparisonTables {
  public static final String FILE = "comparison.csv";
  public static final String SCORES = "scores.csv";

  private static final int SUM_DIGITS = 10;
  private static final int DIGITS = 6;
  private static final int ERROR_DIGITS = 3;
  private static final List<String> SUFFIXES =
      List.of("", "_se", "_rank", "_diff", "_diff_se", "_worse", "_reliable");

  private ComparisonTables() {}

  /** Writes a row for each variant, and closes the stream. */
  public static void write(Ranking ranking, Map<String, String> folders, OutputStream out)
      throws IOException {
    try (CsvOutput csv = new CsvOutput(out)) {
      csv.texts(List.of("variant", "status", "reliable"));
      for (Criterion criterion : Criterion.values()) {
        SUFFIXES.forEach(suffix -> csv.text(criterion.column() + suffix));
      }
      csv.texts(List.of("folder", "message")).endRow();
      for (Contender variant : ranking.variants()) {
        csv.text(variant.name())
            .text(variant.outcome().status().key())
            .text(String.valueOf(variant.outcome().verdict().reliable()));
        for (Criterion criterion : Criterion.values()) {
          add(csv, ranking, variant, criterion);
        }
        csv.text(variant.isFitted() ? Objects.requireNonNull(folders.get(variant.name())) : "");
        csv.text(String.join(" ", variant.warnings())).endRow();
      }
    }
  }

  /** The sub-folders that a file of {@link #write} names. */
  static List<String> folders(Path file) {
    try (var csv = CsvReader.builder().ofNamedCsvRecord(file)) {
      return csv.stream().map(row -> row.getField("folder")).filter(FolderNames::isSafe).toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static void add(CsvOutput csv, Ranking ranking, Contender variant, Criterion criterion) {
    Scores.Sum sum = criterion.of(variant);
    number(number(csv, sum.value(), SUM_DIGITS), sum.error(), ERROR_DIGITS);
    ranking
        .standing(variant, criterion)
        .ifPresentOrElse(
            place ->
                number(
                        number(csv.number(place.rank()), place.behind().value(), DIGITS),
                        place.behind().error(),
                        ERROR_DIGITS)
                    .text(String.valueOf(place.toldApart())),
            () -> csv.texts(Collections.nCopies(4, "")));
    csv.text(Double.isNaN(sum.value()) ? "" : String.valueOf(criterion.trusts(variant)));
  }

  /** Writes a row for each observed cell, and closes the stream. */
  public static void scores(Study study, Scores leaveOneOut, Scores forecasts, OutputStream out)
      throws IOException {
    Dataset data = study.dataset();
    Map<Integer, Scores.Cell> ahead =
        forecasts.cells().stream().collect(Collectors.toMap(Scores.Cell::reading, cell -> cell));
    try (CsvOutput csv = new CsvOutput(out)) {
      csv.texts(
          List.of("name", "time", "value", "elpd_loo", "pareto_k", "elpd_forecast", "origin"));
      csv.texts(data.hasSeries() ? List.of("series") : List.of()).endRow();
      for (Scores.Cell cell : leaveOneOut.cells()) {
        Reading reading = data.mesh().readings().get(cell.reading());
        csv.text(study.model().observations().get(reading.observation()).name())
            .text(data.label(reading.node()))
            .number(reading.value());
        number(number(csv, cell.value(), DIGITS), cell.paretoK(), ERROR_DIGITS);
        Scores.Cell forecast = ahead.get(cell.reading());
        if (forecast == null) {
          csv.text("").text("");
        } else {
          number(csv, forecast.value(), DIGITS).number(forecast.block() + 1);
        }
        csv.texts(
                data.hasSeries()
                    ? List.of(data.seriesNames().get(data.series(reading.node())))
                    : List.of())
            .endRow();
      }
    }
  }

  /** The table and the conclusions, for a terminal. */
  public static String text(Ranking ranking) {
    List<List<String>> rows = ranking.table();
    TextTable table = new TextTable(rows.get(0));
    rows.stream().skip(1).forEach(table::add);
    return Stream.of(List.of(table.toString(), "", ranking.headline()), ranking.findings())
        .flatMap(List::stream)
        .collect(Collectors.joining("\n"));
  }

  private static CsvOutput number(CsvOutput csv, double value, int digits) {
    return Double.isNaN(value) ? csv.text("") : csv.number(value, digits);
  }
}
