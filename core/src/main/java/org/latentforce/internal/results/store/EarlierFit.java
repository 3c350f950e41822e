package org.latentforce.internal.results.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Suppliers;
import com.google.gson.JsonParser;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.zip.ZipException;
import org.latentforce.error.InputException;
import org.latentforce.internal.engine.study.Holdings;
import org.latentforce.internal.engine.study.Study;
import org.latentforce.internal.model.components.Registry;
import org.latentforce.internal.model.table.TableArchive;
import org.latentforce.internal.results.archive.ArchiveReader;
import org.latentforce.internal.results.archive.Json;

/**
 * A file that a new fit is about to replace. If it is a fit that was updated, then no one table has
 * all its rows, and it may be their only copy.
 */
public final class EarlierFit {
  /** The way to insist where there are options. */
  public static final String OVERWRITE = "add --overwrite (in Java, FitOptions.withOverwrite)";

  /** The way to insist where there are none. */
  public static final String DELETE_IT = "delete that file first";

  private final Path file;
  private final Supplier<Optional<Study>> study;

  public EarlierFit(Path file, Registry registry) {
    this.file = file;
    study = Suppliers.memoize(() -> reopen(registry));
  }

  /** Whether it passed its checks. */
  public boolean wasReliable() {
    return entry("diagnostics.json")
        .map(json -> JsonParser.parseString(new String(json, UTF_8)))
        .filter(diagnostics -> Json.member(diagnostics, "reliable").getAsBoolean())
        .isPresent();
  }

  /** Whether some rows are known to have every value that it holds. */
  public boolean isWithin(Holdings rows) {
    return study.get().filter(own -> rows.lacking(own).isEmpty()).isPresent();
  }

  /**
   * Refuses to go on if it was updated, unless some rows have every value that it holds.
   *
   * @param insistence how the user may replace it all the same
   */
  public void refuseLoss(Holdings rows, String insistence) {
    if (!wasUpdated() || isWithin(rows)) {
      return;
    }
    throw new InputException(
        "%s: this fit was updated, and %s. It may be their only copy. Fit a table that has all its rows, or write the results elsewhere. To replace it all the same, %s."
            .formatted(
                file,
                study
                    .get()
                    .flatMap(rows::lacking)
                    .map("has rows that the new one would lack, such as %s"::formatted)
                    .orElse("cannot be opened with these plugins to compare its rows"),
                insistence));
  }

  /** Whether its rows came from several tables. One that cannot be read is taken to have. */
  private boolean wasUpdated() {
    Optional<byte[]> content = entry("table.csv");
    try {
      return content
          .filter(bytes -> TableArchive.read(file.toString(), bytes).isJoined())
          .isPresent();
    } catch (InputException e) {
      return true;
    }
  }

  /** An entry, unless the file is no saved fit or is damaged before that. */
  private Optional<byte[]> entry(String ending) {
    if (!Files.isRegularFile(file)) {
      return Optional.empty();
    }
    try (InputStream stream = Files.newInputStream(file);
        ArchiveReader in = new ArchiveReader(stream)) {
      return in.seek(ending) ? Optional.of(in.bytes()) : Optional.empty();
    } catch (ZipException | EOFException e) {
      return Optional.empty();
    } catch (IOException e) {
      throw OutputFolder.cannotWrite(file, e);
    }
  }

  private Optional<Study> reopen(Registry registry) {
    String place = file.toString();
    try (InputStream stream = Files.newInputStream(file)) {
      return Optional.of(
          SavedFit.unpack(stream, place, "", in -> Recipe.read(in, place).study(registry, place)));
    } catch (IOException | InputException e) {
      return Optional.empty();
    }
  }
}
