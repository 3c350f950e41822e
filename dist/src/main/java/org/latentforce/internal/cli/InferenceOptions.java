package org.latentforce.internal.cli;

import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.latentforce.Model;
import picocli.CommandLine.Option;

/**
 * The options that stand for keys under {@code inference}, for any command that fits a model file.
 */
final class InferenceOptions {
  @Option(
      names = "--method",
      paramLabel = "NAME",
      completionCandidates = Methods.class,
      description =
          "auto, the default, for as much as the model needs; vi for variational draws; laplace for the same untrained; or a sampler, such as nuts.")
  @Nullable String method;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "The random seed. The same seed gives the same results.")
  @Nullable String seed;

  @Option(
      names = "--draws",
      paramLabel = "N",
      description = "How many posterior draws. Default: 4000.")
  @Nullable String draws;

  /** What the shell offers after {@code --method}. */
  static final class Methods implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return List.of("auto", "vi", "laplace", "nuts").iterator();
    }
  }

  Model applyTo(Model model) {
    return with(with(with(model, "method", method), "seed", seed), "draws", draws);
  }

  private static Model with(Model source, String name, @Nullable String value) {
    return value == null ? source : source.with("inference." + name, value, "--" + name);
  }
}
