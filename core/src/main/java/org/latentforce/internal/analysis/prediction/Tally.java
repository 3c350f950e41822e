package org.latentforce.internal.analysis.prediction;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Consumer;
import org.latentforce.internal.compiler.kernel.Backend;
import org.latentforce.internal.engine.posterior.Draws;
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
  private int done;

  Tally(int quantities, int draws) {
    keeps = (long) quantities * draws <= KEPT_VALUES;
    kept = new double[keeps ? quantities : 0][draws];
    sketched = new PathSummaries(keeps ? 0 : quantities, draws, 0);
    lost = new NonFinite[quantities];
    Arrays.setAll(lost, quantity -> new NonFinite());
  }

  @Override
  public void accept(Draws.Filled block) {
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
        ? NonFinite.summary(kept[quantity])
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
    return keeps ? Optional.of(kept[quantity].clone()) : Optional.empty();
  }
}
