package org.latentforce.internal.engine.statistics;

import java.util.Arrays;

/**
 * Running summaries of many quantities in 580 bytes each, however many draws they have.
 *
 * <p>A quantity's first draws are kept, and place its histogram. A draw at distance d from their
 * median falls at d / (c + d) on an axis that so covers any range, with its own c on each side to
 * follow skew. The median itself has a bin, so that a point mass there stays one. The mean and sd
 * are exact.
 *
 * <p>All quantities share two arrays, which a block of draws walks in order. An object for each,
 * scattered by the garbage collector, takes twice as long.
 */
final class Sketches {
  private static final int PILOT_DRAWS = 64;
  private static final int BINS_A_SIDE = 64;
  private static final int BINS = 2 * BINS_A_SIDE + 1;

  // A quantity's fields. The sums are about CENTRE, in UNITs; UNIT is zero while all draws agree.
  private static final int CENTRE = 0;
  private static final int SCALE_BELOW = 1;
  private static final int SCALE_ABOVE = 2;
  private static final int UNIT = 3;
  private static final int SUM = 4;
  private static final int SQUARES = 5;
  private static final int LEAST = 6;
  private static final int GREATEST = 7;
  private static final int FIELDS = 8;

  private final double[] fields;

  /** Until a quantity's bins are placed, they hold its first draws, as two halves each. */
  private final int[] bins;

  Sketches(int quantities) {
    bins = new int[Math.multiplyExact(quantities, BINS)];
    fields = new double[quantities * FIELDS];
  }

  /** Adds a range of values to a quantity that has had {@code count} draws before. */
  void add(int quantity, int count, double[] values, int from, int to) {
    int next = from;
    for (int draw = count; draw < PILOT_DRAWS && next < to; draw++) {
      long bits = Double.doubleToRawLongBits(values[next++]);
      bins[quantity * BINS + 2 * draw] = (int) (bits >> 32);
      bins[quantity * BINS + 2 * draw + 1] = (int) bits;
      if (draw == PILOT_DRAWS - 1) {
        placeBins(quantity);
      }
    }
    if (next < to) {
      tally(quantity, values, next, to);
    }
  }

  private double[] pilot(int quantity, int count) {
    double[] draws = new double[count];
    for (int draw = 0; draw < count; draw++) {
      int at = quantity * BINS + 2 * draw;
      draws[draw] =
          Double.longBitsToDouble(((long) bins[at] << 32) | Integer.toUnsignedLong(bins[at + 1]));
    }
    return draws;
  }

  private void placeBins(int quantity) {
    double[] sorted = pilot(quantity, PILOT_DRAWS);
    Arrays.sort(sorted);
    int at = quantity * FIELDS;
    double centre = Double.isFinite(sorted[PILOT_DRAWS / 2]) ? sorted[PILOT_DRAWS / 2] : 0;
    fields[at + CENTRE] = centre;
    fields[at + LEAST] = centre;
    fields[at + GREATEST] = centre;
    double range = sorted[PILOT_DRAWS - 1] - sorted[0];
    if (range != 0) {
      // Bins at distance d are narrowest when c = d, so c is the distance to each tail.
      setScales(
          at,
          range,
          centre - sorted[PILOT_DRAWS / 16],
          sorted[PILOT_DRAWS - 1 - PILOT_DRAWS / 16] - centre);
    }
    Arrays.fill(bins, quantity * BINS, (quantity + 1) * BINS, 0);
    tally(quantity, sorted, 0, PILOT_DRAWS);
  }

  private void setScales(int at, double range, double below, double above) {
    double unit = Summary.unit(range);
    fields[at + UNIT] = unit;
    fields[at + SCALE_BELOW] = below > 0 && Double.isFinite(below) ? below : unit;
    fields[at + SCALE_ABOVE] = above > 0 && Double.isFinite(above) ? above : unit;
  }

