package org.latentforce.spark;

import static org.apache.spark.sql.functions.col;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.latentforce.Curves;
import org.latentforce.Data;
import org.latentforce.Latentforce;
import org.latentforce.Model;
import org.latentforce.error.InputException;

class GroupFitterTest {
  private static SparkSession spark;

  @BeforeAll
  static void start(@TempDir Path folder) {
    spark =
        SparkSession.builder()
            .master("local[2]")
            .config("spark.driver.host", "127.0.0.1")
            .config("spark.driver.bindAddress", "127.0.0.1")
            .config("spark.ui.enabled", false)
            .config("spark.default.parallelism", 1)
            .config("spark.sql.warehouse.dir", folder.toString())
            .config("spark.sql.session.timeZone", "Europe/London")
            .getOrCreate();
  }

  @AfterAll
  static void stop() {
    spark.stop();
  }

  private static Map<String, List<Object>> fit(Model model, Dataset<Row> data) {
    return Screen.comparable(
        GroupFitter.of(model, "gene").withPartitions(2).fit(data).collectAsList());
  }

  @Test
  void equalsTheLocalFitsWhateverTheOrderAndPartitioning() {
    Model model = Screen.MODEL;
    Dataset<Row> data = spark.createDataFrame(Screen.rows(12, 1), Screen.SCHEMA);
    int engines = CountingPlugin.ENGINES.get();

    Dataset<Row> results = GroupFitter.of(model, "gene").fit(data).cache();
    Dataset<Row> ranked =
        results
            .where("status = 'fitted'")
            .orderBy(col("log_evidence").desc())
            .select("group", "log_evidence", "parameters.level.mean");

    List<Row> rows = results.collectAsList();
    assertThat(CountingPlugin.ENGINES.get() - engines).as("driver and executor").isEqualTo(2);
    assertThat(Screen.comparable(rows)).isEqualTo(Screen.local(model, Screen.rows(12, 2)));
    assertThat(rows).filteredOn(row -> row.getAs("status").equals("fitted")).hasSize(11);
    Map<String, List<Object>> byGroup = Screen.comparable(rows);
    assertThat(ranked.collectAsList())
        .isNotEmpty()
        .allMatch(row -> byGroup.get(row.getString(0)).get(2).equals(row.getDouble(1)))
        .allMatch(row -> Math.abs(row.getDouble(2)) < 3);
    Dataset<Row> scattered =
        spark.createDataFrame(Screen.rows(12, 3), Screen.SCHEMA).repartition(5);
    assertThat(
            GroupFitter.of(model, "gene")
                .withPartitions(1)
                .fit(scattered)
                .where("status = 'fitted'")
                .collectAsList())
        .containsExactlyInAnyOrderElementsOf(results.where("status = 'fitted'").collectAsList());
  }

  @Test
  void aTroughStaysBeforeItsDoseOrIsRefused() throws Exception {
    Path folder = Path.of(getClass().getResource("/faults/spark-trough").toURI());
    GroupFitter fitter =
        GroupFitter.of(Model.load(folder.resolve("model.conf")), "ID").withPartitions(1);
    Dataset<Row> data =
        spark.read().option("header", true).csv(folder.resolve("data.csv").toString());
    assertThat(fitter.fit(data).first().<String>getAs("error"))
        .contains("rows 3 and 4", "[dose]", "withOrder");

    Dataset<Row> shuffled =
        data.withColumn("line", functions.monotonically_increasing_id())
            .orderBy(col("line").desc());
    assertThat(
            fitter.withOrder("line").fit(shuffled).select("parameters.v.mean").first().getDouble(0))
        .isCloseTo(10.04, within(0.1));
    assertThat(
            fitter
                .withOrder("ID")
                .fit(data.withColumn("ID", col("ID").cast("int")))
                .first()
                .<String>getAs("status"))
        .isEqualTo("invalid");
    assertRefused(fitter.withOrder("TIME"), data, "cannot give the order");
  }

  @Test
  void theTableHasColumnsThatTheModelDoesNotName() {
    Dataset<Row> data =
        spark.sql("SELECT 'a' AS gene, 0 AS t, array(1) AS list, 1 AS y, 3 AS ADDL");
    try (Latentforce latentforce = Latentforce.create()) {
      Selection selection = new Selection(data, "gene", null, latentforce, Screen.MODEL);
      assertThat(
              Selection.table(selection.names(), selection.cells().collectAsList()).csv().lines())
          .containsExactly("gene,t,y,ADDL", "a,0,1,3");
    }
  }

  @Test
  void readsNumbersOfEveryTypeUnderAnyName() {
    Model model =
        Screen.MODEL
            .with("data", "{ time = \"day.no\", series = site }")
            .with("observations.n", "poisson(dose * exp(u + on))");
    Dataset<Row> data =
        spark.sql(
            """
            SELECT * FROM VALUES
              (7L, 1700000000000000001L, 1Y, 0.250BD, 3S, 0.1F, true, array(1)),
              (7L, 1700000000000000002L, 1Y, NULL, 0S, 1.3F, false, array(2)),
              (7L, 1700000000000000004L, 2Y, -1.125BD, NULL, NULL, NULL, NULL)
            AS rows(Gene, `day.no`, site, Y, n, dose, `on`, unused)
            """);
    Data local =
        Data.builder()
            .column("gene", 7, 7, 7)
            .column(
                "day.no",
                List.of("1700000000000000001", "1700000000000000002", "1700000000000000004"))
            .column("site", 1, 1, 2)
            .column("y", 0.25, Double.NaN, -1.125)
            .column("n", 3, 0, Double.NaN)
            .column("dose", 0.1, 1.3, Double.NaN)
            .column("on", 1, 0, Double.NaN)
            .build();
    Map<String, List<Object>> results = fit(model, data);
    assertThat(results.get("7")).contains("FITTED");
    assertThat(results).isEqualTo(Screen.local(model, local));
    assertThat(GroupFitter.of(model, "gene").fit(data).schema().apply("group").dataType().sql())
        .isEqualTo("BIGINT");
  }

