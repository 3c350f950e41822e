package org.latentforce.internal.results.review;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.latentforce.error.InferenceException;
import org.latentforce.error.InputException;
import org.latentforce.internal.analysis.criticism.Comparand;
import org.latentforce.internal.analysis.criticism.Discrepancy;
import org.latentforce.internal.analysis.criticism.ExactPosterior;
import org.latentforce.internal.analysis.criticism.FittedDraws;
import org.latentforce.internal.engine.loop.Result;
import org.latentforce.internal.engine.posterior.Origin;
import org.latentforce.internal.engine.sampling.Trained;
import org.latentforce.internal.engine.statistics.Mmd;
import org.latentforce.internal.model.system.Workers;

/** The posteriors that a saved fit can be set beside. */
public final class Rivals {
  static final String FIT = "fit";
  static final String LAPLACE = "laplace";
  private static final String EXACT = "exact";

  /**
   * What a test takes for the truth.
   *
   * @param key its name in files
   * @param name its name in sentences
   * @param exact whether it is the posterior itself, and not another approximation
   */
  public record Reference(String key, String name, Comparand draws, boolean exact) {}

  private final Result result;
  private final Workers workers;
  private final Consumer<String> warnings;
  private @Nullable FittedDraws laplace;
  private boolean laplaceFailed;

  public Rivals(Result result, Workers workers, Consumer<String> warnings) {
    this.result = result;
    this.workers = workers;
    this.warnings = warnings;
  }

  FittedDraws fit() {
    return FittedDraws.of(result);
  }

  public Reference exact() {
    return new Reference(EXACT, "the exact posterior", new ExactPosterior(result.study()), true);
  }

  public Reference baseline() {
    return new Reference(LAPLACE, "the Laplace approximation", laplace(), false);
  }

  /** Another fit, with what sentences call its place. */
  public Reference other(Result other, String place) {
    if (!other.verdict().reliable()) {
      warnings.accept("The fit in " + place + " was judged unreliable, so it is a poor reference.");
    }
    return new Reference(
        "other", "the fit in " + place, FittedDraws.of(other), other.posterior().origin().exact());
  }

  /** The exact posterior, or else the fit's own exact draws, or else the Laplace approximation. */
  Optional<Reference> best() {
    if (ExactPosterior.suits(result.study())) {
      try {
        return Optional.of(exact());
      } catch (InputException e) {
        warnings.accept(String.valueOf(e.getMessage()));
      }
    }
    Origin origin = result.posterior().origin();
    return origin.exact()
        ? Optional.of(
            new Reference(origin.method(), "the fit's draws from " + origin.words(), fit(), true))
        : ifLaplaceWorks(found -> baseline());
  }

  /** Tests each posterior that is not itself the reference, by name. */
  Map<String, Mmd> test(Reference reference, Discrepancy discrepancy) {
    Map<String, Mmd> tests = new LinkedHashMap<>();
    if (!reference.draws.equals(fit())) {
      tests.put(FIT, discrepancy.test(fit()));
    }
    if (result.posterior().origin().exact()) {
      ifTrained()
          .ifPresent(
              trained ->
                  tests.put(
                      "variational",
                      discrepancy.test(FittedDraws.variational(result.study(), trained))));
    }
    if (!reference.key.equals(LAPLACE)) {
      ifLaplaceWorks(discrepancy::test).ifPresent(mmd -> tests.put(LAPLACE, mmd));
    }
    return tests;
  }

  /** A loaded fit that has lost its weights loses only the tests of them. */
  Optional<Trained> ifTrained() {
    try {
      return Optional.of(result.trained());
    } catch (InputException e) {
      warnings.accept("The tests of the trained approximation are left out. " + e.getMessage());
      return Optional.empty();
    }
  }

  /** A baseline that fails costs a warning, and none of the other results. */
  <T> Optional<T> ifLaplaceWorks(Function<FittedDraws, T> work) {
    try {
      return laplaceFailed ? Optional.empty() : Optional.of(work.apply(laplace()));
    } catch (InferenceException e) {
      laplaceFailed = true;
      warnings.accept(
          "The Laplace approximation is left out, because it failed: " + e.getMessage());
      return Optional.empty();
    }
  }

  private FittedDraws laplace() {
    if (laplace == null) {
      laplace = FittedDraws.laplace(result, workers);
    }
    return laplace;
  }
}