  private void tally(int quantity, double[] values, int from, int to) {
    int at = quantity * FIELDS;
    int middle = quantity * BINS + BINS_A_SIDE;
    int start = fields[at + UNIT] == 0 ? tallyConstant(quantity, values, from, to) : from;
    double centre = fields[at + CENTRE];
    double inverse = 1 / fields[at + UNIT];
    double sum = fields[at + SUM];
    double squares = fields[at + SQUARES];
    for (int i = start; i < to; i++) {
      double value = values[i];
      double deviation = value - centre;
      // The side is a coin toss, so it is chosen by the sign bit and not by a branch.
      int negative = (int) (Double.doubleToRawLongBits(deviation) >>> 63);
      double scale = fields[at + SCALE_ABOVE - negative];
      int distance = BINS_A_SIDE - (int) (scale / (scale + Math.abs(deviation)) * BINS_A_SIDE);
      bins[middle + distance * (1 - 2 * negative)]++;
      double scaled = deviation * inverse;
      sum += scaled;
      squares += scaled * scaled;
      if (value < fields[at + LEAST]) {
        fields[at + LEAST] = value;
      } else if (value > fields[at + GREATEST]) {
        fields[at + GREATEST] = value;
      }
    }
    fields[at + SUM] = sum;
    fields[at + SQUARES] = squares;
  }

  /** Counts draws up to the first that differs, which sets the scales, and returns its index. */
  private int tallyConstant(int quantity, double[] values, int from, int to) {
    double centre = fields[quantity * FIELDS + CENTRE];
    int end = from;
    while (end < to && values[end] == centre) {
      end++;
    }
    bins[quantity * BINS + BINS_A_SIDE] += end - from;
    if (end < to) {
      setScales(quantity * FIELDS, Math.abs(values[end] - centre), 0, 0);
    }
    return end;
  }

  /** Summarises a quantity that has had {@code count} draws. */
  Summary summary(int quantity, int count) {
    if (count < PILOT_DRAWS) {
      return Summary.of(pilot(quantity, count));
    }
    int at = quantity * FIELDS;
    if (Double.isNaN(fields[at + SQUARES])) {
      return Summary.UNDEFINED;
    }
    return new Summary(
        fields[at + CENTRE] + fields[at + UNIT] * (fields[at + SUM] / count),
        fields[at + UNIT] * Summary.sd(fields[at + SUM], fields[at + SQUARES], count),
        quantile(quantity, count, 0.025),
        quantile(quantity, count, 0.05),
        quantile(quantity, count, 0.5),
        quantile(quantity, count, 0.95),
        quantile(quantity, count, 0.975));
  }

  /** Takes the draws in a bin to be evenly spread along the squashed axis. */
  double quantile(int quantity, int count, double probability) {
    if (count < PILOT_DRAWS) {
      return Quantiles.select(pilot(quantity, count), probability)[0];
    }
    int at = quantity * FIELDS;
    int middle = quantity * BINS + BINS_A_SIDE;
    double rank = (count - 1) * probability + 0.5;
    int bin = -BINS_A_SIDE;
    while (rank > bins[middle + bin]) {
      rank -= bins[middle + bin];
      bin++;
    }
    if (bin == 0) {
      return fields[at + CENTRE];
    }
    double lowerEdge = bin < 0 ? bin : bin - 1;
    double low = Math.max(lowerEdge / BINS_A_SIDE, squash(at, fields[at + LEAST]));
    double high = Math.min((lowerEdge + 1) / BINS_A_SIDE, squash(at, fields[at + GREATEST]));
    double u = low + (high - low) * rank / bins[middle + bin];
    double value = fields[at + CENTRE] + scale(at, u) * u / (1 - Math.abs(u));
    return Math.max(fields[at + LEAST], Math.min(fields[at + GREATEST], value));
  }

  private double squash(int at, double value) {
    double deviation = value - fields[at + CENTRE];
    double scale = scale(at, deviation);
    return Math.copySign(1 - scale / (scale + Math.abs(deviation)), deviation);
  }

  private double scale(int at, double deviation) {
    return fields[at + (deviation < 0 ? SCALE_BELOW : SCALE_ABOVE)];
  }
}