  @Test
  void readsDatesAndTimestampsAndReportsPaths() {
    // London's clocks went forward an hour at 01:00 on 31 March 2024.
    Dataset<Row> data =
        spark.sql(
            """
            SELECT * FROM VALUES
              ('a', DATE'2024-03-30', TIMESTAMP'2024-03-31 00:30', TIMESTAMP_NTZ'2024-03-31 00:30', 0.1D),
              ('a', DATE'2024-03-31', TIMESTAMP'2024-03-31 03:30', TIMESTAMP_NTZ'2024-03-31 03:30', 0.5D)
            AS rows(gene, day, instant, clock, y)
            """);
    assertPaths(data, "day", "days", List.of("2024-03-30", "2024-03-31"), 1);
    assertPaths(data, "instant", "hours", List.of("2024-03-31T00:30Z", "2024-03-31T02:30Z"), 2);
    assertPaths(data, "clock", "hours", List.of("2024-03-31 00:30", "2024-03-31 03:30"), 3);
  }

  private static void assertPaths(
      Dataset<Row> data, String time, String unit, List<String> times, double span) {
    Model model = Screen.MODEL.with("data.time", time).with("data.time_unit", unit);
    Row result = GroupFitter.of(model, "gene").withPartitions(1).withPaths().fit(data).first();
    assertThat(result.<String>getAs("error")).isNull();
    List<Row> points = result.getList(result.fieldIndex("paths"));
    try (Latentforce latentforce = Latentforce.create()) {
      Curves local =
          latentforce
              .fit(model, Data.builder().column(time, times).column("y", 0.1, 0.5).build())
              .paths();
      assertThat(points.stream().map(Screen::summary).toList())
          .isEqualTo(local.estimates("u").stream().map(Screen::summary).toList());
    }
    Row last = points.get(points.size() - 1);
    assertThat(last.<String>getAs("name")).isEqualTo("u");
    assertThat(last.<Double>getAs("t")).isEqualTo(span);
    assertThat(last.<String>getAs("time")).startsWith("2024-03-31");
  }

  @Test
  void returnsFailuresAsRows() {
    Model model =
        Screen.MODEL
            .with("states.x", "{ derivative = \"sqrt(2 - t)\", initial = 0 }")
            .with("observations.y", "normal(level + u + x, sd)");
    Dataset<Row> data =
        spark.sql(
            """
            SELECT * FROM VALUES
              ('good', 0, '0.1'), ('good', 1, 'NA'), ('text', 1, 'oops'), ('text', 0, '1'),
              ('broken', 0, '1'), ('broken', 5, '1'), (NULL, 0, '1'), ('timeless', NULL, '1')
            AS rows(gene, time, y)
            """);
    List<Row> rows =
        GroupFitter.of(model, "gene").withPaths().withPartitions(2).fit(data).collectAsList();
    assertThat(rows.stream().map(row -> row.get(0) + " " + row.get(2)))
        .containsExactlyInAnyOrder(
            "good fitted", "text invalid", "broken failed", "null invalid", "timeless invalid");
    assertThat(rows.stream().map(row -> row.<String>getAs("error")))
        .anyMatch(error -> error != null && error.contains("row 1: 'oops' in column 'y'"));
    assertThat(rows)
        .filteredOn(row -> row.getAs("error") != null)
        .allMatch(row -> row.getAs("log_evidence") == null && row.getAs("paths") == null);
    assertThat(fit(model, data.limit(0))).isEmpty();
  }

  @Test
  void refusesAWrongModelOrColumnBeforeAnyJob() {
    Dataset<Row> data = spark.createDataFrame(Screen.rows(1, 1), Screen.SCHEMA);
    GroupFitter fitter = GroupFitter.of(Screen.MODEL, "gene");
    assertRefused(GroupFitter.of(Screen.MODEL, "gena"), data, "Did you mean 'gene'?");
    assertRefused(
        GroupFitter.of(Screen.MODEL.with("observations.y", "normal(levle, sd)"), "gene"),
        data,
        "Did you mean 'level'?");
    assertRefused(fitter, data.drop("t"), "data.time");
    assertRefused(fitter, data.drop("y"), "'y'");
    assertRefused(fitter, data.selectExpr("gene", "t", "array(y) AS y"), "array<double>");
    assertThatThrownBy(() -> fitter.withPartitions(0)).isInstanceOf(InputException.class);
  }

  private static void assertRefused(GroupFitter fitter, Dataset<Row> data, String message) {
    assertThatThrownBy(() -> fitter.fit(data))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }
}
