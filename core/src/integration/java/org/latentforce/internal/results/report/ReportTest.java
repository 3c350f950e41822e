package org.latentforce.internal.results.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.common.hash.Hashing;
import java.io.ByteArrayInputStream;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ForkJoinPool;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;
import org.latentforce.internal.engine.checks.Diagnosis;
import org.latentforce.internal.engine.checks.Verdict;
import org.latentforce.internal.engine.loop.Result;
import org.latentforce.internal.engine.loop.SmallFits;
import org.latentforce.internal.engine.statistics.Summary;
import org.latentforce.internal.model.system.Workers;
import org.latentforce.internal.model.table.Table;
import org.latentforce.internal.results.chart.Text;

class ReportTest {
  private static final String QUICK =
      "inference { draws = 64, iterations = 20, flow = none, starts = 1 }\n";

  @Test
  void thePageHasItsSectionsInOrderAndNamesWhatMadeIt() {
    String page = Fits.report(Fits.awkward()).get(Report.PAGE);
    assertThat(page)
        .containsSubsequence(
            "id=\"verdict\"",
            "R-hat",
            "id=\"fit\"",
            "id=\"paths\"",
            "id=\"parameters\"",
            "id=\"pairs\"",
            "id=\"checks\"",
            "id=\"convergence\"",
            "chain 4",
            "id=\"model\"",
            "matern32(1e-12, 8)",
            "id=\"provenance\"")
        .contains("days since 2024-02-10", "&lt;i&gt;.csv, 16 rows", "site north", " Feb<")
        .contains(Text.escape(Fits.SCRIPT), Text.escape(Fits.IMAGE))
        .doesNotContain("<script", "<img", "someone", "http:", "https:");
  }

  @Test
  void everyFigureIsAWellFormedFileWithANameOfItsOwn() throws Exception {
    Map<String, String> files = new LinkedHashMap<>(Fits.report(Fits.awkward()));
    String page = files.remove(Report.PAGE);
    assertThat(files)
        .containsKeys(
            "figures/path-u.svg",
            "figures/path-u-2.svg",
            "figures/predictive-script-ran-1-script.svg",
            "figures/chains.svg");
    for (Map.Entry<String, String> file : files.entrySet()) {
      assertThat(file.getKey()).matches("figures/[a-z0-9_-]+\\.svg");
      assertThat(page).contains("href=\"" + file.getKey() + "\"");
      var in = new ByteArrayInputStream(file.getValue().getBytes(UTF_8));
      var root =
          DocumentBuilderFactory.newDefaultNSInstance()
              .newDocumentBuilder()
              .parse(in)
              .getDocumentElement();
      assertThat(root.getNamespaceURI()).isEqualTo("http://www.w3.org/2000/svg");
    }
  }

  @Test
  void namesThatCleanAlikeStayApart() {
    FigureNames names = new FigureNames();
    assertThat(
            List.of("path-x", "path-X", "path-x-2", "path-x'", "path-../α", "path-β").stream()
                .map(names::claim))
        .containsExactly(
            "path-x.svg",
            "path-x-2.svg",
            "path-x-2-2.svg",
            "path-x-prime.svg",
            "path.svg",
            "path-2.svg");
  }

  @Test
  void neitherTheLocaleNorTheThreadsChangeAByte() {
    Map<String, String> usual = Fits.report(Fits.awkward());
    Locale before = Locale.getDefault();
    try {
      Locale.setDefault(Locale.forLanguageTag("tr-TR"));
      Workers two = new Workers(ForkJoinPool.commonPool(), 2, () -> false);
      assertThat(Report.files(Fits.awkward(), two)).isEqualTo(usual);
    } finally {
      Locale.setDefault(before);
    }
  }

  @Test
  void theVerdictIsStatedWithEachWarning() {
    assertThat(pageWith(new Verdict(false, List.of("First <fault>.", "Second fault."))))
        .contains(
            "Do not rely on this fit", "<li>First &lt;fault&gt;.</li>", "<li>Second fault.</li>")
        .doesNotContain("can be trusted");
    assertThat(pageWith(new Verdict(true, List.of()))).contains("This fit can be trusted");
  }

