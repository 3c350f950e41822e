package org.latentforce.internal.engine.statistics;

import java.util.Arrays;
import java.util.Objects;

/**
 * Summarises many quantities whose draws arrive in blocks.
 *
 * <p>All draws are kept if they fit a memory budget. Otherwise each quantity takes 584 bytes: its
 * mean and sd are still exact, and its quantiles come from a histogram. A result depends on the
 * order of the draws, but not on how they were cut into blocks.
 *
 * <p>Threads may add and summarise at the same time if they work on disjoint quantities.
 */
public final class PathSummaries {
  private final int capacity;
  private final boolean keepsDraws;
  private final int[] counts;
  private final double[][] kept;
  private final Sketches sketches;

  /**
   * Makes room for the draws.
   *
   * @param quantities the number of quantities
   * @param draws the most draws that any quantity will be given
   * @param budgetBytes the most memory to spend on keeping all draws
   */
  public PathSummaries(int quantities, int draws, long budgetBytes) {
    capacity = draws;
    keepsDraws = (long) quantities * draws <= budgetBytes / Double.BYTES;
    counts = new int[quantities];
    kept = new double[keepsDraws ? quantities : 0][draws];
    sketches = new Sketches(keepsDraws ? 0 : quantities);
  }

  /** Adds {@code values[quantity * lanes + lane]} for the first {@code count} lanes. */
  public void add(double[] values, int lanes, int count) {
    add(values, lanes, count, 0, counts.length);
  }

  /**
   * Adds a block for the quantities from {@code from} up to, but not including, {@code to}. The
   * block is still indexed from quantity zero.
   */
  public void add(double[] values, int lanes, int count, int from, int to) {
    Objects.checkFromIndexSize(0, count, lanes);
    for (int quantity = from; quantity < to; quantity++) {
      addDraws(quantity, values, quantity * lanes, count);
    }
  }

  /** Adds {@code count} draws of one quantity, which start at {@code values[offset]}. */
  public void addDraws(int quantity, double[] values, int offset, int count) {
    if (count > capacity - counts[quantity]) {
      throw new IllegalStateException("more than the " + capacity + " draws that were announced");
    }
    if (keepsDraws) {
      System.arraycopy(values, offset, kept[quantity], counts[quantity], count);
    } else {
      sketches.add(quantity, counts[quantity], values, offset, offset + count);
    }
    counts[quantity] += count;
  }

  /** Summarises the draws of one quantity so far. */
  public Summary summary(int quantity) {
    return keepsDraws
        ? Summary.of(kept[quantity], 0, counts[quantity])
        : sketches.summary(quantity, counts[quantity]);
  }

  /** Any quantile of a quantity that has draws, of which none is NaN. */
  public double quantile(int quantity, double probability) {
    return keepsDraws
        ? Quantiles.select(draws(quantity), probability)[0]
        : sketches.quantile(quantity, counts[quantity], probability);
  }

  /** Tells whether all draws fitted the budget, so that quantiles are exact. */
  public boolean keepsDraws() {
    return keepsDraws;
  }

  /** Returns a copy of one quantity's draws, in the order of adding, if {@link #keepsDraws}. */
  public double[] draws(int quantity) {
    if (!keepsDraws) {
      throw new IllegalStateException("the draws did not fit the budget and were not kept");
    }
    return Arrays.copyOf(kept[quantity], counts[quantity]);
  }
}
