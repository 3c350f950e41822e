package org.latentforce;

import com.google.common.base.Suppliers;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.latentforce.error.InputException;
import org.latentforce.internal.analysis.criticism.FittedDraws;
import org.latentforce.internal.analysis.prediction.Extender;
import org.latentforce.internal.analysis.scoring.LogLikelihoods;
import org.latentforce.internal.engine.loop.Result;
import org.latentforce.internal.engine.posterior.Marginals;
import org.latentforce.internal.engine.posterior.SeriesDraws;
import org.latentforce.internal.model.data.DataSettings;
import org.latentforce.internal.model.data.Extension;
import org.latentforce.internal.model.language.FileKeys;
import org.latentforce.internal.model.symbolic.Mesh.Reading;
import org.latentforce.internal.model.table.Table;
import org.latentforce.internal.results.output.FitFiles;
import org.latentforce.internal.results.output.FitText;
import org.latentforce.internal.results.report.Report;
import org.latentforce.internal.results.store.SavedFit;

/** A model's posterior, given its data. Read the {@link #diagnostics} before trusting it. */
public final class Fit {
  private static final String TABLE = "predictions.csv";
  private static final String PLOT = "predictions.svg";

  private final SavedFit saved;
  private final Result result;
  private final Workshop workshop;

  Fit(SavedFit saved, Workshop workshop) {
    this.saved = saved;
    this.workshop = workshop;
    result = saved.result();
  }

  /** {@return the model that was fitted} */
  public Model model() {
    return new Model(result.study().plan().source());
  }

  /** {@return the names that the model reads and reports} */
  public Outline outline() {
    return new Outline(result.study().plan().resolved());
  }

  /**
   * {@return the table that was fitted, with only the columns and the rows that the model reads}
   */
  public Data data() {
    return new Data(result.study().dataset().table());
  }

  /**
   * {@return whether the fit can be trusted, and why; for a loaded fit, as they were when saved}
   */
  public Diagnostics diagnostics() {
    return new Diagnostics(result);
  }

  /** {@return the number of posterior draws} */
  public int drawCount() {
    return result.posterior().count();
  }

  /** {@return the number of chains, whose draws follow one another; 1 for a variational fit} */
  public int chainCount() {
    return result.posterior().origin().chains();
  }

  /** {@return the estimate of each of the {@link Outline#parameters}, in their order} */
  public Map<String, Estimate> parameters() {
    Map<String, Estimate> estimates = new LinkedHashMap<>();
    for (String name : outline().parameters()) {
      estimates.put(name, parameter(name));
    }
    return Collections.unmodifiableMap(estimates);
  }

  /**
   * Summarises a parameter.
   *
   * @param name one of the {@link Outline#parameters}
   * @return its estimate
   */
  public Estimate parameter(String name) {
    int index = index(name);
    Marginals marginals = result.marginals();
    double[] draws = marginals.scalarDraws(index);
    return new Estimate(marginals.scalar(index), () -> draws);
  }

  /**
   * Gives a parameter's draws.
   *
   * @param name one of the {@link Outline#parameters}
   * @return its value in each draw
   */
  public double[] draws(String name) {
    return result.marginals().scalarDraws(index(name)).clone();
  }

  /**
   * Summarises a parameter of each series.
   *
   * @param name one of the {@link Outline#seriesParameters}
   * @return its estimate, by the name of the series
   */
  public Map<String, Estimate> seriesParameter(String name) {
    int path = Names.perSeries(result.study().model(), name);
    Supplier<double[][]> draws =
        Suppliers.memoize(() -> SeriesDraws.of(result.draws(), path, workshop.workers()));
    return Names.bySeries(
        result.study().dataset(),
        series ->
            new Estimate(result.marginals().inSeries(path, series), () -> draws.get()[series]));
  }

  /**
   * Gives the draws of a parameter of each series, which pair with those of {@link #draws}.
   *
   * @param name one of the {@link Outline#seriesParameters}
   * @return its value in each draw, by the name of the series
   */
  public Map<String, double[]> seriesDraws(String name) {
    double[][] draws =
        SeriesDraws.of(
            result.draws(), Names.perSeries(result.study().model(), name), workshop.workers());
    return Names.bySeries(result.study().dataset(), series -> draws[series]);
  }

  /** {@return the forces, states and varying definitions at each mesh node, by series and time} */
  public Curves paths() {
    return new Curves(
        "path",
        outline().paths(),
        Times.of(result.study().dataset()),
        new FittedPaths(result, workshop.workers()));
  }

  /** {@return the cells that were fitted} */
  public ObservedCells cells() {
    return ObservedCells.of(result.study());
  }

  /**
   * Gives the pointwise log likelihoods, as other programs take them for leave-one-out or WAIC. A
   * cell that shares its errors is given those before it in its row, so sum such a row first.
   *
   * @return the log density of each of the {@link #cells}, as {@code [draw][cell]}
   * @throws InputException if they would not fit in memory
   */
  public double[][] logLikelihoods() {
    List<Reading> cells = cells().readings();
    int draws = new FittedPaths(result, workshop.workers()).count();
    Curves.requireRoom("the log likelihoods", 2L * draws * cells.size());
    double[][] byCell = LogLikelihoods.of(result.draws(), cells, workshop.workers());
    return IntStream.range(0, draws)
        .mapToObj(draw -> Arrays.stream(byCell).mapToDouble(cell -> cell[draw]).toArray())
        .toArray(double[][]::new);
  }

