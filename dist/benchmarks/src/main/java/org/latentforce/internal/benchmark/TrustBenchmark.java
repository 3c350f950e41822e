package org.latentforce.internal.benchmark;

import com.google.common.util.concurrent.Uninterruptibles;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.latentforce.FitOptions;
import org.latentforce.Latentforce;
import org.latentforce.Model;
import org.latentforce.error.InputException;
import org.latentforce.internal.benchmark.known.AwkwardModels;
import org.latentforce.internal.benchmark.known.KnownModel;
import org.latentforce.internal.benchmark.known.continuous.ContinuousModels;
import org.latentforce.internal.model.system.Seeds;
import picocli.CommandLine.Command;
import picocli.CommandLine.Help.Visibility;
import picocli.CommandLine.Option;

@Command(
    name = "trust",
    showDefaultValues = true,
    description = {
      "Fits random models whose posteriors are known, and counts the verdicts.",
      "Exits with 1 if a wrong fit passed."
    })
final class TrustBenchmark extends SpeedBenchmark {
  /** How long a fit that is given up may take to stop, before the next begins beside it. */
  private static final Duration GRACE = Duration.ofSeconds(10);

  /** The sets of numbered models. */
  enum Family {
    /** The engine is developed on those up to 320. */
    SMALL(201, 60),
    /** The engine is developed on the first hundred, and the rest are kept fresh. */
    CONTINUOUS(1, 100),
    /** Populations, outliers, noise that is a force, and peaks far out in the prior. */
    AWKWARD(1, 100);

    private final int first;
    private final int count;

    Family(int first, int count) {
      this.first = first;
      this.count = count;
    }

    KnownModel draw(int number) {
      RandomGenerator random = new Seeds(number).generator();
      return switch (this) {
        case SMALL -> KnownModel.draw(random);
        case CONTINUOUS -> ContinuousModels.draw(number, random);
        case AWKWARD -> AwkwardModels.draw(number, random);
      };
    }
  }

  @Option(
      names = "--family",
      description =
          "small has two parameters and a fixed step. continuous has no settings, and references for continuous time and exact kernels. awkward has populations, outliers, noise that is a force, and peaks far out in the prior.")
  Family family = Family.SMALL;

  @Option(names = "--method", description = "auto, vi or nuts.")
  Method method = Method.AUTO;

  @Option(
      names = "--first",
      paramLabel = "N",
      showDefaultValue = Visibility.NEVER,
      description = "The number of the first model: 201 if small, and otherwise 1.")
  @Nullable Integer first;

  @Option(
      names = "--models",
      paramLabel = "N",
      showDefaultValue = Visibility.NEVER,
      description = "How many to fit: 60 if small, and otherwise 100.")
  @Nullable Integer models;

  @Option(
      names = "--every",
      paramLabel = "N",
      description =
          "The step between their numbers. 20 keeps to one continuous kind, and 10 to one awkward kind.")
  int every = 1;

  @Option(names = "--limit", paramLabel = "SECONDS", description = "Give up a fit after this long.")
  double limit = 120;

  @Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      showDefaultValue = Visibility.NEVER,
      description = "Change a key of every model.")
  Map<String, String> settings = new LinkedHashMap<>();

  @Option(
      names = "--write",
      paramLabel = "DIR",
      description = "Write each model's file, table and reference here, and fit nothing.")
  @Nullable Path write;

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
    int start = first == null ? family.first : first;
    int count = models == null ? family.count : models;
    if (start < 1 || count < 1 || every < 1 || !(limit > 0)) {
      throw new InputException("--first, --models, --every and --limit must be positive.");
    }
    int[] numbers = IntStream.range(0, count).map(k -> start + k * every).toArray();
    if (write != null) {
      heading("Model", "Kind");
      for (int number : numbers) {
        row(number, written(number, write).kind());
      }
      return true;
    }
    Map<Outcome, Integer> counts = new EnumMap<>(Outcome.class);
    heading("Model", "Kind", "Seconds", "Shift; width", "Outcome");
    try (Latentforce engine = Latentforce.create()) {
      for (int number : numbers) {
        counts.merge(trial(engine, number, out == null ? scratch : out), 1, Integer::sum);
      }
    }
    heading("Outcome", "Models");
    for (Outcome outcome : Outcome.values()) {
      row(outcome.words(), counts.getOrDefault(outcome, 0));
    }
    return !counts.containsKey(Outcome.WRONG_AND_PASSED);
  }

  private static Path folder(Path parent, int number) {
    return parent.resolve("model-" + number);
  }

  private KnownModel written(int number, Path parent) throws IOException {
    KnownModel known = family.draw(number);
    known.write(folder(parent, number));
    return known;
  }

  /** A fit that fails or runs out of time gives no answer, so it is wrong but misleads nobody. */
  private Outcome trial(Latentforce engine, int number, Path parent) throws IOException {
    KnownModel known = written(number, parent);
    Path folder = folder(parent, number);
    long start = System.nanoTime();
    FutureTask<Boolean> fit = new FutureTask<>(() -> passes(engine, folder));
    Thread thread = new Thread(fit, "model-" + number);
    thread.setDaemon(true);
    thread.start();
    Outcome outcome = Outcome.WRONG_AND_FLAGGED;
    String accuracy;
    try {
      boolean passed = fit.get((long) (limit * 1000), TimeUnit.MILLISECONDS);
      outcome = passed ? Outcome.WRONG_AND_PASSED : Outcome.WRONG_AND_FLAGGED;
      Score score = Score.of(folder, folder.resolve("fit"), method);
      accuracy = accuracy(score) + (score.holds() ? "" : " at " + worst(score).at());
      if (score.holds()) {
        outcome = passed ? Outcome.RIGHT_AND_PASSED : Outcome.RIGHT_BUT_FLAGGED;
      }
    } catch (InputException e) {
      accuracy = "no score: " + e.getMessage();
    } catch (ExecutionException e) {
      accuracy = "no fit: " + String.valueOf(e.getCause()).lines().findFirst().orElse("");
    } catch (TimeoutException e) {
      accuracy = "no fit in time";
      fit.cancel(true);
      Uninterruptibles.joinUninterruptibly(thread, GRACE);
    } catch (InterruptedException e) {
      fit.cancel(true);
      Thread.currentThread().interrupt();
      throw new CancellationException("the benchmark was interrupted");
    }
    row(number, known.kind(), (System.nanoTime() - start) / 1e9, accuracy, outcome.words());
    return outcome;
  }

  private boolean passes(Latentforce engine, Path folder) {
    Model model = Model.load(folder.resolve("model.conf")).with("inference.method", method.key());
    for (Map.Entry<String, String> setting : settings.entrySet()) {
      model = model.with(setting.getKey(), setting.getValue());
    }
    FitOptions options = FitOptions.defaults().withOutput(folder.resolve("fit"));
    return engine.fit(model, engine.readData(model), options).diagnostics().reliable();
  }

  private static Score.Extreme worst(Score score) {
    Score.Tolerance tolerance = Score.Tolerance.of(score.method());
    return score.shift().value() > tolerance.mostShift()
        ? score.shift()
        : score.narrowest().value() < tolerance.leastWidth() ? score.narrowest() : score.widest();
  }
}
