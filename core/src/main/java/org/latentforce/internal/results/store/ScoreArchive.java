package org.latentforce.internal.results.store;

import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.latentforce.error.InputException;
import org.latentforce.internal.analysis.scoring.Scores;
import org.latentforce.internal.model.components.Versions;
import org.latentforce.internal.results.archive.ArchiveReader;
import org.latentforce.internal.results.archive.ArchiveWriter;
import org.latentforce.internal.results.archive.Json;

/**
 * A variant's scores, kept beside its fit so that a resumed comparison need not make them again.
 *
 * @param settings say how they were made. Scores of other settings are not read
 */
public record ScoreArchive(String settings, Scores leaveOneOut, Scores forecasts) {
  /** Its name in a variant's folder. */
  public static final String FILE = "scores.cache";

  private static final String RELEASE = Versions.of(ScoreArchive.class).orElse("unknown");

  public void writeTo(OutputStream stream) throws IOException {
    ArchiveWriter out = new ArchiveWriter(stream);
    out.text("settings", RELEASE + settings);
    write(out, "leave-one-out/", leaveOneOut);
    write(out, "forecasts/", forecasts);
    out.finish();
  }

  /** The scores in a folder, unless they are absent, damaged or of other settings. */
  public static Optional<ScoreArchive> read(Path folder, String settings) {
    try (InputStream stream = Files.newInputStream(folder.resolve(FILE))) {
      return SavedFit.unpack(
          stream,
          FILE,
          "",
          in ->
              in.text("settings").equals(RELEASE + settings)
                  ? Optional.of(
                      new ScoreArchive(
                          settings, read(in, "leave-one-out/"), read(in, "forecasts/")))
                  : Optional.empty());
    } catch (IOException | InputException e) {
      return Optional.empty();
    }
  }

  private static void write(ArchiveWriter out, String folder, Scores scores) throws IOException {
    out.longs(
        folder + "cells",
        scores.cells().stream()
            .flatMapToLong(cell -> LongStream.of(cell.reading(), cell.key(), cell.block()))
            .toArray());
    out.doubles(
        folder + "values",
        scores.cells().stream()
            .flatMapToDouble(cell -> DoubleStream.of(cell.value(), cell.paretoK()))
            .toArray());
    out.doubles(folder + "figures", new double[] {scores.refits(), scores.doubt()});
    out.text(folder + "warnings", Json.print(Json.array(scores.warnings())));
  }

  private static Scores read(ArchiveReader in, String folder) throws IOException {
    long[] cells = in.longs(folder + "cells");
    int count = cells.length / 3;
    double[] values = in.doubles(folder + "values", 2 * count);
    double[] figures = in.doubles(folder + "figures", 2);
    return new Scores(
        IntStream.range(0, count)
            .mapToObj(
                i ->
                    new Scores.Cell(
                        (int) cells[3 * i],
                        cells[3 * i + 1],
                        (int) cells[3 * i + 2],
                        values[2 * i],
                        values[2 * i + 1]))
            .toList(),
        (int) figures[0],
        figures[1],
        Json.list(JsonParser.parseString(in.text(folder + "warnings"))));
  }
}
