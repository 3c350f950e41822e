package org.latentforce.internal.results.store;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.zip.ZipException;
import org.latentforce.error.InputException;
import org.latentforce.internal.engine.checks.Diagnosis;
import org.latentforce.internal.engine.loop.Result;
import org.latentforce.internal.engine.posterior.Kept;
import org.latentforce.internal.engine.posterior.Marginals;
import org.latentforce.internal.engine.posterior.Origin;
import org.latentforce.internal.engine.posterior.Posterior;
import org.latentforce.internal.engine.statistics.Chains.Mixing;
import org.latentforce.internal.engine.statistics.Summary;
import org.latentforce.internal.engine.study.Study;
import org.latentforce.internal.model.symbolic.Mesh;
import org.latentforce.internal.results.archive.ArchiveReader;
import org.latentforce.internal.results.archive.ArchiveWriter;
import org.latentforce.internal.results.archive.DiagnosisJson;
import org.latentforce.internal.results.archive.Json;
import org.latentforce.internal.results.archive.SavedDiagnosis;

/** A fit's results as arrays. They mean the same to any engine, so these entries never change. */
final class ResultCodec {
  private static final String FOLDER = "results/";

  /** The numbers in a {@link Summary}. */
  private static final int SUMMARY = 7;

  /** The numbers in a {@link Mixing}. */
  private static final int MIXING = 3;

  /** What was read, before it is joined to the means of making more paths. */
  record Results(
      Origin origin, Marginals marginals, double[][] notes, Kept kept, Diagnosis diagnosis) {}

  private ResultCodec() {}

  static void write(ArchiveWriter out, Result result) throws IOException {
    Posterior posterior = result.posterior();
    Origin origin = posterior.origin();
    JsonObject about = new JsonObject();
    about.addProperty("count", posterior.count());
    about.addProperty("dimension", result.study().plan().stepper().dimension());
    about.addProperty("method", origin.method());
    about.addProperty("words", origin.words());
    about.addProperty("chains", origin.chains());
    about.addProperty("exact", origin.exact());
    about.add("columns", Json.array(origin.columns()));
    about.add("settings", Json.object(origin.settings()));
    out.text(FOLDER + "draws.json", Json.print(about));

    Marginals marginals = result.marginals();
    int[] shown = result.study().dataset().mesh().shown();
    int scalars = result.study().model().scalars().size();
    int paths = result.study().model().paths().size();
    out.rows(
        FOLDER + "notes",
        origin.columns().stream()
            .map(name -> posterior.noted(name).orElseThrow())
            .toArray(double[][]::new));
    out.rows(FOLDER + "scalars", rows(scalars, marginals::scalarDraws));
    out.rows(FOLDER + "scalar-summaries", rows(scalars, i -> numbers(marginals.scalar(i))));
    out.rows(
        FOLDER + "path-summaries",
        rows(paths * shown.length, i -> numbers(marginals.path(i % paths, shown[i / paths]))));
    Kept kept = posterior.kept();
    out.rows(FOLDER + "ends", kept.ends());
    out.longs(FOLDER + "kept", Arrays.stream(kept.numbers()).asLongStream().toArray());
    out.rows(FOLDER + "paths", kept.paths());

    Diagnosis diagnosis = result.diagnosis();
    out.rows(
        FOLDER + "mixing",
        diagnosis.mixing().stream()
            .map(each -> new double[] {each.rhat(), each.essBulk(), each.essTail()})
            .toArray(double[][]::new));
    out.doubles(FOLDER + "elbo", diagnosis.elboTrace());
    out.text(FOLDER + "diagnostics.json", DiagnosisJson.print(diagnosis));
  }

  /**
   * Reads the results of a study.
   *
   * @param resized the refusal if the joint state no longer has the size that it had
   */
  static Results read(ArchiveReader in, Study study, Supplier<InputException> resized)
      throws IOException {
    JsonElement about = JsonParser.parseString(in.text(FOLDER + "draws.json"));
    int count = Json.member(about, "count").getAsInt();
    int dimension = study.plan().stepper().dimension();
    if (Json.member(about, "dimension").getAsInt() != dimension) {
      throw resized.get();
    }
    Origin origin =
        new Origin(
            Json.text(about, "method"),
            Json.text(about, "words"),
            Json.member(about, "chains").getAsInt(),
            Json.member(about, "exact").getAsBoolean(),
            Json.list(Json.member(about, "columns")),
            Json.map(Json.member(about, "settings")));
    if (count < 1
        || count > Integer.MAX_VALUE / Double.BYTES
        || origin.chains() < 1
        || count % origin.chains() != 0
        || !origin.columns().contains(Origin.LOG_DENSITY)) {
      throw new ZipException("its account of its draws makes no sense");
    }

    Mesh mesh = study.dataset().mesh();
    int scalars = study.model().scalars().size();
    int paths = study.model().paths().size();
    double[][] notes = in.rows(FOLDER + "notes", origin.columns().size(), count);
    Marginals marginals =
        new Marginals(
            in.rows(FOLDER + "scalars", scalars, count),
            summaries(in.rows(FOLDER + "scalar-summaries", scalars, SUMMARY)),
            summaries(in.rows(FOLDER + "path-summaries", paths * mesh.shown().length, SUMMARY)),
            paths,
            mesh);
    double[][] ends = in.rows(FOLDER + "ends", count, mesh.series() * dimension);
    int[] numbers = numbers(in.longs(FOLDER + "kept"), count);
    Kept kept =
        new Kept(
            ends, numbers, in.rows(FOLDER + "paths", numbers.length, mesh.nodes() * dimension));

    double[] v = in.doubles(FOLDER + "mixing", 0, MIXING * scalars);
    List<Mixing> mixing =
        IntStream.range(0, v.length / MIXING)
            .mapToObj(i -> new Mixing(v[MIXING * i], v[MIXING * i + 1], v[MIXING * i + 2]))
            .toList();
    double[] elbo = in.doubles(FOLDER + "elbo");
    return new Results(
        origin,
        marginals,
        notes,
        kept,
        SavedDiagnosis.read(in.text(FOLDER + "diagnostics.json"), mixing, elbo));
  }

  private static int[] numbers(long[] kept, int count) throws ZipException {
    if (kept.length == 0
        || kept[0] != 0
        || IntStream.range(1, kept.length)
            .anyMatch(i -> kept[i] <= kept[i - 1] || kept[i] >= count)) {
      throw new ZipException("its list of kept draws makes no sense");
    }
    return Arrays.stream(kept).mapToInt(number -> (int) number).toArray();
  }

  private static double[][] rows(int count, IntFunction<double[]> row) {
    return IntStream.range(0, count).mapToObj(row).toArray(double[][]::new);
  }

  private static double[] numbers(Summary s) {
    return new double[] {s.mean(), s.sd(), s.q025(), s.q05(), s.q50(), s.q95(), s.q975()};
  }

  private static Summary[] summaries(double[][] rows) {
    return Arrays.stream(rows)
        .map(v -> new Summary(v[0], v[1], v[2], v[3], v[4], v[5], v[6]))
        .toArray(Summary[]::new);
  }
}
