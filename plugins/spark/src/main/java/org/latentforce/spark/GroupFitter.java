package org.latentforce.spark;

import static org.apache.spark.sql.functions.col;

import java.util.List;
import java.util.Objects;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.function.FlatMapGroupsFunction;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import org.latentforce.Latentforce;
import org.latentforce.Model;
import org.latentforce.error.InputException;

/**
 * Fits a model to each group of a DataFrame's rows, as {@code lfm fit --by} does for a file. Each
 * result equals a lone fit of the group's rows, whatever their partitioning. Each executor compiles
 * the model once, with the plugins on its class path. Instances are immutable.
 *
 * <table>
 *   <caption>The result, which has a row for each group</caption>
 *   <tr><th>Column<th>Content
 *   <tr><td>{@code group}<td>the value that the rows share, in its own type
 *   <tr><td>{@code rows}<td>their number
 *   <tr><td>{@code status}<td>{@code fitted}, {@code invalid} (the rows are wrong) or {@code failed}
 *   <tr><td>{@code error}<td>why there is no fit. If there is none, the later columns are null
 *   <tr><td>{@code log_evidence}, {@code log_evidence_se}<td>the log marginal likelihood, and its
 *       standard error
 *   <tr><td>{@code reliable}, {@code warnings}<td>the verdict, and an array of doubts
 *   <tr><td>{@code parameters}<td>a map from each name to {@code mean}, {@code sd}, {@code q2_5},
 *       {@code q5}, {@code q50}, {@code q95} and {@code q97_5}
 *   <tr><td>{@code paths}<td>only {@link #withPaths}: an array of {@code name}, {@code series},
 *       {@code time} (as text), {@code t} and the same summary, for each path and mesh node
 * </table>
 */
public final class GroupFitter {
  /** Groups are hashed to tasks and differ in cost, so small tasks keep every core busy. */
  private static final int TASKS_PER_CORE = 8;

  private final Model model;
  private final String column;
  private final @Nullable String order;
  private final boolean paths;

  /** Zero for the default. */
  private final int partitions;

  private GroupFitter(
      Model model, String column, @Nullable String order, boolean paths, int partitions) {
    this.model = Objects.requireNonNull(model);
    this.column = Objects.requireNonNull(column);
    this.order = order;
    this.paths = paths;
    this.partitions = partitions;
  }

  /**
   * Chooses the model and the groups.
   *
   * @param model the model, whose {@code data.file} is ignored
   * @param column names each row's group
   * @return a fitter that reports no paths
   */
  public static GroupFitter of(Model model, String column) {
    return new GroupFitter(model, column, null, false, 0);
  }

  /** {@return a fitter that also reports the forces, states and varying definitions} */
  public GroupFitter withPaths() {
    return new GroupFitter(model, column, order, true, partitions);
  }

  /**
   * States the order of the rows. A model with events at rows needs it where different rows share a
   * time, as a dose and a trough do. Without it, such a group is invalid.
   *
   * @param column holds numbers, dates or timestamps that rise from row to row
   * @return a new fitter
   */
  public GroupFitter withOrder(String column) {
    return new GroupFitter(model, this.column, Objects.requireNonNull(column), paths, partitions);
  }

  /**
   * Sets the number of tasks that share the groups. It never changes a result. The default is eight
   * times Spark's default parallelism, so set it if the cluster will grow.
   *
   * @param count at least 1
   * @return a new fitter
   */
  public GroupFitter withPartitions(int count) {
    if (count < 1) {
      throw new InputException("there cannot be " + count + " partitions. Ask for at least 1.");
    }
    return new GroupFitter(model, column, order, paths, count);
  }

  /**
   * Checks the model against a DataFrame's columns, and plans the fits. Like any transformation
   * they run again at every action, so cache or write the result before sorting or querying it.
   *
   * @param data numbers, booleans, text, dates or timestamps, in which null is a missing value
   * @return a row for each group, in no order. Bad rows or a failed inference lose no other group
   * @throws InputException if the model is wrong, or a column is absent or of another type
   */
  public Dataset<Row> fit(Dataset<Row> data) {
    Selection selection;
    try (Latentforce latentforce = GroupTask.latentforce(1)) {
      selection = new Selection(data, column, order, latentforce, model);
    }
    JavaSparkContext context =
        JavaSparkContext.fromSparkContext(data.sparkSession().sparkContext());
    Broadcast<GroupTask> task =
        context.broadcast(
            new GroupTask(model.text(), column, selection.names(), selection.ties(), paths));
    FlatMapGroupsFunction<Row, Row, Row> fitGroup =
        (key, rows) -> List.of(task.value().fit(key.get(0), rows)).iterator();

    Dataset<Row> cells = selection.cells();
    Column group = col(Selection.GROUP);
    DataType groupType = cells.schema().apply(Selection.GROUP).dataType();
    // Without a stated count Spark sizes partitions by bytes, and gives a whole screen to one task.
    return cells
        .repartition(
            partitions > 0 ? partitions : TASKS_PER_CORE * context.defaultParallelism(), group)
        .groupBy(group)
        .as(
            Encoders.row(new StructType().add(Selection.GROUP, groupType)),
            Encoders.row(cells.schema()))
        .flatMapSortedGroups(
            new Column[] {col(Selection.ORDER)},
            fitGroup,
            Encoders.row(Results.schema(groupType, paths)));
  }
}
