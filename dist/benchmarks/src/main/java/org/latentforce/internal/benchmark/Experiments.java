package org.latentforce.internal.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.jspecify.annotations.Nullable;
import org.latentforce.error.InputException;
import org.latentforce.internal.analysis.criticism.Discrepancy;
import org.latentforce.internal.analysis.criticism.ExactPosterior;
import org.latentforce.internal.analysis.criticism.FittedDraws;
import org.latentforce.internal.analysis.criticism.HeldOut;
import org.latentforce.internal.engine.loop.Monitor;
import org.latentforce.internal.engine.loop.Result;
import org.latentforce.internal.engine.statistics.Mmd;
import org.latentforce.internal.engine.study.Study;
import org.latentforce.internal.model.components.Spelling;
import org.latentforce.internal.model.language.ModelSource;
import org.latentforce.internal.model.system.Workers;
import org.latentforce.internal.model.table.Table;
import org.latentforce.internal.results.chart.Figure;
import org.latentforce.internal.results.store.SavedFit;
import org.latentforce.internal.wiring.Discovery;
import org.latentforce.internal.wiring.Engine;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/**
 * The paper's four experiments, each under the published method and under the guided approximation,
 * and a case in which the guide needs the flow.
 */
@Command(
    name = "paper",
    description = {
      "Reruns the paper's experiments, under its own method and under --method vi.",
      "Prints the results, and writes them with the figures and the fits."
    })
final class Experiments implements Callable<Integer> {
  private static final List<String> NAMES =
      List.of("gp-regression", "poisson-counts", "toy", "five-genes", "sparse-counts");
  private static final String POSTERIOR = "inference.posterior";

  /** The time between the toy system's readings, which is its coarsest mesh. */
  private static final String TOY_READINGS_APART = "0.5";

  @Parameters(
      paramLabel = "EXPERIMENT",
      description =
          "Any of gp-regression, poisson-counts, toy, five-genes and sparse-counts. The default is all.")
  List<String> chosen = NAMES;

  @Option(names = "--out", required = true, paramLabel = "DIR", description = "The output folder.")
  Path out = Path.of("");

  @Option(
      names = "--genes",
      paramLabel = "FILE",
      description = "Measurements of the five genes, in place of the simulated ones.")
  @Nullable Path genes;

  @Option(names = "--iterations", paramLabel = "N", description = "Caps the steps of every fit.")
  @Nullable Integer iterations;

  @Option(names = "--draws", paramLabel = "N", description = "The draws from every fit.")
  @Nullable Integer draws;

  @Option(names = "--threads", paramLabel = "N", description = "They do not change the results.")
  int threads = Runtime.getRuntime().availableProcessors();

  @Spec @Nullable CommandSpec spec;

  private final Engine engine =
      Engine.of(Discovery.of(Experiments.class.getClassLoader(), List.of()));
  private final Findings findings = new Findings();
  private Workers workers = Workers.serial();

  @Override
  public Integer call() throws IOException {
    for (String name : chosen) {
      if (!NAMES.contains(name)) {
        throw new InputException(
            "unknown experiment '%s'. %s".formatted(name, Spelling.choices(name, NAMES)));
      }
    }
    if (threads < 1) {
      throw new InputException("--threads must be at least 1.");
    }
    // A mistake in the user's table must not wait for the experiments before it.
    if (genes != null) {
      study("five-genes", "default");
    }
    Files.createDirectories(out);
    ExecutorService executor = Executors.newCachedThreadPool();
    try {
      workers = new Workers(executor, threads, () -> false);
      for (String name : chosen) {
        commandLine().getErr().println("Running " + name + "...");
        findings.begin(name);
        switch (name) {
          case "gp-regression" -> draw(name, regression(name));
          case "poisson-counts" -> draw(name, counts(name));
          case "toy" -> draw(name, toy(name));
          case "five-genes" -> draw(name, PaperFigures.genes(dynamics(name)));
          default -> sparseCounts(name);
        }
        Files.writeString(out.resolve("results.md"), findings.toString());
      }
    } finally {
      executor.shutdown();
    }
    commandLine().getOut().print(findings);
    commandLine().getOut().flush();
    return 0;
  }

  private void draw(String name, Figure figure) throws IOException {
    Files.writeString(out.resolve(name + ".svg"), figure.svg());
  }

  private Figure regression(String name) throws IOException {
    Study study = study(name, "paper");
    ExactPosterior exact = new ExactPosterior(study);
    int count = Math.min(Discrepancy.USUAL_DRAWS, study.settings().draws());
    Discrepancy test = new Discrepancy(study, exact, count, study.seeds().child("mmd"), workers);
    TrainingCurve curve = new TrainingCurve(study, test);
    Comparison fits = compare(name, study, curve);
    List<Discrepancy.Point> points = curve.endingAt(fits.published().trained().state());
    Mmd last = points.get(points.size() - 1).mmd();
    Mmd guided = test.test(FittedDraws.of(fits.guided()));
    divergences(fits, exact.logEvidence(), exact.logEvidence());
    findings.add("MMD² from the exact posterior", "%.4f", last.squared(), guided.squared());
    findings.add("Its 95% threshold", "%.4f", last.threshold(), guided.threshold());
    return PaperFigures.regression(fits, exact, points);
  }