  @Test
  void dataGoesOnThePathThatItsLikelihoodIsCentredOn() {
    Map<String, String> columns = new LinkedHashMap<>();
    columns.put("plain", "normal(u, 0.3)");
    columns.put("heavy", "cauchy(u, 0.3)");
    columns.put("skewed", "lognormal(u + 1, 0.8)");
    columns.put("counts", "poisson(exp(u + 1))");
    columns.put("waits", "gamma(2, 2 / rate)");
    columns.put("proportional", "normal(rate, 0.3 * rate)");
    columns.put("shifted", "normal(u + 3, 1)");
    columns.put("doubled", "normal(2 * u, 100)");
    columns.put("volatile", "normal(0, 1e6 * rate)");
    StringBuilder model =
        new StringBuilder(
            QUICK + "forces.u = \"matern32(1, 4)\"\ndefinitions.rate = \"exp(u + 1)\"\n");
    Table.Builder table =
        Table.builder("data").add("t", IntStream.range(0, 8).asDoubleStream().toArray());
    columns.forEach(
        (name, likelihood) -> {
          model.append("observations.%s = \"%s\"\n".formatted(name, likelihood));
          boolean positive = !List.of("plain", "heavy", "doubled").contains(name);
          table.add(
              name,
              IntStream.range(0, 8)
                  .mapToDouble(i -> positive ? 1 + i : Math.log(1 + i) - 1)
                  .toArray());
        });
    Result result = SmallFits.fit(model.toString(), table.build());
    List<String> names = List.copyOf(columns.keySet());
    Centring centring = new Centring(result);
    Timeline timeline = new Timeline(result);
    assertThat(centring.on(0, timeline)).map(names::get).containsExactly("plain", "heavy");
    assertThat(centring.on(1, timeline))
        .map(names::get)
        .containsExactly("skewed", "counts", "waits", "proportional");
    assertThat(Fits.report(result).get("figures/path-u.svg"))
        .contains("data: plain")
        .doesNotContain("shifted");
  }

  @Test
  void priorCurvesMatchTheirKnownDensities() {
    String model =
        """
        parameters {
          cut { prior = "normal(1, 2)", lower = 0 }
          scale = "lognormal(0.5, 0.7)"
          parent = "normal(0, 3)"
          child = "normal(parent, 4)"
        }
        forces.u = "matern32(scale, cut)"
        observations.y = "normal(u + child, 1)"
        """;
    double[] values = {0, 1};
    Priors priors =
        new Priors(
            SmallFits.study(
                model, Table.builder("data").add("t", values).add("y", values).build()));
    double[] places = {0.5, 1.5, 2.5};
    double[] cut = priors.density(scalar(0, false), places);
    double[] scale = priors.density(scalar(1, true), places);
    double[] child = priors.density(scalar(3, false), places);
    NormalDistribution whole = NormalDistribution.of(1, 2);
    for (int i = 0; i < places.length; i++) {
      assertThat(cut[i])
          .isCloseTo(whole.density(places[i]) / whole.survivalProbability(0), within(1e-9));
      assertThat(scale[i])
          .isCloseTo(NormalDistribution.of(0.5, 0.7).density(places[i]), within(1e-9));
      // Bias 0.002 and standard error 0.003, so about one seed in 1,000 would fail.
      assertThat(child[i]).isCloseTo(NormalDistribution.of(0, 5).density(places[i]), within(0.012));
    }
  }

  @Test
  void manySeriesAreCappedWithANoteAndNoParameterIsNeeded() {
    Table table =
        Table.builder("data")
            .add("t", Fits.text(60, i -> Integer.toString(i % 2)))
            .add("id", Fits.text(60, i -> Integer.toString(i / 2)))
            .add("y", Fits.text(60, i -> "1"))
            .build();
    String model =
        QUICK
            + "data.series = id\nforces.u = \"matern32(1, 2)\"\nobservations.y = \"normal(u, 1)\"";
    assertThat(Fits.report(SmallFits.fit(model, table)).get(Report.PAGE))
        .contains("Only the first 24 of 30 series", "u · id 23", "no uncertain parameters")
        .doesNotContain("u · id 24", "id=\"pairs\"");
  }

  @Test
  void theHashIsThatOfThePlainCsvFile() {
    Table table =
        Table.builder("data")
            .add("t", new String[] {"0", "1"})
            .add("y", new String[] {"2.50", ""})
            .build();
    assertThat(Provenance.hash(table))
        .isEqualTo(Hashing.sha256().hashString("t,y\n0,2.50\n1,\n", UTF_8).toString());
  }

  @Test
  void numbersKeepTheDigitsThatTheirSpreadWarrants() {
    assertThat(Numbers.beside(1.23456, 0.13)).isEqualTo("1.23");
    assertThat(Numbers.beside(-1.23456e-6, 1.3e-7)).isEqualTo("−1.23×10⁻⁶");
    assertThat(Numbers.beside(1234567, 130000)).isEqualTo("1.23×10⁶");
    assertThat(Numbers.beside(1.7e12 + 3.25, 0.5)).isEqualTo("1700000000003.25");
    assertThat(Numbers.beside(5, 0)).isEqualTo("5");
    assertThat(Numbers.beside(Double.NaN, Double.NaN)).isEqualTo("undefined");
    assertThat(Numbers.fixed(Double.NEGATIVE_INFINITY, 2)).isEqualTo("−∞");
  }

  private static Scalar scalar(int index, boolean log) {
    return new Scalar(index, "", new double[0], Summary.of(new double[0]), log);
  }

  private static String pageWith(Verdict verdict) {
    Result fit = Fits.awkward();
    Diagnosis own = fit.diagnosis();
    Diagnosis diagnosis =
        new Diagnosis(
            own.method(),
            verdict,
            List.of(),
            own.steps(),
            own.measurements(),
            own.elboTrace(),
            null);
    return Fits.report(
            new Result(fit.study(), fit.posterior(), diagnosis, fit.training(), List.of()))
        .get(Report.PAGE);
  }
}
