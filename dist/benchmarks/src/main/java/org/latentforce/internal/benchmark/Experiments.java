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
import org.latentforce.internal.chart.Figure;
import org.latentforce.internal.criticism.Discrepancy;
import org.latentforce.internal.criticism.ExactPosterior;
import org.latentforce.internal.criticism.FittedDraws;
import org.latentforce.internal.criticism.HeldOut;
import org.latentforce.internal.fit.Engine;
import org.latentforce.internal.fit.Monitor;
import org.latentforce.internal.fit.Result;
import org.latentforce.internal.fit.Study;
import org.latentforce.internal.language.ModelSource;
import org.latentforce.internal.registry.Discovery;
import org.latentforce.internal.registry.Spelling;
import org.latentforce.internal.statistics.Mmd;
import org.latentforce.internal.store.SavedFit;
import org.latentforce.internal.system.Workers;
import org.latentforce.internal.table.Table;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The paper's four experiments, each under the published method and under the default. */
@Command(
    name = "paper",
    description = {
      "Reruns the paper's experiments, under its own method and under the default.",
      "Prints the results, and writes them with the figures and the fits."
    })
final class Experiments implements Callable<Integer> {
  private static final List<String> NAMES =
      List.of("gp-regression", "poisson-counts", "toy", "five-genes");

  @Parameters(
      paramLabel = "EXPERIMENT",
      description = "Any of gp-regression, poisson-counts, toy and five-genes. The default is all.")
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
    // A mistake in the user's table must not wait for the experiments before it.
    if (genes != null) {
      study("five-genes", "default");
    }
    Files.createDirectories(out);
    ExecutorService executor = Executors.newCachedThreadPool();
    try {
      workers = new Workers(executor, Runtime.getRuntime().availableProcessors(), () -> false);
      for (String name : chosen) {
        commandLine().getErr().println("Running " + name + "...");
        findings.begin(name);
        Figure figure =
            switch (name) {
              case "gp-regression" -> regression(name);
              case "poisson-counts" -> counts(name);
              case "toy" -> PaperFigures.toy(dynamics(name));
              default -> PaperFigures.genes(dynamics(name));
            };
        Files.writeString(out.resolve(name + ".svg"), figure.svg());
        Files.writeString(out.resolve("results.md"), findings.toString());
      }
    } finally {
      executor.shutdown();
    }
    commandLine().getOut().print(findings);
    commandLine().getOut().flush();
    return 0;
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
    Mmd standard = test.test(FittedDraws.of(fits.standard()));
    divergences(fits, exact.logEvidence(), exact.logEvidence());
    findings.add("MMD² from the exact posterior", "%.4f", last.squared(), standard.squared());
    findings.add("Its 95% threshold", "%.4f", last.threshold(), standard.threshold());
    return PaperFigures.regression(fits, exact, points);
  }

  private Figure counts(String name) throws IOException {
    Comparison fits = compare(name, study(name, "paper"), Monitor.NONE);
    Result standard = fits.standard();
    // With no states, the two transitions are the same, and so is the evidence.
    divergences(fits, evidence(standard), evidence(standard));
    Table unseen =
        engine.readTable(standard.study().plan().source(), folder(name).resolve("held-out.csv"));
    HeldOut published =
        HeldOut.score(FittedDraws.of(fits.published()), unseen, workers, done -> {});
    HeldOut usual = HeldOut.score(FittedDraws.of(standard), unseen, workers, done -> {});
    HeldOut laplace =
        HeldOut.score(FittedDraws.laplace(standard, workers), unseen, workers, done -> {});
    findings.add("Held-out NLPD", "%.3f", published.nlpd().mean(), usual.nlpd().mean());
    findings.add(
        String.format(Locale.ROOT, "The same less Laplace's %.3f", laplace.nlpd().mean()),
        withError(published.minus(laplace)),
        withError(usual.minus(laplace)));
    return PaperFigures.counts(fits, unseen);
  }

  /** A guided fit under the preset's transition tells the nugget's error from the flow's. */
  private Comparison dynamics(String name) throws IOException {
    Comparison fits = compare(name, study(name, "paper"), Monitor.NONE);
    Study usual = fits.standard().study();
    ModelSource source =
        usual
            .plan()
            .source()
            .with("inference.transition", fits.published().study().settings().transition().text());
    Study guided = engine.compile(source, usual.dataset().table()).bind(usual.dataset().table());
    Result target = engine.fitter().fit(guided, workers, Monitor.NONE);
    findings.add(
        "The same for its transition alone", Comparison.distance(target, fits.standard()), "");
    divergences(fits, evidence(target), evidence(fits.standard()));
    return fits;
  }

  private Comparison compare(String name, Study published, Monitor monitor) throws IOException {
    Comparison fits =
        new Comparison(
            fit(name + "-paper", published, monitor),
            fit(name + "-default", study(name, "default"), Monitor.NONE));
    findings.add("Steps", "%.0f", fits, fit -> fit.trained().state().training().steps());
    findings.add("Pareto k", "%.2f", fits, fit -> fit.diagnosis().weights().paretoK());
    findings.add(
        "Shift; widths, against the default",
        Comparison.distance(fits.published(), fits.standard()),
        "");
    return fits;
  }

  private Result fit(String label, Study study, Monitor monitor) throws IOException {
    Result result = engine.fitter().fit(study, workers, monitor);
    SavedFit.of(result).writeTo(out.resolve(label + ".lfm"));
    return result;
  }

  private void divergences(Comparison fits, double publishedEvidence, double standardEvidence) {
    findings.add(
        "KL to the posterior, in nats",
        "%.2f",
        publishedEvidence - fits.published().diagnosis().weights().elbo(),
        standardEvidence - fits.standard().diagnosis().weights().elbo());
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
    return Benchmarks.root().resolve("examples").resolve(name);
  }

  private static double evidence(Result result) {
    return result.diagnosis().evidence().log();
  }

  private static String withError(HeldOut.Estimate estimate) {
    return String.format(Locale.ROOT, "%.3f ± %.3f", estimate.mean(), estimate.standardError());
  }
}
