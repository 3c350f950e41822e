package org.latentforce.internal.results.store;

import com.google.common.base.Suppliers;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipException;
import org.latentforce.error.InferenceException;
import org.latentforce.error.InputException;
import org.latentforce.internal.engine.loop.Result;
import org.latentforce.internal.engine.posterior.DrawBlock;
import org.latentforce.internal.engine.posterior.Draws;
import org.latentforce.internal.engine.posterior.Posterior;
import org.latentforce.internal.engine.sampling.FitState;
import org.latentforce.internal.engine.sampling.Trained;
import org.latentforce.internal.engine.statistics.Summary;
import org.latentforce.internal.engine.study.Study;
import org.latentforce.internal.model.components.Kind;
import org.latentforce.internal.model.components.Registry;
import org.latentforce.internal.model.symbolic.Mesh;
import org.latentforce.internal.model.system.Workers;
import org.latentforce.internal.results.archive.ArchiveReader;
import org.latentforce.internal.results.archive.StateCodec;
import org.latentforce.internal.results.migration.TrainedParts;

/** Reads a saved fit that holds its results. It compiles no guide and makes no draw. */
final class FitReader {
  private static final Set<Kind<?>> TRAINED =
      Set.of(Kind.POSTERIOR, Kind.FLOW, Kind.CONDITIONER, Kind.BIJECTOR);

  /** In posterior standard deviations. Other noise would move a draw by about one. */
  private static final double TOLERANCE = 0.01;

  /** Of a value's size, for one that hardly varies. */
  private static final double ROUNDING = 1e-9;

  private static final int MOST_NAMED = 3;

  private final Recipe recipe;
  private final Registry registry;
  private final String place;
  private final Study study;
  private final Suspects suspects;
  private final ResultCodec.Results results;

  private FitReader(ArchiveReader in, Recipe recipe, Registry registry, String place)
      throws IOException {
    this.recipe = recipe;
    this.registry = registry;
    this.place = place;
    study = recipe.study(registry, place);
    suspects = new Suspects(study, recipe.choices());
    if (in.isAt(Checkpoints.PROBED)) {
      throw SavedFit.unfinished(place);
    }
    results = ResultCodec.read(in, study, this::resized);
  }

  static SavedFit read(ArchiveReader in, Recipe recipe, Registry registry, String place)
      throws IOException {
    return new FitReader(in, recipe, registry, place).rest(in);
  }

  private SavedFit rest(ArchiveReader in) throws IOException {
    Witness witness = Witness.read(in);
    Optional<FitState> state = TrainedParts.read(in, study);
    in.finish();
    List<String> changes = changes(witness);
    Supplier<Trained> trained = Suppliers.memoize(() -> recover(state, changes));
    Posterior posterior =
        new Posterior(
            study.frame(),
            results.origin(),
            results.marginals(),
            results.notes(),
            results.kept(),
            () -> study.draws(trained.get()));
    return new SavedFit(
        new Result(study, posterior, results.diagnosis(), trained, changes),
        () -> recipe,
        () -> witness,
        state);
  }

  private List<String> changes(Witness witness) {
    List<Probes.Part> changed =
        witness.changed(
            Probes.of(study, Probes.points(study, results.marginals(), results.kept())));
    if (changed.isEmpty()) {
      return List.of();
    }
    String what =
        changed.stream().limit(MOST_NAMED).map(Probes.Part::name).collect(Collectors.joining(", "))
            + (changed.size() > MOST_NAMED ? " and more" : "");
    return List.of(
        suspects.warning(place, "it gives other values for " + what, Probes.makers(changed)));
  }

  private InputException resized() {
    return new InputException(
        "%s: the formulas of %s have changed since this fit was saved, so that the model has another number of states. Put the earlier plugin back, or fit the model again."
            .formatted(
                place,
                suspects.among(
                    use ->
                        Set.of(Kind.FORCE_PRIOR, Kind.DYNAMICS).contains(use.component().kind()))));
  }

  /** The trained part, once it has shown that it still makes the draws that were saved. */
  private Trained recover(Optional<FitState> state, List<String> changes) {
    Optional<String> obstacle =
        Stream.concat(
                changes.stream(),
                recipe.choices().missing(registry).stream()
                    .filter(absent -> !absent.isSampler())
                    .map(absent -> absent.absence(place)))
            .findFirst();
    if (obstacle.isPresent()) {
      throw new InputException(obstacle.get());
    }
    if (state.isEmpty()) {
      throw new InputException(
          place
              + ": its trained weights are for another release of Latentforce. Use that release, or fit the model again.");
    }
    try {
      Trained trained = StateCodec.check(state.get(), study);
      if (repeats(study.draws(trained))) {
        return trained;
      }
      throw outdated("they give other draws");
    } catch (ZipException | InferenceException e) {
      throw outdated(String.valueOf(e.getMessage()));
    }
  }

  private InputException outdated(String sign) {
    return new InputException(
        "%s: its trained weights no longer suit %s (%s). Put the earlier plugin back, or fit the model again."
            .formatted(
                place, suspects.among(use -> TRAINED.contains(use.component().kind())), sign));
  }

  /** Whether a source's first draw is the one that was saved. */
  private boolean repeats(Draws draws) {
    if (draws.count() != results.kept().ends().length) {
      return false;
    }
    DrawBlock block = draws.open(Workers.serial()).blocks().read(0, 0);
    for (int i = 0; i < study.model().parameters().size(); i++) {
      if (!isNear(
          block.scalars().get(i, 0),
          results.marginals().scalarDraws(i)[0],
          results.marginals().scalar(i).sd())) {
        return false;
      }
    }
    Mesh mesh = study.dataset().mesh();
    int dimension = block.states().layout().dimension();
    double[][] ends = results.kept().ends();
    for (int slot = 0; slot < ends[0].length; slot++) {
      int own = slot;
      double found = block.states().get(mesh.lastNode(slot / dimension), slot % dimension, 0);
      if (found != ends[0][slot]
          && !isNear(
              found,
              ends[0][slot],
              Summary.of(Arrays.stream(ends).mapToDouble(end -> end[own]).toArray()).sd())) {
        return false;
      }
    }
    return true;
  }

  private static boolean isNear(double found, double saved, double spread) {
    return Math.abs(found - saved) <= TOLERANCE * spread + ROUNDING * Math.abs(saved);
  }
}
