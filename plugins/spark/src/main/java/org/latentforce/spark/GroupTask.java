package org.latentforce.spark;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import org.apache.spark.TaskContext;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;
import org.latentforce.CompiledModel;
import org.latentforce.Fit;
import org.latentforce.FitOptions;
import org.latentforce.GroupResult.Status;
import org.latentforce.Latentforce;
import org.latentforce.Model;
import org.latentforce.error.InferenceException;
import org.latentforce.error.InputException;

/**
 * What is done with each group. It is broadcast, so an executor's tasks share one copy and one
 * compiled model, which Spark frees with the DataFrame.
 */
final class GroupTask implements Serializable {
  private static final long serialVersionUID = 1;

  private final String model;
  private final String groupColumn;
  private final String[] columns;
  private final Ties ties;
  private final boolean paths;
  private transient @Nullable CompiledModel compiled;

  GroupTask(String model, String groupColumn, String[] columns, Ties ties, boolean paths) {
    this.model = model;
    this.groupColumn = groupColumn;
    this.columns = columns;
    this.ties = ties;
    this.paths = paths;
  }

  /** Spark offers the jars of {@code --jars} through the context class loader. */
  static Latentforce latentforce(int threads) {
    ClassLoader loader =
        Objects.requireNonNullElse(
            Thread.currentThread().getContextClassLoader(), GroupTask.class.getClassLoader());
    return Latentforce.builder().classLoader(loader).threads(threads).build();
  }

  /** Fits some rows of {@link Selection#cells}, and returns a row of {@link Results#schema}. */
  Row fit(@Nullable Object group, Iterator<Row> cells) {
    List<Row> rows = new ArrayList<>();
    cells.forEachRemaining(rows::add);
    Results results = new Results(group, rows.size(), paths);
    if (group == null) {
      return results.unfitted(
          Status.INVALID,
          "column '%s' is null in these rows. Give every row a group.".formatted(groupColumn));
    }
    TaskContext context = TaskContext.get();
    // A plugin that this executor lacks is no group's fault, and fails the job.
    CompiledModel ready = compiled(context.cpus());
    try {
      ties.check(rows);
      Fit fit =
          ready.fit(
              Selection.table(columns, rows),
              FitOptions.defaults().withCancellation(context::isInterrupted));
      return results.fitted(fit);
    } catch (CancellationException e) {
      throw e;
    } catch (InputException e) {
      return results.unfitted(Status.INVALID, String.valueOf(e.getMessage()));
    } catch (InferenceException e) {
      return results.unfitted(Status.FAILED, String.valueOf(e.getMessage()));
    } catch (RuntimeException e) {
      return results.unfitted(Status.FAILED, e.toString());
    }
  }

  /** The engine is never closed: it opens no file, and its threads end when they are idle. */
  private synchronized CompiledModel compiled(int threads) {
    if (compiled == null) {
      compiled = latentforce(threads).compile(Model.parse(model), Selection.header(columns));
    }
    return compiled;
  }
}
