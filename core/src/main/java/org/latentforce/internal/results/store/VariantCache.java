package org.latentforce.internal.results.store;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.latentforce.error.InputException;
import org.latentforce.internal.engine.study.Study;
import org.latentforce.internal.model.components.Registry;
import org.latentforce.internal.model.system.Workers;
import org.latentforce.internal.results.archive.Content;
import org.latentforce.internal.results.archive.Fingerprint;

/**
 * A variant's finished fit and scores, for a comparison that is resumed. They lie among the
 * checkpoints until the whole comparison is committed, and in the variant's sub-folder from then
 * on.
 */
public final class VariantCache {
  private final Path committed;
  private final Path pending;

  /** The folder that has the fit which is in use. */
  private Path home;

  /**
   * Names the places.
   *
   * @param part the variant's sub-folder
   */
  public VariantCache(OutputFolder folder, String variant, String part) {
    committed = folder.path().resolve(part);
    Path checkpoint = folder.checkpoint(variant);
    pending = checkpoint.resolveSibling(checkpoint.getFileName() + ".done");
    home = pending;
  }

  /** The fit of a study, if an earlier run finished it. */
  public Optional<SavedFit> fit(Study study, Registry registry, Workers workers) {
    for (Path folder : new Path[] {committed, pending}) {
      Optional<SavedFit> found = read(folder, registry, workers).filter(fit -> fit.isOf(study));
      if (found.isPresent()) {
        home = folder;
        return found;
      }
    }
    return Optional.empty();
  }

  /** Whether the fit that is in use has its files in the sub-folder already. */
  public boolean isCommitted() {
    return home.equals(committed);
  }

  public void save(SavedFit fit) {
    write(SavedFit.FILE, fit::writeTo);
  }

  public void save(ScoreArchive scores) {
    write(ScoreArchive.FILE, scores::writeTo);
  }

  /** Some settings, with what ties scores to the fit that is in use. */
  public String label(String settings) {
    Path file = home.resolve(SavedFit.FILE);
    try {
      return settings + ", " + Fingerprint.of(file);
    } catch (IOException e) {
      throw OutputFolder.cannotWrite(file, e);
    }
  }

  /** The scores that have a {@link #label}, if an earlier run finished them. */
  public Optional<ScoreArchive> scores(String label) {
    return ScoreArchive.read(committed, label).or(() -> ScoreArchive.read(pending, label));
  }

  private static Optional<SavedFit> read(Path folder, Registry registry, Workers workers) {
    try {
      return Optional.of(SavedFit.read(folder.resolve(SavedFit.FILE), registry, workers));
    } catch (InputException e) {
      return Optional.empty();
    }
  }

  private void write(String name, Content content) {
    try {
      DurableFiles.replace(Files.createDirectories(pending).resolve(name), content);
    } catch (IOException e) {
      throw OutputFolder.cannotWrite(pending.resolve(name), e);
    }
  }
}
