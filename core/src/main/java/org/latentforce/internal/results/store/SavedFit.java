package org.latentforce.internal.results.store;

import com.google.gson.JsonParseException;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.zip.ZipException;
import org.latentforce.error.InputException;
import org.latentforce.internal.engine.loop.Result;
import org.latentforce.internal.engine.sampling.FitState;
import org.latentforce.internal.engine.study.Holdings;
import org.latentforce.internal.engine.study.Study;
import org.latentforce.internal.model.components.Registry;
import org.latentforce.internal.model.system.Workers;
import org.latentforce.internal.results.archive.ArchiveReader;
import org.latentforce.internal.results.archive.ArchiveWriter;
import org.latentforce.internal.results.archive.StateCodec;
import org.latentforce.internal.results.migration.FormatOne;

/** A finished fit, with all that its {@code fit.lfm} holds. It is written in the newest format. */
public final class SavedFit {
  /** Its name in an output folder. */
  public static final String FILE = "fit.lfm";

  private final Result result;
  private final Supplier<Recipe> recipe;
  private final Supplier<Witness> witness;
  private final Optional<FitState> state;

  SavedFit(
      Result result, Supplier<Recipe> recipe, Supplier<Witness> witness, Optional<FitState> state) {
    this.result = result;
    this.recipe = recipe;
    this.witness = witness;
    this.state = state;
  }

  /** What would be saved of a fit that was just made. */
  public static SavedFit of(Result whole) {
    Result result =
        whole.with(posterior -> posterior.keeping(whole.study().settings().savedPaths()));
    return new SavedFit(
        result,
        () -> Recipe.of(result.study()),
        () -> Witness.of(result),
        Optional.of(result.trained().state()));
  }

  /** A fit whose results are made again. If they are not what they were, they cannot be saved. */
  private static SavedFit redrawn(
      ArchiveReader in, Recipe recipe, Registry registry, Workers workers, String place)
      throws IOException {
    List<Choices.Used> missing = recipe.choices().missing(registry);
    if (!missing.isEmpty()) {
      throw new InputException(missing.get(0).absence(place));
    }
    Study study = recipe.study(registry, place);
    Suspects suspects = new Suspects(study, recipe.choices());
    Result result =
        FormatOne.read(in, study, workers, sign -> suspects.warning(place, sign, use -> true))
            .orElseThrow(() -> unfinished(place));
    Supplier<Recipe> sound =
        () -> {
          if (!result.changes().isEmpty()) {
            throw new InputException(result.changes().get(0));
          }
          return recipe;
        };
    return new SavedFit(
        result, sound, () -> Witness.of(result), Optional.of(result.trained().state()));
  }

  public Result result() {
    return result;
  }

  /**
   * Makes sure that its model can be fitted again as it was, with the plugins that opened it.
   *
   * @param warnings is told of each check that it had and that will not be made
   * @throws InputException if its sampler is not installed
   */
  public void requireRefit(Consumer<String> warnings) {
    Registry registry = result.study().plan().registry();
    for (Choices.Used used : recipe.get().choices().components()) {
      if (used.isSampler() && !used.isIn(registry)) {
        throw new InputException(used.absence(FILE));
      } else if (used.isCheck() && !used.isIn(registry)) {
        warnings.accept(
            "The earlier fit had the check %s, and the new one will not, as the plugin %s is not installed. Name its folder with --plugins."
                .formatted(used.name(), used.plugin()));
      }
    }
  }

  /** Whether a fit of a study would be this one again. */
  public boolean isOf(Study study) {
    Recipe wanted = Recipe.of(study);
    return result.changes().isEmpty()
        && recipe.get().edition() == wanted.edition()
        && recipe.get().difference(wanted).isEmpty();
  }

  /** Writes the fit, and leaves the stream open. Equal fits give equal bytes. */
  public void writeTo(OutputStream stream) throws IOException {
    ArchiveWriter out = new ArchiveWriter(stream);
    recipe.get().write(out);
    ResultCodec.write(out, result);
    witness.get().write(out);
    if (state.isPresent()) {
      StateCodec.write(out, state.get());
    }
    out.finish();
  }

  /**
   * Writes a fit to a file, which is either replaced whole or left as it was.
   *
   * @throws InputException if the file is an updated fit, with rows that this one lacks
   */
  public void writeTo(Path file) throws IOException {
    Study study = result.study();
    new EarlierFit(file, study.plan().registry())
        .refuseLoss(Holdings.of(study), EarlierFit.DELETE_IT);
    DurableFiles.replace(file, this::writeTo);
  }

  /** Reads a file, or the one in an output folder. */
  public static SavedFit read(Path fileOrFolder, Registry registry, Workers workers) {
    Path file = Files.isDirectory(fileOrFolder) ? fileOrFolder.resolve(FILE) : fileOrFolder;
    if (!Files.isRegularFile(file)) {
      throw new InputException(
          file
              + ": there is no such saved fit. Name a fit.lfm, or the output folder of a finished fit."
              + " A comparison or a fit by groups has one in each sub-folder.");
    }
    try (InputStream in = Files.newInputStream(file)) {
      return read(in, file.toString(), registry, workers);
    } catch (IOException e) {
      throw new InputException(file + ": cannot read it (" + e + "). Check its permissions.", e);
    }
  }

  /**
   * Reads a stream to its end, and leaves it open.
   *
   * @param place what messages call it
   * @throws IOException only if the stream itself fails
   */
  public static SavedFit read(InputStream stream, String place, Registry registry, Workers workers)
      throws IOException {
    return unpack(
        stream,
        place,
        "Copy it again, or fit the model again.",
        in -> {
          Recipe recipe = Recipe.read(in, place);
          return recipe.format() == 1
              ? redrawn(in, recipe, registry, workers, place)
              : FitReader.read(in, recipe, registry, place);
        });
  }

  static InputException unfinished(String place) {
    return new InputException(
        place
            + ": this is the checkpoint of a fit that did not finish. Run the fit again with --resume.");
  }

  @FunctionalInterface
  interface Reading<T> {
    T from(ArchiveReader in) throws IOException;
  }

  /** Reads an archive, and turns every sign of damage into one refusal. */
  static <T> T unpack(InputStream stream, String place, String cure, Reading<T> reading)
      throws IOException {
    try (ArchiveReader in = new ArchiveReader(stream)) {
      return reading.from(in);
    } catch (EOFException e) {
      throw new InputException(place + ": the saved fit is truncated. " + cure, e);
    } catch (ZipException e) {
      throw new InputException(
          place + ": the saved fit is truncated or damaged (" + e.getMessage() + "). " + cure, e);
    } catch (JsonParseException
        | IllegalStateException
        | UnsupportedOperationException
        | NumberFormatException e) {
      // Gson's ways of saying that a value is not of the type that was asked for.
      throw new InputException(
          place + ": the saved fit is damaged (its JSON is not valid). " + cure, e);
    }
  }
}
