package org.latentforce.internal.engine.posterior;

import com.google.common.base.Suppliers;
import java.io.Reader;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.latentforce.error.InputException;
import org.latentforce.internal.model.stepper.PathLayout;
import org.latentforce.internal.model.system.Seeds;
import org.latentforce.internal.model.system.Workers;

/**
 * A fit's draws, from what was kept of them where that is enough, and otherwise from the source
 * that made them. If that source cannot be had, the draws whose paths were kept stand for all, if
 * they are enough.
 */
final class KeptDraws implements Draws {
  /** With fewer, a mean is out by over a tenth of a standard deviation, and the tails by more. */
  private static final int FEWEST = 100;

  private final HeldDraws ends;
  private final HeldDraws whole;
  private final Supplier<Recovered> source;

  /** The source, or else the kept paths with the reason. */
  private record Recovered(Draws draws, List<String> warnings) {}

  KeptDraws(Frame frame, double[][] scalars, Kept kept, Supplier<Draws> maker) {
    int dimension = frame.stepper().dimension();
    ends =
        new HeldDraws(
            frame,
            scalars,
            IntStream.range(0, kept.ends().length).toArray(),
            PathLayout.lastNodes(frame.mesh(), dimension),
            kept.ends());
    whole =
        new HeldDraws(
            frame,
            scalars,
            kept.numbers(),
            PathLayout.dense(frame.mesh().nodes(), dimension),
            kept.paths());
    source = Suppliers.memoize(() -> recover(maker));
  }

  private Recovered recover(Supplier<Draws> maker) {
    try {
      return new Recovered(maker.get(), List.of());
    } catch (InputException e) {
      if (whole.count() < FEWEST) {
        throw new InputException(
            "the fit holds whole paths for only %s of its %s draws, and cannot make the others. %s"
                .formatted(whole.count(), ends.count(), e.getMessage()),
            e);
      }
      return new Recovered(
          whole,
          List.of(
              "Only %s of the %s draws are used, as the fit holds no more whole paths and cannot make the others. %s"
                  .formatted(whole.count(), ends.count(), e.getMessage())));
    }
  }

  private Recovered all() {
    return whole.count() == ends.count() ? new Recovered(whole, List.of()) : source.get();
  }

  @Override
  public Frame frame() {
    return whole.frame();
  }

  @Override
  public int count() {
    return all().draws().count();
  }

  @Override
  public Reader open(Workers workers) {
    return all().draws().open(workers);
  }

  @Override
  public Draws thinned(int most) {
    return (whole.count() >= most ? whole : all().draws()).thinned(most);
  }

  @Override
  public Draws afresh(int most, Seeds seeds) {
    return source.get().draws().afresh(most, seeds);
  }

  @Override
  public Draws atEnds() {
    return ends;
  }

  @Override
  public List<String> warnings() {
    return all().warnings();
  }
}
