package org.latentforce.internal.compiler.kernel;

/**
 * Numbered slots that each hold a value for every lane. A lane is a sample, a draw or a chain. It
 * is a view: changes go to the array.
 *
 * @param values holds {@code slot * width + lane}, as the kernels take it
 * @param width the number of lanes
 */
public record Lanes(double[] values, int width) {
  /** New slots for a block of lanes. */
  public static Lanes block(int slots) {
    return over(new double[slots * Backend.BLOCK]);
  }

  /** The slots of an array that has a block of lanes. */
  public static Lanes over(double[] values) {
    return new Lanes(values, Backend.BLOCK);
  }

  /** The slots of an array that has one lane. */
  public static Lanes single(double... values) {
    return new Lanes(values, 1);
  }

  /** How many blocks some samples fill. */
  public static int blocksFor(int samples) {
    return (samples + Backend.BLOCK - 1) / Backend.BLOCK;
  }

  public int slots() {
    return values.length / width;
  }

  public double get(int slot, int lane) {
    return values[slot * width + lane];
  }

  public void set(int slot, int lane, double value) {
    values[slot * width + lane] = value;
  }

  /** A copy of one lane's values. */
  public double[] lane(int lane) {
    double[] own = new double[slots()];
    for (int slot = 0; slot < own.length; slot++) {
      own[slot] = get(slot, lane);
    }
    return own;
  }

  /** Gives one lane's first slots these values. */
  public void setLane(int lane, double[] own) {
    for (int slot = 0; slot < own.length; slot++) {
      set(slot, lane, own[slot]);
    }
  }

  /** Copies a slot's first lanes into consecutive places of an array. */
  public void copySlot(int slot, int lanes, double[] into, int at) {
    System.arraycopy(values, slot * width, into, at, lanes);
  }

  /** Fills consecutive slots from those of another array of the same width. */
  public void copy(int slot, Lanes from, int fromSlot, int count) {
    System.arraycopy(from.values, fromSlot * width, values, slot * width, count * width);
  }
}
