package org.latentforce.internal.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.latentforce.internal.benchmark.Operation.Job;

/** One thing that can grow, with a simulated problem in which it alone does. */
enum Growing {
  ROWS(300),
  SERIES(20),
  PARAMETERS(6),
  COLUMNS(5),
  /** Those of a long table, which share a column and select their rows. */
  OBSERVATIONS(5),
  EVENTS(50),
  GROUPS(2),
  VARIANTS(2),
  HORIZON(300);

  private static final double NOISE = 0.3;

  /** The times of a record, of a subject's, and of one that must tell many parameters apart. */
  private static final int TIMES = 50;

  private static final int VISITS = 6;
  private static final int REGRESSION_TIMES = 200;

  /** Variants differ in the width of a prior. */
  private static final String COMMON =
      """
      data { file = data.csv, time = t }
      parameters { width = 0.5, noise = "lognormal(-1, width)" }
      """;

  private static final String FORCE =
      """
      parameters { variance = "lognormal(0, 0.5)", lengthscale = "lognormal(2, 0.5)" }
      forces.u = "matern32(variance, lengthscale)"
      """;

  private static final String DECAY =
      """
      parameters.rate = "lognormal(-1, 0.5)"
      observations.y = "normal(x, noise)"
      """;

  /** The smaller of the two sizes at which it is fitted. */
  final int usual;

  Growing(int usual) {
    this.usual = usual;
  }

  /** Whether a command's work depends on it. */
  boolean bearsOn(Operation operation) {
    return switch (this) {
      case GROUPS -> operation == Operation.FIT;
      case VARIANTS -> operation == Operation.CHECK || operation == Operation.COMPARE;
      case HORIZON -> operation == Operation.PREDICT;
      default -> true;
    };
  }

  /** Writes a model, its table and a hundredth as many later times into a new folder. */
  Job write(int size, Path folder) throws IOException {
    int times =
        switch (this) {
          case ROWS -> size;
          case SERIES -> VISITS;
          case PARAMETERS -> REGRESSION_TIMES;
          default -> TIMES;
        };
    Job job = new Job(folder, this == GROUPS ? "id" : null, this == HORIZON ? size : 0);
    int variants = this == VARIANTS ? size : 2;
    Files.createDirectories(folder);
    Files.writeString(
        job.model(),
        COMMON
            + model(size)
            + each(
                variants - 1,
                i -> "variants.v%s.parameters.width = %s\n".formatted(i, 0.5 + i / 100.0)));
    Files.writeString(folder.resolve("data.csv"), table(size, 0, times));
    Files.writeString(job.later(), table(size, times, Math.max(1, times / 100)));
    return job;
  }

  private String model(int size) {
    String index = "indices.i = \"1..%s\"\n".formatted(size);
    return switch (this) {
      case SERIES ->
          DECAY
              + """
              data.series = id
              parameters.spread = "lognormal(-1, 0.3)"
              parameters.k { per = series, prior = "lognormal(log(rate), spread)" }
              states.x { derivative = "-k * x", initial = 5 }
              """;
      case EVENTS ->
          DECAY
              + """
              states.x { derivative = "-rate * x", initial = 0 }
              events.dose.add.x = amount
              """;
      case PARAMETERS ->
          index
              + """
              parameters."b_{i}" = "normal(0, 1)"
              observations.y = "normal(sum([b_{i} * sin({i} * t / 21)]), noise)"
              """;
      case COLUMNS -> FORCE + index + "observations.\"y{i}\" = \"normal(u + sin({i}), noise)\"\n";
      case OBSERVATIONS ->
          FORCE
              + index
              + """
              observations."y{i}" { column = y, where.sensor = "s{i}" }
              observations."y{i}".likelihood = "normal(u + sin({i}), noise)"
              """;
      default -> FORCE + "observations.y = \"normal(u, noise)\"\n";
    };
  }

  private String table(int size, int first, int times) {
    RandomGenerator random = new SplittableRandom(first);
    DoubleUnaryOperator read = truth -> Math.rint(1e4 * random.nextGaussian(truth, NOISE)) / 1e4;
    String header =
        switch (this) {
          case SERIES, GROUPS -> "t,id,y";
          case COLUMNS -> "t" + each(size, i -> ",y" + i);
          case OBSERVATIONS -> "t,sensor,y";
          case EVENTS -> "t,amount,y";
          default -> "t,y";
        };
    return header + "\n" + each(times, i -> rows(size, first + i - 1, read));
  }

  /** The rows of one time, which for events are followed by the doses before the next. */
  private String rows(int size, int t, DoubleUnaryOperator read) {
    double force = Math.sin(t / 7.0) + Math.sin(t / 3.0) / 2;
    IntFunction<Double> sensor = i -> read.applyAsDouble(force + Math.sin(i));
    return switch (this) {
      case SERIES ->
          each(
              size,
              i ->
                  line(
                      t,
                      "s" + i,
                      read.applyAsDouble(5 * Math.exp(-t * Math.exp(Math.sin(i) / 2 - 1)))));
      case COLUMNS -> t + each(size, i -> "," + sensor.apply(i)) + "\n";
      case OBSERVATIONS, GROUPS -> each(size, i -> line(t, "s" + i, sensor.apply(i)));
      case EVENTS -> dosed(Math.max(1, size / TIMES), t, read);
      default -> t + "," + read.applyAsDouble(force) + "\n";
    };
  }

  /**
   * Even doses of 2 in each unit of time, which decay at the rate 0.4, sum as a geometric series.
   */
  private static String dosed(int doses, int t, DoubleUnaryOperator read) {
    double level = (1 - Math.exp(-0.4 * t)) / (doses * Math.sinh(0.2 / doses));
    return line(t, "", read.applyAsDouble(level))
        + each(doses, i -> line(t + (i - 0.5) / doses, 2.0 / doses, ""));
  }

  private static String line(Object time, Object second, Object third) {
    return time + "," + second + "," + third + "\n";
  }

  private static String each(int count, IntFunction<String> text) {
    return IntStream.rangeClosed(1, count).mapToObj(text).collect(Collectors.joining());
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
