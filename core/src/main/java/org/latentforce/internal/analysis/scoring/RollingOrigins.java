package org.latentforce.internal.analysis.scoring;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.latentforce.internal.analysis.prediction.Futures;
import org.latentforce.internal.analysis.scoring.Scores.Cell;
import org.latentforce.internal.engine.statistics.Logs;
import org.latentforce.internal.model.symbolic.Mesh;
import org.latentforce.internal.model.symbolic.Mesh.Reading;
import org.latentforce.internal.model.table.TextTable;

/**
 * Forecasts from origins that are evenly spread over the later half of each series' observed times.
 * The model is fitted up to each, and scores the cells that follow, each by itself, as far as the
 * next. Inputs and events count as known in advance, so far as the {@link Protocol} lets them.
 */
final class RollingOrigins {
  /** Each is a fit and one term of the standard error, which fewer would leave very rough. */
  private static final int USUAL_ORIGINS = 10;

  /** Beyond this many cells a fit takes long enough for half as many to be the better bargain. */
  private static final int MANY_CELLS = 10_000;

  /** A score that rests on fewer effective draws than this may be out by a nat or more. */
  private static final double FEWEST_DRAWS = 10;

  /** Cells that few draws come near, with their score. */
  private record Thin(List<Reading> cells, double score) {}

  private final Scorer scorer;
  private final Mesh mesh;
  private final List<Reading> readings;

  /** For each cell, how many distinct times its series was observed at before. */
  private final int[] turns;

  /** That number for each series as a whole. */
  private final int[] lengths;

  RollingOrigins(Scorer scorer) {
    this.scorer = scorer;
    mesh = scorer.mesh();
    readings = mesh.readings();
    turns = new int[readings.size()];
    lengths = new int[mesh.series()];
    for (int i = 0; i < turns.length; i++) {
      int node = readings.get(i).node();
      int series = mesh.seriesOf(node);
      lengths[series] +=
          i > 0 && mesh.point(readings.get(i - 1).node()) == mesh.point(node) ? 0 : 1;
      turns[i] = lengths[series] - 1;
    }
  }

  Scores score(@Nullable Integer asked, int longest) {
    int horizon = scorer.protocol().horizon(longest);
    int count =
        asked != null ? asked : readings.size() > MANY_CELLS ? USUAL_ORIGINS / 2 : USUAL_ORIGINS;
    if (count > 0 && !scorer.protocol().allowsForecasts()) {
      return new Scores(
          List.of(),
          0,
          0,
          List.of("There are no forecasts, as its predictions are given later observed values."));
    }
    List<int[]> blocks = new ArrayList<>();
    List<Refit.Request> requests = new ArrayList<>();
    for (int origin = 0; origin < count; origin++) {
      int[] past = past(origin, count);
      int[] next = past(origin + 1, count);
      int[] block =
          IntStream.range(0, turns.length)
              .filter(
                  i ->
                      turns[i] >= past[series(i)]
                          && turns[i] < next[series(i)]
                          && turns[i] - past[series(i)] < horizon)
              .toArray();
      if (block.length > 0) {
        blocks.add(block);
        requests.add(request(past, block));
      }
    }
    return blocks.isEmpty() ? Scores.NONE : gather(blocks, scorer.refit(requests));
  }

  /** How many times of each series come before an origin. */
  private int[] past(int origin, int count) {
    return Arrays.stream(lengths)
        .map(length -> length - (int) ((long) (length / 2) * (count - origin) / count))
        .toArray();
  }

  private int series(int cell) {
    return mesh.seriesOf(readings.get(cell).node());
  }

  private Refit.Request request(int[] past, int[] block) {
    int[] last = Arrays.copyOf(mesh.seriesStarts(), mesh.series());
    IntStream.range(0, turns.length)
        .filter(i -> turns[i] < past[series(i)])
        .forEach(i -> last[series(i)] = readings.get(i).node());
    List<Reading> cells = Arrays.stream(block).mapToObj(readings::get).toList();
    return new Refit.Request(
        IntStream.range(0, last.length)
            .flatMap(
                series ->
                    IntStream.rangeClosed(
                        mesh.seriesStarts()[series], mesh.shown()[mesh.point(last[series])]))
            .toArray(),
        cell -> true,
        (draws, workers) -> new Futures(draws, mesh).logDensities(cells, workers));
  }

  private Scores gather(List<int[]> blocks, List<Refit> refits) {
    long[] keys = scorer.protocol().keys();
    List<Cell> cells = new ArrayList<>();
    List<String> troubles = new ArrayList<>();
    List<Thin> thin = new ArrayList<>();
    for (int origin = 0; origin < blocks.size(); origin++) {
      int[] block = blocks.get(origin);
      Refit refit = refits.get(origin);
      refit
          .trouble()
          .ifPresent(why -> troubles.add(scorer.place(readings.get(block[0])) + ": " + why));
      List<Reading> scored = Arrays.stream(block).mapToObj(readings::get).toList();
      for (int[] unit : scorer.protocol().units(mesh, scored)) {
        double[] logs =
            refit.logs().length == 0
                ? new double[] {Double.NaN}
                : Protocol.joint(Arrays.copyOfRange(refit.logs(), unit[0], unit[0] + unit.length));
        double value = refit.logs().length == 0 ? Double.NaN : Logs.mean(logs);
        for (int i : unit) {
          cells.add(new Cell(block[i], keys[block[i]], origin, value / unit.length, Double.NaN));
        }
        double effective =
            Math.exp(
                2 * Logs.sum(logs) - Logs.sum(Arrays.stream(logs).map(log -> 2 * log).toArray()));
        if (!(effective >= FEWEST_DRAWS) && refit.trouble().isEmpty()) {
          thin.add(new Thin(scored.subList(unit[0], unit[0] + unit.length), value));
        }
      }
    }
    List<String> warnings = new ArrayList<>();
    if (!troubles.isEmpty()) {
      warnings.add(
          "The forecasts' score is not to be trusted, and nor are the fits up to %s of their origins. One ends before %s"
              .formatted(troubles.size(), troubles.get(0)));
    }
    if (!thin.isEmpty()) {
      warnings.add(
          "The forecasts' score is probably too low at %s, such as %s, which few draws come near. Raise --draws, or lower --horizon."
              .formatted(
                  TextTable.count(thin.size(), "cell"), scorer.place(thin.get(0).cells.get(0))));
    }
    return new Scores(
        cells,
        refits.size(),
        troubles.isEmpty() ? doubt(thin) : Double.POSITIVE_INFINITY,
        warnings);
  }

  /**
   * Such a score may be far too low. But no forecast of a cell is better than the fit that has seen
   * it, so the gap between the two bounds the error.
   */
  private double doubt(List<Thin> thin) {
    if (thin.isEmpty()) {
      return 0;
    }
    double[][] seen =
        LogLikelihoods.of(
            scorer.result().draws(),
            thin.stream().flatMap(each -> each.cells.stream()).toList(),
            scorer.workers());
    double sum = 0;
    int from = 0;
    for (Thin each : thin) {
      double[] logs = Protocol.joint(Arrays.copyOfRange(seen, from, from + each.cells.size()));
      sum += Math.max(1, Logs.mean(logs) - each.score);
      from += each.cells.size();
    }
    return sum;
  }
}
