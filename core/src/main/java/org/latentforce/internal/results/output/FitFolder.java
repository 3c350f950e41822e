package org.latentforce.internal.results.output;

import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.latentforce.internal.engine.loop.Result;
import org.latentforce.internal.engine.study.Holdings;
import org.latentforce.internal.model.components.Registry;
import org.latentforce.internal.results.store.EarlierFit;
import org.latentforce.internal.results.store.OutputFolder;
import org.latentforce.internal.results.store.SavedFit;

/**
 * An output folder in which new fits take the place of earlier ones. It knows which those are, and
 * sees that nothing of value goes with them.
 */
public final class FitFolder implements AutoCloseable {
  private static final String COMPARE = "compare";

  private final OutputFolder files;
  private final Registry registry;
  private final Consumer<String> warnings;
  private final Set<String> superseded = new HashSet<>(OutputFolder.OF_A_FIT);

  /** The sub-folders whose fits are replaced or removed. */
  private final Set<String> parts = new TreeSet<>();

  private Optional<String> note = Optional.empty();

  private FitFolder(
      Path path,
      String command,
      Collection<String> wanted,
      Registry registry,
      Consumer<String> warnings) {
    this.registry = registry;
    this.warnings = warnings;
    files = OutputFolder.open(path, command);
    try {
      parts.addAll(wanted);
      parts.addAll(files.parts(OutputFolder.FIT));
      Set<String> variants = variants();
      // A comparison goes whole, or stays whole.
      if (command.equals(COMPARE) || !Collections.disjoint(wanted, variants)) {
        superseded.add(COMPARE);
        parts.addAll(variants);
      }
      parts.forEach(files::adopt);
    } catch (RuntimeException e) {
      files.close();
      throw e;
    }
  }

  /** Takes a folder for one fit. */
  public static FitFolder ofFit(Path path, Registry registry, Consumer<String> warnings) {
    return ofGroups(path, List.of(), registry, warnings);
  }

  /** Takes a folder for a fit in each of some sub-folders. */
  public static FitFolder ofGroups(
      Path path, Collection<String> parts, Registry registry, Consumer<String> warnings) {
    return new FitFolder(path, OutputFolder.FIT, parts, registry, warnings);
  }

  /** The same for a comparison, whose files stay when a later fit is put beside them. */
  public static FitFolder ofVariants(
      Path path, Collection<String> parts, Registry registry, Consumer<String> warnings) {
    return new FitFolder(path, COMPARE, parts, registry, warnings);
  }

  public OutputFolder files() {
    return files;
  }

  /**
   * Refuses if any fit that would go was updated, and has rows that these lack.
   *
   * @param insistence how the user may go on all the same
   */
  public void refuseLoss(Holdings rows, String insistence) {
    earlier("").ifPresent(fit -> fit.refuseLoss(rows, insistence));
    refuseLossInParts(rows, insistence);
  }

  /**
   * Prepares for an update.
   *
   * @param before the rows of the fit that is updated
   * @param after those of the new fit
   * @param overwrite whether the rows of another fit may be lost
   * @return takes the new fit, and keeps the one that is here if that has anything more
   */
  public Consumer<Result> update(Holdings before, Holdings after, boolean overwrite) {
    Optional<EarlierFit> here = earlier("");
    Optional<EarlierFit> fuller = here.filter(fit -> !fit.isWithin(after));
    boolean revised = fuller.filter(fit -> fit.isWithin(before)).isPresent();
    if (!overwrite) {
      fuller.filter(any -> !revised).ifPresent(fit -> fit.refuseLoss(after, EarlierFit.OVERWRITE));
      refuseLossInParts(after, EarlierFit.OVERWRITE);
    }
    return result -> {
      if (revised) {
        keep("The earlier fit has values that this one lacks");
      } else if (!result.verdict().reliable() && here.filter(EarlierFit::wasReliable).isPresent()) {
        keep("The earlier fit was reliable, and this one is not");
      }
    };
  }

  /**
   * Puts the staged files in the place of the earlier fits', and of what came of those fits.
   *
   * @param spared the sub-folders whose fits are still current
   */
  public void commit(Set<String> spared) {
    for (Path file : files.commit(superseded, spared)) {
      warnings.accept(
          file + ": this is of the earlier results. It stays, because it has been changed since.");
    }
    files.discardCheckpoints();
    note.ifPresent(warnings);
    if (files.isPart()) {
      warnings.accept(
          files.path()
              + ": the ranking in the folder above is still that of the fit that was here before.");
    }
  }

  @Override
  public void close() {
    files.close();
  }

  private void refuseLossInParts(Holdings rows, String insistence) {
    parts.forEach(part -> earlier(part + "/").ifPresent(fit -> fit.refuseLoss(rows, insistence)));
  }

  private Optional<EarlierFit> earlier(String prefix) {
    return Optional.of(prefix + SavedFit.FILE)
        .filter(files::owns)
        .map(name -> new EarlierFit(files.path().resolve(name), registry));
  }

  /** The sub-folders of the comparison that is here, if there is one. */
  private Set<String> variants() {
    Set<String> variants = files.parts(COMPARE);
    // Where each variant has a ledger of its own, only the table says which they are.
    if (files.owns(ComparisonTables.FILE)) {
      variants.addAll(ComparisonTables.folders(files.path().resolve(ComparisonTables.FILE)));
    }
    return variants;
  }

  private void keep(String reason) {
    String name =
        IntStream.iterate(1, number -> number + 1)
            .mapToObj("earlier-%s.lfm"::formatted)
            .filter(free -> !Files.exists(files.path().resolve(free), LinkOption.NOFOLLOW_LINKS))
            .findFirst()
            .orElseThrow();
    files.keep(SavedFit.FILE, name);
    note = Optional.of("%s, so it is kept as %s.".formatted(reason, files.path().resolve(name)));
  }
}
