package org.latentforce.internal.analysis.prediction;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.latentforce.internal.compiler.kernel.Backend;
import org.latentforce.internal.engine.posterior.Draws;
import org.latentforce.internal.engine.statistics.Circle;
import org.latentforce.internal.engine.statistics.NonFinite;
import org.latentforce.internal.engine.statistics.PathSummaries;
import org.latentforce.internal.engine.statistics.Summary;

/** Summarises the draws of many quantities, and keeps all draws if they are few enough. */
final class Tally implements Consumer<Draws.Filled> {
  private static final int LANES = Backend.BLOCK;
  private static final long KEPT_VALUES = 16L << 20;

  private final boolean keeps;
  private final double[][] kept;
  private final PathSummaries sketched;
  private final NonFinite[] lost;
  private final Map<Integer, Winding> angles = new HashMap<>();
  private int done;

  /**
   * A quantity that lies on a circle.
   *
   * @param near the value in whose turn it is given, or NaN
   */
  private record Winding(Circle circle, double near) {}

  Tally(int quantities, int draws) {
    keeps = (long) quantities * draws <= KEPT_VALUES;
    kept = new double[keeps ? quantities : 0][draws];
    sketched = new PathSummaries(keeps ? 0 : quantities, draws, 0);
    lost = new NonFinite[quantities];
    Arrays.setAll(lost, quantity -> new NonFinite());
  }

  /** Gives a quantity's draws in one turn, around their mean direction. */
  void wind(int quantity, Circle circle, double near) {
    angles.put(quantity, new Winding(circle, near));
  }

  /** Draws that are not kept must be wound as they come, so the first block stands for them all. */
  private void windEarly(Draws.Filled block) {
    angles.replaceAll(
        (quantity, angle) -> {
          double[] values = new double[block.count()];
          block.values().copySlot(quantity, values.length, values, 0);
          double centre = done == 0 ? angle.circle.centre(values, angle.near) : angle.near;
          for (int lane = 0; lane < values.length; lane++) {
            block.values().set(quantity, lane, angle.circle.nearest(centre, values[lane]));
          }
          return new Winding(angle.circle, centre);
        });
  }

  private double[] kept(int quantity) {
    Winding angle = angles.get(quantity);
    return angle == null
        ? kept[quantity].clone()
        : angle.circle.gathered(kept[quantity], angle.near);
  }

  @Override
  public void accept(Draws.Filled block) {
    if (!keeps) {
      windEarly(block);
    }
    int count = block.count();
    double[] finite = new double[LANES];
    for (int quantity = 0; quantity < lost.length; quantity++) {
      int found = 0;
      for (int lane = 0; lane < count; lane++) {
        double value = block.values().get(quantity, lane);
        if (!lost[quantity].take(value)) {
          finite[found++] = value;
        }
      }
      if (keeps) {
        block.values().copySlot(quantity, count, kept[quantity], done);
      } else if (found > 0) {
        sketched.addDraws(quantity, finite, 0, found);
      }
    }
    done += count;
  }

  Summary summary(int quantity) {
    return keeps
        ? NonFinite.summary(kept(quantity))
        : lost[quantity].summary(
            sketched.summary(quantity),
            done - lost(quantity),
            level -> sketched.quantile(quantity, level));
  }

  /** How many of a quantity's draws were not finite. */
  int lost(int quantity) {
    return lost[quantity].count();
  }

  Optional<double[]> draws(int quantity) {
    return keeps ? Optional.of(kept(quantity)) : Optional.empty();
  }
}
