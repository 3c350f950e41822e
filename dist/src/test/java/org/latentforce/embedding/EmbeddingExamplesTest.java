package org.latentforce.embedding;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.inject.Guice;
import com.google.inject.Injector;
import com.google.inject.multibindings.Multibinder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.latentforce.Comparison;
import org.latentforce.Criticism;
import org.latentforce.Data;
import org.latentforce.Design;
import org.latentforce.Estimate;
import org.latentforce.Fit;
import org.latentforce.FitOptions;
import org.latentforce.GroupResult;
import org.latentforce.Latentforce;
import org.latentforce.LatentforceModule;
import org.latentforce.LogDensity;
import org.latentforce.Model;
import org.latentforce.Prediction;
import org.latentforce.Progress;
import org.latentforce.Review;
import org.latentforce.Scoring;
import org.latentforce.Simulation;
import org.latentforce.embedding.HostTest.Twice;
import org.latentforce.spi.Plugin;

/** The examples of docs/embedding.md. */
class EmbeddingExamplesTest {
  private static double[] times = Tiny.TIMES;
  private static double[] readings = Tiny.VALUES;
  private static Latentforce latentforce;
  private static Model model;
  private static Data data;
  private static Fit fit;

  @BeforeAll
  static void firstFit() {
    latentforce = Latentforce.create();
    model =
        Model.builder()
            .parameter("rate", "lognormal(0, 0.5)")
            .force("u", "matern32(1, 2)")
            .state("x", "u - rate * x", "normal(0, 1)")
            .observation("y", "normal(x, 0.2)")
            .meshStep(0.5)
            .build();
    data = Data.builder().column("t", times).column("y", readings).build();
    fit = latentforce.fit(model, data);

    boolean trusted = fit.diagnostics().reliable();
    Estimate rate = fit.parameter("rate");
    double[] force = fit.paths().means("u");

    assertThat(trusted).isTrue();
    assertThat(rate.lower()).isPositive();
    assertThat(force).hasSize(11);
  }

  @AfterAll
  static void close() {
    latentforce.close();
  }

  @Test
  void space() {
    Model tissue =
        Model.builder()
            .grid("i", axis -> axis.cells(4).to("2").ends("0", "closed"))
            .field("u", u -> u.index("i").time("matern32(1, 4)").space("matern52(1, 3)"))
            .state("c_{i}", "diffusion(0.01, c_{i}) + u_{i}", "0")
            .observation("y", "normal(at(c_{i}, 1.2), 0.04)")
            .build();
    Model frame =
        Model.builder()
            .parameter("k", "lognormal(2, 0.2)")
            .force("u", "matern32(1, 1)")
            .matrix("K", new double[][] {{2, -1}, {-1, 1}})
            .matrix("L", List.of(0, "u"))
            .structure(
                "x", x -> x.mass("diag([2, 1])").stiffness("k * K").load("L").initial("0", "0"))
            .observation("y", "normal(x_2'', 0.05)")
            .build();

    assertThat(latentforce.outline(tissue).paths()).hasSize(8).contains("u_4", "c_4");
    assertThat(latentforce.outline(frame).paths())
        .containsExactlyInAnyOrder("u", "x_1", "x_1'", "x_2", "x_2'");
  }

  @Test
  void resultFiles(@TempDir Path folder) {
    FitOptions writing = FitOptions.defaults().withOutput(folder).withResume(true);
    Fit written = latentforce.fit(model, data, writing);
    written.predict(Design.horizon("3"), writing);
    written.criticism(writing).review(Review.defaults().withDraws(100));

    assertThat(folder.toFile().list()).contains("report.html", "predictions.csv", "criticism.json");
  }

  @Test
  void progressAndCriticism() {
    List<Progress> log = new ArrayList<>();
    AtomicBoolean stop = new AtomicBoolean();
    FitOptions options = FitOptions.defaults().withListener(log::add).withCancellation(stop::get);
    Model sampled = model.with("inference.method", "nuts").with("inference.draws", 400);
    Fit exact = latentforce.fit(sampled, data, options);

    assertThat(log.stream().map(Progress::phase).distinct())
        .containsExactly(
            Progress.Phase.STARTING,
            Progress.Phase.TRAINING,
            Progress.Phase.SAMPLING,
            Progress.Phase.DRAWING,
            Progress.Phase.CHECKING);
    Data unseen = Data.builder().column("t", 5.5, 6).column("y", -1, -0.8).build();

    Criticism criticism = fit.criticism();
    Criticism.MmdTest test = criticism.mmd(exact);
    double nlpd = criticism.heldOut(unseen).nlpd();
    double baseline = criticism.laplace().heldOut(unseen).nlpd();

    assertThat(test.pValue()).isBetween(0.0, 1.0);
    assertThat(nlpd).isCloseTo(baseline, within(0.3));
  }

