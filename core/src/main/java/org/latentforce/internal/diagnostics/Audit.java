package org.latentforce.internal.diagnostics;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.latentforce.internal.approximation.Passes;
import org.latentforce.internal.approximation.SamplePass;
import org.latentforce.internal.compile.Backend;
import org.latentforce.internal.compile.Lanes;
import org.latentforce.internal.sampling.Glides;
import org.latentforce.internal.statistics.Summary;
import org.latentforce.internal.system.Seeds;

/**
 * Measures an approximation's errors by {@link Glides}, where importance weights cannot.
 *
 * <p>Each value becomes a normal score by the reported quantiles. Over the pairs, the mean change
 * in a score is the error of the centre, and the mean change in half its square is that of the log
 * width.
 */
final class Audit {
  private static final int LANES = Backend.BLOCK;
  private static final int BLOCKS = 2;

  /** A posterior twice as wide as the approximation has shown half its excess after these. */
  private static final int UNSEEN_TURNS = 2;

  private static final int SEEN_TURNS = 6;

  /**
   * A bound is this many standard errors out. The worst of many quantities adds about three more.
   */
  private static final double MARGIN = 1;

  /** Scores stop here, so that one stray pair decides nothing. */
  private static final double LARGEST_SCORE = 3;

  private static final double UPPER_SCORE = Reweighting.SPAN / 2;

  /** For each quantity, the sums of the two changes and of their squares. */
  private static final int SUMS = 4;

  private final Inspection fit;
  private final Passes passes;
  private final int scalars;
  private final int quantities;
  private final int[] shown;
  private final Summary[] reported;
  private final double[] sums;
  private int batches;
  private int pairs;

  Audit(Inspection fit) {
    this.fit = fit;
    passes = new Passes(fit.trained().family(), fit.workers(), fit.trained().approximation());
    scalars = fit.model().scalars().size();
    quantities = fit.model().paths().size();
    shown = fit.dataset().mesh().shown();
    reported = new Summary[scalars + quantities * shown.length];
    Arrays.setAll(
        reported,
        i ->
            i < scalars
                ? fit.marginals().scalar(i)
                : fit.marginals()
                    .path((i - scalars) % quantities, shown[(i - scalars) / quantities]));
    sums = new double[SUMS * reported.length];
  }

  /** Takes one more batch of pairs. */
  void extend() {

    Seeds seeds = fit.frame().seeds().child("audit").child(batches++);
    List<Tally> tallies =
        passes.map(
            fit.trained().approximation(),
            BLOCKS,
            (block, pass) -> {
              Tally tally = new Tally();
              Glides.run(pass, UNSEEN_TURNS, SEEN_TURNS, seeds.child(block), fit.workers(), tally);
              return tally;
            });
    for (Tally tally : tallies) {
      pairs += tally.count;
      Arrays.setAll(sums, i -> sums[i] + tally.own[i]);
    }
  }

  int batches() {
    return batches;
  }

  /** The share of the pairs in which a path broke down. */
  double lost() {
    return 1 - (double) pairs / (batches * BLOCKS * LANES * SEEN_TURNS);
  }

  /** The errors as they are estimated. */
  Errors estimates() {
    return errors(0);
  }

  /** Errors that the true ones are unlikely to pass. */
  Errors bounds() {
    return errors(MARGIN);
  }

  private Errors errors(double margin) {
    Errors worst = Errors.NONE;
    for (int i = 0; i < reported.length; i++) {
      int slot = i;
      double growth = sums[SUMS * i + 2] / pairs;
      double doubt = margin * error(SUMS * i + 2);
      worst =
          worst.with(
              Math.abs(sums[SUMS * i]) / pairs + margin * error(SUMS * i),
              width(growth + doubt),
              width(growth - doubt),
              () -> name(slot));
    }
    return worst;
  }

  private double error(int at) {
    return Math.sqrt(Math.max(0, sums[at + 1] - sums[at] * sums[at] / pairs)) / pairs;
  }

  /** The reported width over the true one, if half the mean square of the scores grows by this. */
  private static double width(double growth) {
    return 1 / Math.sqrt(Math.max(1e-4, 1 + 2 * growth));
  }

  private String name(int slot) {
    return slot < scalars
        ? fit.model().scalars().get(slot).name()
        : fit.model().paths().get((slot - scalars) % quantities).name()
            + " at "
            + Words.time(fit.dataset(), shown[(slot - scalars) / quantities]);
  }

  /** Linear between the quantiles, and beyond them with the slope of the outermost. */
  private static double score(Summary quantiles, double value) {
    boolean above = value > quantiles.q50();
    double inner = (above ? quantiles.q95() : quantiles.q05()) - quantiles.q50();
    double outer = (above ? quantiles.q975() : quantiles.q025()) - quantiles.q50();
    double distance = value - quantiles.q50();
    double size =
        Math.abs(distance) <= Math.abs(inner)
            ? UPPER_SCORE * distance / inner
            : UPPER_SCORE + Reweighting.OUTER_SCORES * (distance - inner) / (outer - inner);
    return Double.isNaN(size)
        ? 0
        : Math.copySign(Math.min(LARGEST_SCORE, Math.abs(size)), distance);
  }

  /** One block's sums. */
  private final class Tally implements Glides.Viewer {
    private final double[] own = new double[sums.length];
    private final Lanes before = Lanes.block(reported.length);
    private final Lanes after = Lanes.block(reported.length);
    private final double[] sound = new double[LANES];
    private int count;

    @Override
    public void expected(SamplePass pass) {
      read(pass, before);
      System.arraycopy(pass.laneWeights(), 0, sound, 0, LANES);
    }

    @Override
    public void reached(SamplePass pass) {
      read(pass, after);
      int[] lanes =
          IntStream.range(0, LANES)
              .filter(lane -> sound[lane] * pass.laneWeights()[lane] > 0)
              .toArray();
      count += lanes.length;
      pass.path()
          .helpers()
          .split(
              reported.length,
              LANES,
              (from, to) -> {
                for (int i = from; i < to; i++) {
                  if (Errors.varies(reported[i])) {
                    add(i, lanes);
                  }
                }
              });
    }

    private void add(int slot, int[] lanes) {
      for (int lane : lanes) {
        double was = score(reported[slot], before.get(slot, lane));
        double now = score(reported[slot], after.get(slot, lane));
        double growth = (now * now - was * was) / 2;
        own[SUMS * slot] += now - was;
        own[SUMS * slot + 1] += (now - was) * (now - was);
        own[SUMS * slot + 2] += growth;
        own[SUMS * slot + 3] += growth * growth;
      }
    }

    private void read(SamplePass pass, Lanes values) {
      Lanes parameters = pass.path().scalars();
      values.copy(0, parameters, 0, scalars);
      fit.frame()
          .stepper()
          .report(fit.dataset().mesh(), parameters, pass.path().states(), values, scalars);
    }
  }
}
