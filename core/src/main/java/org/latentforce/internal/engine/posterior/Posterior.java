package org.latentforce.internal.engine.posterior;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import org.latentforce.error.InputException;
import org.latentforce.internal.model.system.Workers;

/** The results that are kept of a fit's draws. It is immutable, and threads may share it. */
public final class Posterior {
  private final Origin origin;
  private final Marginals marginals;
  private final double[][] notes;
  private final Kept kept;
  private final Supplier<Draws> source;
  private final Draws draws;

  /**
   * Puts results together.
   *
   * @param notes {@code [column][draw]}, for the origin's columns
   * @param source gives the draws again, or throws an {@link InputException} that says why not. It
   *     is asked only for paths that were not kept
   */
  public Posterior(
      Frame frame,
      Origin origin,
      Marginals marginals,
      double[][] notes,
      Kept kept,
      Supplier<Draws> source) {
    this.origin = origin;
    this.marginals = marginals;
    this.notes = notes;
    this.kept = kept;
    this.source = source;
    double[][] scalars = new double[frame.model().scalars().size()][];
    Arrays.setAll(scalars, marginals::scalarDraws);
    draws = new KeptDraws(frame, scalars, kept, source);
  }

  /**
   * Sweeps once over some draws.
   *
   * @param keptBytes the most memory that whole paths may take, though one is always kept
   * @param progress is told how many draws are done, on the calling thread
   */
  public static Posterior of(
      Draws source, Origin origin, long keptBytes, Workers workers, IntConsumer progress) {
    Gathering gathering = new Gathering(source, origin.columns(), keptBytes);
    Marginals marginals = gathering.sweep(workers, progress);
    return new Posterior(
        source.frame(), origin, marginals, gathering.notes(), gathering.kept(), () -> source);
  }

  /** The marginals alone of some draws. */
  public static Marginals marginalsOf(Draws source, Workers workers) {
    return new Gathering(source, List.of(), 0).sweep(workers, done -> {});
  }

  /** The same results with no more than some whole paths. The others are made again. */
  public Posterior keeping(int paths) {
    return new Posterior(draws.frame(), origin, marginals, notes, kept.thinned(paths), source);
  }

  /** The same without the draws of the model's paths, which then take a sweep to write out. */
  public Posterior summarised() {
    return new Posterior(draws.frame(), origin, marginals.summarised(), notes, kept, source);
  }

  public Origin origin() {
    return origin;
  }

  /** The number of draws. */
  public int count() {
    return kept.ends().length;
  }

  public Draws draws() {
    return draws;
  }

  public Marginals marginals() {
    return marginals;
  }

  public Kept kept() {
    return kept;
  }

  /** What the source noted of each draw in one of its columns, if it has that column. */
  public Optional<double[]> noted(String column) {
    int index = origin.columns().indexOf(column);
    return index < 0 ? Optional.empty() : Optional.of(notes[index]);
  }
}
