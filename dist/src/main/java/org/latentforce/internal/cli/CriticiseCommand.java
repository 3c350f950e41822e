package org.latentforce.internal.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.latentforce.Fit;
import org.latentforce.Review;
import org.latentforce.error.InputException;
import org.latentforce.internal.model.components.Spelling;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code lfm criticise}. */
@Command(
    name = "criticise",
    description = {
      "Test a saved fit: predictive checks, MMD against a reference, held-out NLPD.",
      "",
      "Without --against, --curve or --held-out, it does all that applies. With any of them, it"
          + " does only what they ask."
    },
    footerHeading = "%nExamples:%n",
    footer = {
      "  lfm criticise out",
      "  lfm criticise out --held-out later.csv      NLPD, beside Laplace's",
      "  lfm criticise out --against nuts-out --curve --out checks"
    })
final class CriticiseCommand implements Subcommand {
  private static final String EXACT = "exact";
  private static final String LAPLACE = "laplace";

  @Parameters(index = "0", paramLabel = "DIR", description = "A fit's folder, or its fit.lfm.")
  Path fit = Path.of("");

  @Option(
      names = "--against",
      paramLabel = "exact|laplace|DIR",
      description =
          "The reference of the MMD test: the exact posterior of a linear Gaussian model, the"
              + " Laplace approximation, or another fit. Default: the best that is at hand.")
  @Nullable String against;

  @Option(
      names = "--curve",
      description = "Also run the MMD test along training, which is replayed.")
  boolean curve;

  @Option(
      names = "--held-out",
      paramLabel = "FILE",
      description = "A table of rows that were not fitted, to score by their NLPD.")
  @Nullable Path heldOut;

  @Option(
      names = "--draws",
      paramLabel = "N",
      description = "The draws on each side of the MMD test. Default: " + Review.USUAL_DRAWS + ".")
  int draws = Review.USUAL_DRAWS;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "The random seed of the MMD test. Default: the fit's.")
  @Nullable Long seed;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Also write criticism.json here, with any held-out.csv and mmd.svg.")
  @Nullable Path out;

  @Mixin TableOptions table = new TableOptions();

  @Mixin RunOptions options = new RunOptions();

  @Override
  public int run(Console console) {
    Review review = Review.defaults().withDraws(draws);
    review = seed == null ? review : review.withSeed(seed);
    review = curve ? review.withCurve() : review;
    try (Workbench bench = options.open(console)) {
      Fit saved = bench.latentforce().load(fit);
      review = table.read(saved, heldOut).map(review::withHeldOut).orElse(review);
      review = against == null ? review : against(against, review, bench);
      console.print(saved.criticism(bench.options(out)).review(review).text());
      if (out != null) {
        bench.inform("The results are in " + out + ".");
      }
    }
    return 0;
  }

  private static Review against(String name, Review review, Workbench bench) {
    if (name.equals(EXACT)) {
      return review.againstExact();
    }
    if (name.equals(LAPLACE)) {
      return review.againstLaplace();
    }
    if (!Files.exists(Path.of(name))) {
      throw new InputException(
          "--against %s: there is no such fit. %s"
              .formatted(
                  name,
                  Spelling.suggest(
                      name, List.of(EXACT, LAPLACE), "Give exact, laplace, or a fit's folder.")));
    }
    return review.against(bench.latentforce().load(Path.of(name)), name);
  }
}
