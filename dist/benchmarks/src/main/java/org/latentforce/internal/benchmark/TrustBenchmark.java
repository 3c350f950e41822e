package org.latentforce.internal.benchmark;

import java.io.IOException;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.latentforce.FitOptions;
import org.latentforce.Latentforce;
import org.latentforce.Model;
import org.latentforce.error.InferenceException;
import org.latentforce.internal.benchmark.known.KnownModel;
import org.latentforce.internal.model.system.Seeds;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "trust",
    showDefaultValues = true,
    description = {
      "Fits random small models whose posteriors are known, and counts the verdicts.",
      "Exits with 1 if a wrong fit passed."
    })
final class TrustBenchmark extends SpeedBenchmark {
  /** The thresholds of the checks were set on the models before this one, and never on the rest. */
  private static final int FIRST_UNSEEN = 201;

  @Option(names = "--method", description = "auto, vi or nuts.")
  Method method = Method.AUTO;

  @Option(names = "--first", paramLabel = "N", description = "The number of the first model.")
  int first = FIRST_UNSEEN;

  @Option(names = "--models", paramLabel = "N", description = "How many to fit.")
  int models = 60;

  @Option(names = "--out", paramLabel = "DIR", description = "Keep the models and their fits here.")
  @Nullable Path out;

  private enum Outcome {
    RIGHT_AND_PASSED,
    WRONG_AND_PASSED,
    RIGHT_BUT_FLAGGED,
    WRONG_AND_FLAGGED;

    String words() {
      return name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }
  }

  @Override
  boolean run(Path scratch) throws IOException {
    Map<Outcome, Integer> counts = new EnumMap<>(Outcome.class);
    heading("Model", "Kind", "Seconds", "Shift; width", "Outcome");
    try (Latentforce engine = Latentforce.create()) {
      for (int number = first; number < first + models; number++) {
        counts.merge(
            fit(engine, number, (out == null ? scratch : out).resolve("model-" + number)),
            1,
            Integer::sum);
      }
    }
    heading("Outcome", "Models");
    for (Outcome outcome : Outcome.values()) {
      row(outcome.words(), counts.getOrDefault(outcome, 0));
    }
    return !counts.containsKey(Outcome.WRONG_AND_PASSED);
  }

  private Outcome fit(Latentforce engine, int number, Path folder) throws IOException {
    KnownModel known = KnownModel.draw(new Seeds(number).generator());
    known.write(folder);
    Model model = Model.load(folder.resolve("model.conf")).with("inference.method", method.key());
    long start = System.nanoTime();
    Outcome outcome = Outcome.WRONG_AND_FLAGGED;
    String accuracy;
    try {
      boolean passed =
          engine
              .fit(
                  model,
                  engine.readData(model),
                  FitOptions.defaults().withOutput(folder.resolve("fit")))
              .diagnostics()
              .reliable();
      Score score = Score.of(folder, folder.resolve("fit"), method);
      accuracy = accuracy(score);
      if (passed) {
        outcome = score.holds() ? Outcome.RIGHT_AND_PASSED : Outcome.WRONG_AND_PASSED;
      } else if (score.holds()) {
        outcome = Outcome.RIGHT_BUT_FLAGGED;
      }
    } catch (InferenceException e) {
      accuracy = "no fit";
    }
    row(number, known.kind(), (System.nanoTime() - start) / 1e9, accuracy, outcome.words());
    return outcome;
  }
}