  @Test
  void predictSaveAndSimulate(@TempDir Path folder) throws IOException {
    Prediction forecast = fit.predict(5.5, 6, 8);
    List<Estimate> state = forecast.paths().estimates("x");
    List<Estimate> reading = forecast.observations().estimates("y");

    assertThat(reading.get(0).variance()).isGreaterThan(state.get(0).variance());

    fit.save(folder.resolve("fit.lfm"));
    Fit again = latentforce.load(folder.resolve("fit.lfm"));

    assertThat(again.draws("rate")).isEqualTo(fit.draws("rate"));

    Data design = Data.builder().column("t", times).build();
    Simulation simulation = latentforce.simulate(model, design, Map.of("rate", 0.5));
    double[] truth = simulation.truth().path("u");

    assertThat(truth).hasSize(11);
  }

  @Test
  void compareAndUpdate() {
    Model rivals = model.with("variants.rough.forces.u", "matern12(1, 2)");
    Scoring scoring = Scoring.defaults().withOrigins(2).withRefits(2);
    Comparison comparison = latentforce.compare(rivals, data, scoring, FitOptions.defaults());
    double behind = comparison.variant("rough").byLeaveOneOut().orElseThrow().difference();

    assertThat(behind).isNotPositive();

    Fit current = fit.update(Data.builder().column("t", 5.5, 6).column("y", -1, -0.8).build());

    assertThat(current.data().rows()).isEqualTo(data.rows() + 2);
  }

  @Test
  void groups() {
    Data screen =
        Data.builder()
            .column("gene", List.of("A", "A", "B", "B"))
            .column("t", 0, 1, 0, 1)
            .column("y", 2, -2, 0, 0)
            .build();
    Map<String, double[]> forces = new ConcurrentHashMap<>();
    BiConsumer<GroupResult, Optional<Fit>> keep =
        (result, made) -> made.ifPresent(one -> forces.put(result.group(), one.paths().means("u")));
    List<GroupResult> ranked =
        latentforce.fitGroups(model, screen, "gene", FitOptions.defaults(), keep);

    assertThat(ranked).extracting(GroupResult::group).containsExactly("B", "A");
    assertThat(forces).containsOnlyKeys("A", "B");
  }

  @Test
  void anotherSampler() {
    LogDensity density = fit.logDensity();
    double[] position = new double[density.dimension()];
    double[] gradient = new double[density.dimension()];
    double logDensity = density.value(position, gradient);
    double rate = density.realise(position).parameter("rate");

    assertThat(logDensity).isFinite();
    assertThat(rate).isBetween(fit.parameter("rate").lower(), fit.parameter("rate").upper());
  }

  @Test
  void guice() {
    Executor pool = Runnable::run;
    Injector injector =
        Guice.createInjector(
            new LatentforceModule(),
            binder -> {
              binder.bind(LatentforceModule.EXECUTOR).toInstance(pool);
              Multibinder.newSetBinder(binder, Plugin.class).addBinding().to(Twice.class);
            });

    try (Latentforce guest = injector.getInstance(Latentforce.class)) {
      assertThat(guest.outline(model.with("definitions.both", "twice(rate)")).parameters())
          .contains("both");
    }
  }

  @Test
  void thePageQuotesThisFile() throws IOException {
    Path root = Path.of(System.getProperty("latentforce.root"));
    String source =
        Files.readString(
            root.resolve(
                "dist/src/test/java/org/latentforce/embedding/EmbeddingExamplesTest.java"));
    String page = Files.readString(root.resolve("docs/embedding.md"));
    assertThat(Pattern.compile("(?s)```java\n(.*?)```").matcher(page).results())
        .isNotEmpty()
        .allSatisfy(
            block ->
                assertThat(source).contains(block.group(1).indent(4).replaceAll("(?m)^ +$", "")));
  }
}
