package org.latentforce;

import com.google.common.base.Suppliers;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.latentforce.error.InputException;
import org.latentforce.internal.engine.statistics.Summary;
import org.latentforce.internal.model.symbolic.Memory;
import org.latentforce.internal.model.table.Cells;

/** The posterior of some named functions of time, at some points. */
public final class Curves {
  /** Where the numbers come from. */
  interface Source {
    Summary summary(int curve, int point);

    /** The number of draws. */
    int count();

    /** Fills {@code [draw][point]}. */
    void draw(int curve, double[][] into);
  }

  private final String kind;
  private final List<String> names;
  private final Times times;

  private final Source source;

  Curves(String kind, List<String> names, Times times, Source source) {
    this.kind = kind;
    this.names = names;
    this.times = times;

    this.source = source;
  }

  /** {@return the names of the curves, in declared order} */
  public List<String> names() {
    return names;
  }

  /** {@return the points, which all the curves share} */
  public Times times() {
    return times;
  }

  /**
   * Summarises a curve.
   *
   * @param name one of the {@link #names}
   * @return an estimate for each point
   */
  public List<Estimate> estimates(String name) {
    int curve = Names.index(names, name, kind);
    Supplier<double[][]> all = Suppliers.memoize(() -> draws(name));
    return IntStream.range(0, times.size())
        .mapToObj(
            point ->
                new Estimate(
                    source.summary(curve, point),
                    () -> Arrays.stream(all.get()).mapToDouble(draw -> draw[point]).toArray()))
        .toList();
  }

  /**
   * Gives a curve's posterior mean.
   *
   * @param name one of the {@link #names}
   * @return the mean at each point
   */
  public double[] means(String name) {
    return estimates(name).stream().mapToDouble(Estimate::mean).toArray();
  }

  /**
   * Gives a curve's draws. Those with one number, here and in {@link Fit#draws(String)}, make up
   * one draw from the joint posterior.
   *
   * @param name one of the {@link #names}
   * @return the values, as {@code [draw][point]}
   * @throws InputException if they would not fit in memory
   */
  public double[][] draws(String name) {
    int curve = Names.index(names, name, kind);
    int draws = source.count();
    requireRoom("the draws of " + Cells.quote(name), (long) draws * times.size());
    double[][] values = new double[draws][times.size()];
    source.draw(curve, values);
    return values;
  }

  static void requireRoom(String what, long values) {
    long bytes = values * Double.BYTES;
    if (bytes > Runtime.getRuntime().maxMemory() / 2) {
      throw Memory.shortage(
          "%s would take %s MB, which is over half of Java's memory. Lower inference.draws, or give Java more memory with -Xmx."
              .formatted(what, bytes >> 20));
    }
  }
}
