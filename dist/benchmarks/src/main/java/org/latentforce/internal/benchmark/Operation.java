package org.latentforce.internal.benchmark;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.latentforce.Data;
import org.latentforce.Description;
import org.latentforce.Design;
import org.latentforce.Fit;
import org.latentforce.FitOptions;
import org.latentforce.Latentforce;
import org.latentforce.Model;
import org.latentforce.Review;
import org.latentforce.Scoring;

/** A command of {@code lfm} that reads a model or a fit, with its form in Java. */
enum Operation {
  CHECK,
  SIMULATE,
  FIT,
  PREDICT,
  CRITICISE,
  UPDATE,
  COMPARE;

  /** A comparison's refits, and its origins. By default their number would follow the data. */
  private static final int FURTHER_FITS = 1;

  /**
   * A problem's files.
   *
   * @param groups the column by which it is fitted, if any
   * @param horizon how far it is forecast; 0 to predict at its rows
   */
  record Job(Path folder, @Nullable String groups, int horizon) {
    Path model() {
      return folder.resolve("model.conf");
    }

    Path later() {
      return folder.resolve("later.csv");
    }

    Path saved() {
      return folder.resolve("fit.lfm");
    }
  }

  /** Whether it starts from the job's {@link Job#saved} fit. */
  boolean needsFit() {
    return this == PREDICT || this == CRITICISE || this == UPDATE;
  }

  /** What multiplies its sizes. Without a fit, smaller ones would show only the start of Java. */
  int scale() {
    return this == CHECK || this == SIMULATE ? 10 : 1;
  }

  /** The arguments of {@code lfm}. */
  Object[] arguments(Job job) {
    List<Object> all = new ArrayList<>(List.of(this, needsFit() ? job.saved() : job.model()));
    if (this != CHECK) {
      all.addAll(List.of("--out", job.folder.resolve(toString())));
    }
    all.addAll(
        switch (this) {
          case FIT -> job.groups == null ? List.of() : List.of("--by", job.groups);
          case PREDICT -> job.horizon == 0 ? List.of() : List.of("--horizon", job.horizon);
          case UPDATE -> List.of("--data", job.later());
          case COMPARE -> List.of("--refits", FURTHER_FITS, "--origins", FURTHER_FITS);
          default -> List.of();
        });
    return all.toArray();
  }

  /** Does the same from Java, where nothing is written, and returns the result. */
  Object call(Latentforce latentforce, Job job) {
    FitOptions options = FitOptions.defaults();
    if (needsFit()) {
      Fit fit = latentforce.load(job.saved());
      return switch (this) {
        case UPDATE -> fit.update(fit.readData(job.later()));
        case CRITICISE -> fit.criticism().review(Review.defaults());
        default ->
            fit.predict(
                job.horizon == 0
                    ? Design.rows(fit.data())
                    : Design.horizon(Integer.toString(job.horizon)),
                options);
      };
    }
    Model model = Model.load(job.model());
    Data data = latentforce.readData(model);
    return switch (this) {
      case CHECK -> {
        Description description = latentforce.check(model, data);
        yield List.of(description.entries(), description.warnings());
      }
      case SIMULATE -> latentforce.simulate(model, data, Map.of());
      case COMPARE ->
          latentforce.compare(
              model,
              data,
              Scoring.defaults().withRefits(FURTHER_FITS).withOrigins(FURTHER_FITS),
              options);
      default ->
          job.groups == null
              ? latentforce.fit(model, data)
              : latentforce.fitGroups(model, data, job.groups, options, (group, fit) -> {});
    };
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