  /**
   * Predicts at some times, within the data or after it, in every series.
   *
   * @param times numbers, in the data's own units; for dates, use {@link #predict(Data)}
   * @return the paths and the observations there
   */
  public Prediction predict(double... times) {
    return predict(Data.builder().column(result.study().dataset().timeName(), times).build());
  }

  /**
   * Predicts at some rows.
   *
   * @param rows the time column, with the series, inputs and covariates where the model has them.
   *     Without the series column, each row goes to every series
   * @return the paths and the observations there
   */
  public Prediction predict(Data rows) {
    return predict(Design.rows(rows), FitOptions.defaults());
  }

  /**
   * Predicts, with a listener, a way to cancel or a folder for the files.
   *
   * @param design the times or the rows
   * @param options the listener, the cancellation and the folder
   * @return the paths and the observations there
   */
  public Prediction predict(Design design, FitOptions options) {
    Extension extension =
        design.extend(result.study().dataset(), result.study().plan().resolved().data());
    Prediction made =
        options.writing(
            "predict",
            List.of(TABLE, PLOT),
            () ->
                new Prediction(
                    result,
                    design.checked(
                        result.study().dataset(),
                        Extender.refined(
                            result.study(), result.draws(), extension, workshop.workers(options))),
                    workshop,
                    options),
            (prediction, folder) -> {
              folder.write(TABLE, prediction::writeTo);
              folder.write(PLOT, prediction.svg());
            });
    made.warnings().forEach(options.warnings());
    return made;
  }

  /**
   * Adds rows, such as later ones or those of a new series.
   *
   * @param rows with the columns that the model reads
   * @return a new fit, of this one's rows and these
   */
  public Fit update(Data rows) {
    return update(rows, FitOptions.defaults());
  }

  /**
   * Adds rows, with a listener, a way to cancel or a folder for the files.
   *
   * @param rows with the columns that the model reads
   * @param options the listener, the cancellation and the folder
   * @return a new fit, of this one's rows and these
   * @throws InputException if the rows are wrong, or give values that the fit has already
   */
  public Fit update(Data rows, FitOptions options) {
    return new Fitting(workshop, workshop.workers(options), options)
        .update(() -> this, any -> rows);
  }

  /**
   * Reads a further table, such as one to predict at or to score, in its own form.
   *
   * @param file delimited text or an xlsx workbook
   * @return the table
   */
  public Data readData(Path file) {
    return readData(file, Map.of());
  }

  /**
   * Reads a further table whose form is not plain from the file itself.
   *
   * @param file delimited text or an xlsx workbook
   * @param keys for this file alone, written as for {@link Model#with}: {@code data.sheet}, {@code
   *     delimiter}, {@code decimal}, {@code encoding}, {@code date_format}, {@code first_year} and
   *     {@code allow}
   * @return the table. Dates that a key describes are rewritten in the form of the fitted ones
   */
  public Data readData(Path file, Map<String, String> keys) {
    DataSettings stated = FileKeys.read(keys);
    Table table = workshop.engine().readFurther(result.study().plan().resolved(), stated, file);
    return new Data(
        result.study().dataset().further().dated(table, stated).allowing(stated.rules().allowed()));
  }

  /** {@return tests of this posterior against other posteriors and against new data} */
  public Criticism criticism() {
    return criticism(FitOptions.defaults());
  }

  /**
   * Gives the tests, with a listener or a way to cancel.
   *
   * @param options for every test; the folder is for {@link Criticism#review}
   * @return tests of this posterior against other posteriors and against new data
   */
  public Criticism criticism(FitOptions options) {
    return new Criticism(result, FittedDraws.of(result), false, workshop, options);
  }

  /** {@return a new evaluator of the exact log posterior and its gradient, for one thread} */
  public LogDensity logDensity() {
    return new LogDensity(result.study(), result.trained());
  }

  /** {@return the parameters and the verdict as plain text, as {@code lfm fit} prints them} */
  public String summary() {
    return FitText.of(result);
  }

  /** {@return the report, as one self-contained page of HTML} */
  public String report() {
    return Objects.requireNonNull(Report.files(result, workshop.workers()).get(Report.PAGE));
  }

  /**
   * Writes every file of {@code lfm fit}: the tables, the diagnostics, the draws, the report and
   * the saved fit. They replace an earlier fit's only once all are complete.
   *
   * @param folder is made if need be
   * @return a warning for each file that had to be left out
   * @throws InputException if someone else's file is in the way, or the folder cannot be written
   */
  public List<String> writeResults(Path folder) {
    List<String> warnings = new ArrayList<>();
    FitFiles.write(saved, folder, workshop.workers(), warnings::add);
    return List.copyOf(warnings);
  }

  /**
   * Saves the fit, with its model and data. Equal fits give equal bytes.
   *
   * @param file is either replaced whole or left as it was
   * @throws IOException if it cannot be written
   */
  public void save(Path file) throws IOException {
    Path folder = file.toAbsolutePath().getParent();
    if (folder != null && !Files.isDirectory(folder)) {
      throw new NoSuchFileException(
          folder.toString(), null, "there is no such folder. Make it first.");
    }
    saved.writeTo(file);
  }

  /**
   * Saves the fit to a stream.
   *
   * @param out is flushed, and left open
   * @throws IOException if the stream fails
   */
  public void save(OutputStream out) throws IOException {
    saved.writeTo(out);
  }

  /** {@return the bytes that {@link #save(Path)} would write} */
  public byte[] toBytes() {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try {
      save(out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return out.toByteArray();
  }

  SavedFit saved() {
    return saved;
  }

  Result result() {
    return result;
  }

  private int index(String parameter) {
    return Names.index(outline().parameters(), parameter, "parameter");
  }
}
