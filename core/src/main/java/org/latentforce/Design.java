package org.latentforce;

import java.math.BigDecimal;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.latentforce.error.InputException;
import org.latentforce.internal.model.data.DataSettings;
import org.latentforce.internal.model.data.Dataset;
import org.latentforce.internal.model.data.Extension;
import org.latentforce.internal.model.data.Times;
import org.latentforce.internal.model.symbolic.SymbolicModel;
import org.latentforce.internal.model.table.Table;

/**
 * Where to predict or to simulate. Times are written as the data writes them, so they may be dates.
 * Messages name each form by its option on the command line.
 */
public final class Design {
  private enum Use {
    PLAIN,
    LIKE,
    CONTINUING
  }

  private final @Nullable String times;
  private final @Nullable String horizon;
  private final @Nullable String step;
  private final @Nullable Table rows;
  private final Use use;

  private Design(
      @Nullable String times,
      @Nullable String horizon,
      @Nullable String step,
      @Nullable Table rows,
      Use use) {
    this.times = times;
    this.horizon = horizon;
    this.step = step;
    this.rows = rows;
    this.use = use;
  }

  /**
   * Some times, in every series, as for {@code --times}.
   *
   * @param list times and ranges {@code FROM:TO:STEP}, between commas. Where times hold colons, a
   *     range is {@code FROM..TO..STEP}
   * @return the design
   */
  public static Design times(String list) {
    return new Design(Objects.requireNonNull(list), null, null, null, Use.PLAIN);
  }

  /**
   * A forecast from the end of each series, at the mesh's step, as for {@code --horizon}.
   *
   * @param length how far, such as {@code 5} or {@code 2 weeks}
   * @return the design, which is for prediction only
   */
  public static Design horizon(String length) {
    return new Design(null, Objects.requireNonNull(length), null, null, Use.PLAIN);
  }

  /**
   * A forecast from the end of each series, as for {@code --horizon} with {@code --step}.
   *
   * @param length how far, such as {@code 5} or {@code 2 weeks}
   * @param step the gap between its times
   * @return the design, which is for prediction only
   */
  public static Design horizon(String length, String step) {
    return new Design(
        null, Objects.requireNonNull(length), Objects.requireNonNull(step), null, Use.PLAIN);
  }

  /**
   * The rows of a table, as for {@code --data}.
   *
   * @param rows the time column, with the series, inputs and covariates where the model has them
   * @return the design
   */
  public static Design rows(Data rows) {
    return new Design(null, null, null, rows.table(), Use.PLAIN);
  }

  /**
   * The rows of a table that could be fitted, as for {@code --keep-missing}. A simulation leaves
   * empty the observed cells that are empty there.
   *
   * @param rows every column that the model reads
   * @return the design
   */
  public static Design like(Data rows) {
    return new Design(null, null, null, rows.table(), Use.LIKE);
  }

  /**
   * Further rows of the record that was fitted, for a caller that may have been handed only some of
   * them. Where rows give the states' inputs, events or the windows of totals, a prediction refuses
   * a row that differs from the past that the fit assumed, and a lone row before which others may
   * be missing. It doubts a long gap before or among several rows.
   *
   * @param rows as for {@link #rows}
   * @return the design
   */
  public static Design continuing(Data rows) {
    return new Design(null, null, null, rows.table(), Use.CONTINUING);
  }

  @Nullable Table table() {
    return rows;
  }

  Extension extend(Dataset dataset, DataSettings settings) {
    if (times != null) {
      return dataset.further().at(Times.parse(times, dataset.axis(), "--times"), "--times");
    }
    if (horizon != null) {
      BigDecimal gap = step == null ? null : dataset.axis().length(step, "--step");
      return dataset.further().at(Times.horizon(dataset, settings, horizon, gap, "--horizon"));
    }
    return dataset.further().at(Objects.requireNonNull(rows));
  }

  Extension checked(Dataset dataset, Extension extension) {
    return use == Use.CONTINUING ? dataset.further().continued(extension) : extension;
  }

  Dataset bind(SymbolicModel model, DataSettings settings) {
    if (times != null) {
      return Dataset.forSimulation(
          model, settings, Times.parse(times, settings, "--times"), "--times");
    }
    if (rows == null) {
      throw new InputException(
          "a horizon goes on from a fit, and a simulation has none. Give times or rows.");
    }
    return use == Use.LIKE
        ? Dataset.bind(model, settings, rows)
        : Dataset.forSimulation(model, settings, rows);
  }
}