  private Figure counts(String name) throws IOException {
    Comparison fits = compare(name, study(name, "paper"), Monitor.NONE);
    Result guided = fits.guided();
    // With no states, the two transitions are the same, and so is the evidence.
    divergences(fits, evidence(guided), evidence(guided));
    Table unseen =
        engine.readTable(guided.study().plan().source(), folder(name).resolve("held-out.csv"));
    HeldOut published =
        HeldOut.score(FittedDraws.of(fits.published()), unseen, workers, done -> {});
    HeldOut usual = HeldOut.score(FittedDraws.of(guided), unseen, workers, done -> {});
    HeldOut laplace =
        HeldOut.score(FittedDraws.laplace(guided, workers), unseen, workers, done -> {});
    findings.add("Held-out NLPD", "%.3f", published.nlpd().mean(), usual.nlpd().mean());
    findings.add(
        String.format(Locale.ROOT, "The same less Laplace's %.3f", laplace.nlpd().mean()),
        withError(published.minus(laplace)),
        withError(usual.minus(laplace)));
    return PaperFigures.counts(fits, unseen);
  }

  /** Takes the published method's choices one at a time, to tell their errors apart. */
  private Comparison dynamics(String name) throws IOException {
    Comparison fits = compare(name, study(name, "paper"), Monitor.NONE);
    Study published = fits.published().study();
    Result target = fit(guidedLike(published, fits.guided().study()));
    findings.add(
        "The same for its transition alone", Comparison.distance(target, fits.guided()), "");
    double evidence = evidence(target);
    divergences(fits, evidence, evidence(fits.guided()));
    cause("KL with its transition alone", evidence, target);
    cause(
        "KL with that and mean-field parameters",
        evidence,
        fit(varied(target.study(), POSTERIOR, published.settings().posterior().text())));
    cause(
        "KL with that and no guide",
        evidence,
        fit(varied(published, POSTERIOR, target.study().settings().posterior().text())));
    return fits;
  }

  private Figure toy(String name) throws IOException {
    Comparison fits = dynamics(name);
    Study coarse = varied(fits.published().study(), "mesh.step", TOY_READINGS_APART);
    Study guided = varied(fits.guided().study(), "mesh.step", TOY_READINGS_APART);
    cause(
        "KL with a node only at each reading",
        evidence(fit(guidedLike(coarse, guided))),
        fit(coarse));
    return PaperFigures.toy(fits);
  }

  /** The guided approximation where its flow joins, and the same with the flow left out. */
  private void sparseCounts(String name) {
    Study study = study(name, "default");
    Result joined = fit(study);
    Result without = fit(varied(study, "inference.flow", "none"));
    // The evidence is the model's, so the better of its two estimates serves both.
    for (Result fit : List.of(joined, without)) {
      String which = fit.study().settings().flow() == null ? " without the flow" : " with the flow";
      findings.addGuided("Steps" + which, "%.0f", fit.trained().state().training().steps());
      findings.addGuided("KL" + which, "%.2f", evidence(joined) - elbo(fit));
      findings.addGuided(
          "Effective draws" + which, "%.0f", fit.diagnosis().weights().effectiveSize());
      findings.add("Reliable" + which, "", Boolean.toString(fit.verdict().reliable()));
    }
  }

  private void cause(String measure, double evidence, Result fit) {
    findings.addPublished(measure, "%.2f", evidence - elbo(fit));
  }

  /** A guided study under the published one's transition, which gives that model's evidence. */
  private Study guidedLike(Study published, Study guided) {
    return varied(guided, "inference.transition", published.settings().transition().text());
  }

  private Study varied(Study study, String key, String value) {
    Table table = study.dataset().table();
    return engine.compile(study.plan().source().with(key, value), table).bind(table);
  }

  private Result fit(Study study) {
    return engine.fitter().fit(study, workers, Monitor.NONE);
  }

  private Comparison compare(String name, Study published, Monitor monitor) throws IOException {
    Comparison fits =
        new Comparison(
            fit(name + "-paper", published, monitor),
            fit(name + "-guided", study(name, "default"), Monitor.NONE));
    findings.add("Steps", "%.0f", fits, fit -> fit.trained().state().training().steps());
    findings.add("Pareto k", "%.2f", fits, fit -> fit.diagnosis().weights().paretoK());
    findings.add(
        "Shift; widths, against the guided",
        Comparison.distance(fits.published(), fits.guided()),
        "");
    return fits;
  }

  private Result fit(String label, Study study, Monitor monitor) throws IOException {
    Result result = engine.fitter().fit(study, workers, monitor);
    SavedFit.of(result).writeTo(out.resolve(label + ".lfm"));
    return result;
  }

  private void divergences(Comparison fits, double publishedEvidence, double guidedEvidence) {
    findings.add(
        "KL to the posterior, in nats",
        "%.2f",
        publishedEvidence - elbo(fits.published()),
        guidedEvidence - elbo(fits.guided()));
  }

  private Study study(String name, String preset) {
    ModelSource source =
        ModelSource.read(folder(name).resolve("model.conf"))
            .with("inference.preset", preset)
            .with("inference.method", "vi");
    if (iterations != null) {
      source = source.with("inference.iterations", iterations.toString(), "--iterations");
    }
    if (draws != null) {
      source = source.with("inference.draws", draws.toString(), "--draws");
    }
    Table table = engine.readTable(source, name.equals("five-genes") ? genes : null);
    return engine.compile(source, table).bind(table);
  }

  private CommandLine commandLine() {
    return Objects.requireNonNull(spec).commandLine();
  }

  private static Path folder(String name) {
    return name.equals("sparse-counts")
        ? Cases.home().resolve("features").resolve(name)
        : Benchmarks.root().resolve("examples").resolve(name);
  }

  private static double evidence(Result result) {
    return result.diagnosis().evidence().log();
  }

  private static double elbo(Result result) {
    return result.diagnosis().weights().elbo();
  }

  private static String withError(HeldOut.Estimate estimate) {
    return String.format(Locale.ROOT, "%.3f ± %.3f", estimate.mean(), estimate.standardError());
  }
}
